"""How much more likely did dry soil make this heatwave? Arrays go in, and a study comes out."""

from ._command import ExceedError, ExceedWarning
from ._entrances import attribute, run
from ._study import Study

__all__ = ["ExceedError", "ExceedWarning", "Study", "attribute", "run"]
