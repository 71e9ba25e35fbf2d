"""The ways in: a study from arrays or from a site file, and a site's catalogue."""

import hashlib
import os
from collections.abc import Mapping
from typing import Any

import pandas as pd
import xarray as xr

from . import _arguments, _arrays, _command, _grids, _sites
from ._catalogue import Catalogue
from ._sites import as_json
from ._study import Study


def attribute(
    target: "xr.DataArray | pd.Series",
    source: "xr.DataArray | pd.Series",
    controls: "Mapping[str, xr.DataArray | pd.Series] | None" = None,
    *,
    start: Any,
    end: Any = None,
    baseline: tuple[int, int] | None = None,
    settings: Mapping[str, Any] | None = None,
    project: "str | os.PathLike[str] | None" = None,
    jobs: int | None = None,
) -> Study:
    """Attributes an event in the target to the source.

    Each array has its times as a coordinate or an index, in UTC unless they have a zone, and its unit in
    attrs["units"]. Arrays on a grid give a map, unless the settings name a location.

    start, end: the window, as text such as "2003-08-06T15:00" or as dates. Without an end, set event.peak_by.
    baseline: its first and last season. All the target's years if left out.
    settings: those of a site file, as exceed run takes them after --set.
    project: the folder of the cache and the results. One in the user's cache folder if left out.
    jobs: how many threads to use. All cores if left out.
    """
    settings = _arguments.settings_of(settings)
    controls = _arguments.named(controls, "controls", '{"Z": ds["z500"]}')
    event = {"start": _arguments.moment(start, "start"), "end": None if end is None else _arguments.moment(end, "end")}
    roles = [("target", target), ("source", source), *controls.items()]
    arrays = [_arrays.as_array(values, role) for role, values in roles]
    names: list[str] = []
    for (role, _), array in zip(roles, arrays):
        names.append(_arrays.free_name(array, role, names))
    first, last = _arrays.years_of(arrays[0]) if baseline is None else _arguments.years(baseline)
    is_placed = any(key.split(".")[0] in ("location", "region") for key in settings)
    folder = _sites.open_project(project)
    inputs = folder / "arrays"
    with _command.explaining(f"The arrays cannot be stored in {inputs}"):
        inputs.mkdir(exist_ok=True)
        paths = [_arrays.write(array, name, inputs).name for array, name in zip(arrays, names)]
    site = {
        "version": 1,
        "region": None if is_placed else _grids.region_of(arrays[0]),
        "data": {"kind": "files", "paths": paths},
        "baseline": {"from": first, "to": last},
        "event": event,
        "variables": {
            "target": {"from": names[0]},
            "source": {"from": names[1]},
            "controls": {role: {"from": name} for role, name in zip(controls, names[2:])},
        },
    }

    # Each question has results of its own, so that a later one leaves this report as it is.
    file = inputs / f"study-{hashlib.sha256(as_json([site, dict(settings)]).encode()).hexdigest()[:12]}.yaml"
    if not file.exists():
        file.write_text(as_json(site) + "\n", encoding="utf-8")
    results, reply = _sites.run(["run"], [str(file)], settings, folder, jobs)
    reply.warn()
    return Study(results)


def run(
    site: "str | os.PathLike[str]",
    *,
    settings: Mapping[str, Any] | None = None,
    project: "str | os.PathLike[str] | None" = None,
    jobs: int | None = None,
) -> Study:
    """Runs a site, named or by its file's path, as exceed run does.

    project: the current folder if that is a project, and otherwise as for attribute.
    """
    site, settings = _arguments.path(site, "site"), _arguments.settings_of(settings)
    results, reply = _sites.run(["run"], [site], settings, _sites.project_of_site(project), jobs)
    reply.warn()
    return Study(results)


def catalogue(
    site: "str | os.PathLike[str]",
    *,
    settings: Mapping[str, Any] | None = None,
    project: "str | os.PathLike[str] | None" = None,
    jobs: int | None = None,
) -> Catalogue:
    """Attributes each season's most extreme episode, as exceed catalogue does. It takes what run takes."""
    site, settings = _arguments.path(site, "site"), _arguments.settings_of(settings)
    results, reply = _sites.run(["catalogue"], [site], settings, _sites.project_of_site(project), jobs)
    reply.warn()
    return Catalogue(results)
