"""A site's catalogue, as Python objects."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from ._display import as_html


class Catalogue:
    """Each season's most extreme episode, attributed."""

    summary: dict[str, Any]
    """catalogue.json: the finding, the trend, and the rank of the site's own event."""

    seasons: pd.DataFrame
    """A row for each season. Its times are text, since they may be of any calendar."""

    report: Path
    """The path of catalogue.html."""

    def __init__(self, folder: Path) -> None:
        self.summary = json.loads((folder / "catalogue.json").read_text(encoding="utf-8"))
        self.seasons = pd.read_csv(folder / "catalogue.csv", float_precision="round_trip")
        self.report = folder / "catalogue.html"
        self._figure = (folder / "catalogue.png").read_bytes()

    def __repr__(self) -> str:
        return f"{self.summary['title']}\n{self.summary['finding']}"

    def _repr_html_(self) -> str:
        return as_html(self.summary["title"], [self.summary["finding"]], self._figure)
