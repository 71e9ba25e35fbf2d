"""What exceed compare found, as Python objects."""

from pathlib import Path

import pandas as pd

from ._display import as_html


class Comparison:
    """Datasets and models side by side, and their synthesis."""

    table: pd.DataFrame
    """compare.csv: a row for each site, and then the combined ones."""

    report: Path
    """The path of compare.html."""

    def __init__(self, folder: Path, printed: str) -> None:
        self.table = pd.read_csv(folder / "compare.csv", float_precision="round_trip", converters={"name": str})
        self.report = folder / "compare.html"
        self._text = printed.strip()
        self._figure = (folder / "compare.png").read_bytes()

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        title, finding, *_ = self._text.splitlines()
        return as_html(title, [finding], self._figure)
