"""The commands that take a table, and need no project."""

import json
import os
import tempfile
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr

from . import _arguments, _command, _tables
from ._rarity import Rarity


def rarity(
    table: "str | os.PathLike[str] | pd.DataFrame | pd.Series | xr.DataArray",
    *,
    year: int,
    estimator: str = "bayesian",
    cooler: float | None = None,
    level: float | None = None,
    below: bool = False,
    jobs: int | None = None,
) -> Rarity:
    """Finds how rare a year's value is, and what global warming did to that, as exceed rarity does.

    table: a file or a DataFrame with year, value and perhaps G; or one value a year, labelled by years or by dates.
    cooler: compare with a climate so many °C below the event's, in place of 1850-1900.
    level: ask about this in place of the year's value.
    below: each value is a year's lowest.
    """
    given = {"year": year, "estimator": estimator, "cooler": cooler, "level": level, "jobs": jobs}
    options = [part for name, value in given.items() for part in _arguments.option(name, value)]
    reply = call_on(by_year(table), ["rarity", *options, *(["--below"] if below else [])])
    reply.warn()
    return Rarity(json.loads(reply.printed))


def synthesis(
    table: "str | os.PathLike[str] | pd.DataFrame",
    *,
    ratio: bool = False,
    figure: "str | os.PathLike[str] | None" = None,
) -> pd.DataFrame:
    """Combines results, as exceed synthesis does. It gives the rows observations, models and synthesis.

    table: a file or a DataFrame with name, kind, estimate, low and high. The ranges are of 95%.
    ratio: the results are ratios, and may be infinite.
    figure: a new .png, .svg or .pdf file for the forest plot.
    """
    drawing = [] if figure is None else [f"--figure={_arguments.path(figure, 'figure')}"]
    reply = call_on(table, ["synthesis", *drawing, *(["--ratio"] if ratio else [])])
    reply.warn()
    return _tables.of_ranges(json.loads(reply.printed))


def by_year(table: Any) -> Any:
    if isinstance(table, xr.DataArray):
        if table.ndim != 1:
            raise _command.ExceedError(f"table has the dimensions {table.dims}. Give one value a year.")
        table = table.to_series()
    if not isinstance(table, pd.Series):
        return table
    return pd.DataFrame({"year": [getattr(label, "year", label) for label in table.index], "value": table.values})


def call_on(table: Any, command: list[str]) -> _command.Reply:
    if not isinstance(table, pd.DataFrame):
        return _command.call([*command, "--json", "--", _arguments.path(table, "table")])

    # The program looks for a table in the current folder first, so only a whole path is safe.
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "table.csv"
        table.to_csv(file, index=table.index.name is not None and table.index.name not in table.columns)
        try:
            return _command.call([*command, "--json", "--", str(file)])
        except _command.ExceedError as refusal:
            raise _command.ExceedError(str(refusal).replace(str(file), "table")) from None
