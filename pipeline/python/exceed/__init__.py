"""How much more likely did dry soil make this heatwave? Arrays go in, and a study comes out."""

from ._catalogue import Catalogue
from ._command import ExceedError, ExceedWarning
from ._comparison import Comparison
from ._entrances import attribute, catalogue, run
from ._evidence import rarity, synthesis
from ._rarity import Rarity
from ._study import Study
from ._surveys import compare, events, robustness, sweep

__all__ = [
    "Catalogue",
    "Comparison",
    "ExceedError",
    "ExceedWarning",
    "Rarity",
    "Study",
    "attribute",
    "catalogue",
    "compare",
    "events",
    "rarity",
    "robustness",
    "run",
    "sweep",
    "synthesis",
]
