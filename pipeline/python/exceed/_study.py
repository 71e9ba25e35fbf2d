"""A site's results, as Python objects."""

import json
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr

from . import _tables
from ._command import explaining
from ._display import as_html


class Study:
    """What one run found. All but the report is read at once, so a later run of the same site leaves it as it is."""

    summary: dict[str, Any]
    """summary.json. For a grid it is of the area mean, and its key "region" sums up the map."""

    thresholds: pd.DataFrame
    """A row for each threshold."""

    rarity: "pd.DataFrame | None"
    """The return period, the probability ratio and the change of intensity. None where the record cannot tell."""

    budget: "pd.DataFrame | None"
    """A row for the event's anomaly and for each of its parts, with 90% ranges. None where it is not given."""

    map: "xr.Dataset | None"
    """Each cell's results where the inputs are grids, and else None."""

    report: Path
    """The path of report.html."""

    def __init__(self, folder: Path) -> None:
        with explaining("The run left no results. Check that pipeline.yaml has the stage figures"):
            self.summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        self.thresholds = pd.read_csv(folder / "thresholds.csv", float_precision="round_trip")
        rarity, budget = self.summary.get("rarity"), self.summary.get("budget")
        self.rarity = None if rarity is None else _tables.of_rarity(rarity)
        self.budget = None if budget is None else _tables.of_budget(budget)

        # Beside a site that is no region, a map.nc is the user's own.
        is_map = "region" in self.summary
        self.map = xr.load_dataset(folder / "map.nc", engine="scipy") if is_map else None
        self.report = folder / "report.html"
        self._figure = (folder / ("map.png" if is_map else "attribution.png")).read_bytes()

    def __repr__(self) -> str:
        return "\n".join([self.summary["title"], *self._paragraphs()])

    def _repr_html_(self) -> str:
        return as_html(self.summary["title"], self._paragraphs(), self._figure)

    def _paragraphs(self) -> list[str]:
        of_map = [self.summary["region"]["finding"]] if self.map is not None else []
        verdict = " ".join([f"Verdict: {self.summary['verdict']}.", *self.summary["verdict_reasons"]])
        return [*of_map, self.summary["finding"], verdict]
