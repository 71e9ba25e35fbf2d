"""How much more likely did dry soil make this heatwave? Arrays go in, and a study comes out."""

from ._catalogue import Catalogue
from ._command import ExceedError, ExceedWarning
from ._entrances import attribute, catalogue, run
from ._study import Study

__all__ = ["Catalogue", "ExceedError", "ExceedWarning", "Study", "attribute", "catalogue", "run"]
