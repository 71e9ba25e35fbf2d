"""The commands that look at a site in several ways, or at several sites."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from . import _arguments, _sites, _tables
from ._comparison import Comparison


def events(
    site: "str | os.PathLike[str]",
    *,
    settings: Mapping[str, Any] | None = None,
    project: "str | os.PathLike[str] | None" = None,
    jobs: int | None = None,
) -> pd.DataFrame:
    """The record's most extreme episodes, as exceed events lists them. It takes what run takes.

    Each column but remark is a setting under event, as text.
    """
    site, settings = _arguments.path(site, "site"), _arguments.settings_of(settings)
    _, reply = _sites.run(["events"], [site], settings, _sites.project_of_site(project), jobs)
    reply.warn()
    return _tables.of_events(reply.printed)


def sweep(
    site: "str | os.PathLike[str]",
    over: Mapping[str, Iterable[Any]],
    *,
    settings: Mapping[str, Any] | None = None,
    project: "str | os.PathLike[str] | None" = None,
    jobs: int | None = None,
) -> pd.DataFrame:
    """Runs every combination of some settings' values, as exceed sweep does, and gives sweep.csv.

    over: each setting's values, such as {"fit.knots": [7, 14, 28]}.
    """
    site, settings = _arguments.path(site, "site"), _arguments.settings_of(settings)
    axes = _arguments.named(over, "over", '{"fit.knots": [7, 14]}')
    command = ["sweep"]
    for key, values in axes.items():
        plain = _arguments.plain(_arguments.several(values, f"over[{key!r}]", "[7, 14]"), f"The values of {key}")
        command += ["--over", f"{key}={','.join(map(_sites.as_json, plain))}"]
    folder, reply = _sites.run(command, [site], settings, _sites.project_of_site(project), jobs)
    reply.warn()

    # The table has each value as it was typed, which here is JSON.
    return pd.read_csv(folder / "sweep.csv", float_precision="round_trip", converters=dict.fromkeys(axes, json.loads))


def robustness(
    site: "str | os.PathLike[str]",
    *,
    settings: Mapping[str, Any] | None = None,
    project: "str | os.PathLike[str] | None" = None,
    jobs: int | None = None,
) -> pd.DataFrame:
    """Changes one choice at a time, as exceed robustness does, and gives robustness.csv. It takes what run takes."""
    site, settings = _arguments.path(site, "site"), _arguments.settings_of(settings)
    folder, reply = _sites.run(["robustness"], [site], settings, _sites.project_of_site(project), jobs)
    reply.warn()
    return pd.read_csv(folder / "robustness.csv", float_precision="round_trip", converters={"value": str})


def compare(
    sites: "Iterable[str | os.PathLike[str]]",
    *,
    settings: Mapping[str, Any] | None = None,
    project: "str | os.PathLike[str] | None" = None,
    jobs: int | None = None,
) -> Comparison:
    """Sets datasets and models side by side and combines them, as exceed compare does. The settings go to each."""
    names = [_arguments.path(site, "A site") for site in _arguments.several(sites, "sites", '["era5", "model"]')]
    settings = _arguments.settings_of(settings)
    folder, reply = _sites.run(["compare"], names, settings, _sites.project_of_site(project), jobs)
    reply.warn()
    return Comparison(folder, reply.printed)
