"""What exceed rarity found, as Python objects."""

from typing import Any

import pandas as pd

from . import _tables


class Rarity:
    """How rare a value is, and what global warming did to that."""

    summary: dict[str, Any]
    """What exceed rarity --json prints."""

    table: pd.DataFrame
    """The return period, the probability ratio and the change of intensity, as in Study.rarity."""

    def __init__(self, summary: dict[str, Any]) -> None:
        self.summary = summary
        self.table = _tables.of_rarity(summary)

    def __repr__(self) -> str:
        return str(self.summary["finding"])
