"""The ways in: a study from arrays or from a site file, and a site's catalogue."""

import hashlib
import json
import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from . import _arrays, _command, _grids
from ._catalogue import Catalogue
from ._command import ExceedWarning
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
) -> Study:
    """Attributes an event in the target to the source.

    Each array has its times as a coordinate or an index, in UTC unless they have a zone, and its unit in
    attrs["units"]. Arrays on a grid give a map, unless the settings name a location.

    start, end: the window, as text such as "2003-08-06T15:00" or as dates. Without an end, set event.peak_by.
    baseline: its first and last season. All the target's years if left out.
    settings: those of a site file, as exceed run takes them after --set.
    project: the folder of the cache and the results. One in the user's cache folder if left out.
    """
    settings = settings or {}
    folder = open_project(project)
    inputs = folder / "arrays"
    inputs.mkdir(exist_ok=True)
    roles = [("target", target), ("source", source), *(controls or {}).items()]
    arrays = [_arrays.as_array(values, role) for role, values in roles]
    names: list[str] = []
    for (role, _), array in zip(roles, arrays):
        names.append(_arrays.free_name(array, role, names))
    first, last = baseline or _arrays.years_of(arrays[0])
    is_placed = any(key.split(".")[0] in ("location", "region") for key in settings)
    site = {
        "version": 1,
        "region": None if is_placed else _grids.region_of(arrays[0]),
        "data": {
            "kind": "files",
            "paths": [_arrays.write(array, name, inputs).name for array, name in zip(arrays, names)],
        },
        "baseline": {"from": first, "to": last},
        "event": {"start": start, "end": end},
        "variables": {
            "target": {"from": names[0]},
            "source": {"from": names[1]},
            "controls": {role: {"from": name} for role, name in zip(controls or {}, names[2:])},
        },
    }

    # Each question has results of its own, so that a later one leaves this report as it is.
    file = inputs / f"study-{hashlib.sha256(as_json([site, dict(settings)]).encode()).hexdigest()[:12]}.yaml"
    if not file.exists():
        file.write_text(as_json(site) + "\n", encoding="utf-8")
    return Study(results_of("run", str(file), settings, folder))


def run(
    site: "str | os.PathLike[str]",
    *,
    settings: Mapping[str, Any] | None = None,
    project: "str | os.PathLike[str] | None" = None,
) -> Study:
    """Runs a site, named or by its file's path, as exceed run does.

    project: the current folder if that is a project, and otherwise as for attribute.
    """
    return Study(results_of("run", os.fspath(site), settings or {}, project_of_site(project)))


def catalogue(
    site: "str | os.PathLike[str]",
    *,
    settings: Mapping[str, Any] | None = None,
    project: "str | os.PathLike[str] | None" = None,
) -> Catalogue:
    """Attributes each season's most extreme episode, as exceed catalogue does. It takes what run takes."""
    return Catalogue(results_of("catalogue", os.fspath(site), settings or {}, project_of_site(project)))


def project_of_site(project: "str | os.PathLike[str] | None") -> Path:
    return open_project("." if project is None and Path("pipeline.yaml").exists() else project)


def open_project(project: "str | os.PathLike[str] | None") -> Path:
    usual = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "exceed"
    folder = Path(usual if project is None else project).expanduser().resolve()
    if not (folder / "pipeline.yaml").exists():
        _command.call(["init", str(folder)])
    return folder


def results_of(command: str, site: str, settings: Mapping[str, Any], project: Path) -> Path:
    """Runs a command on a site, and gives the folder of its results."""
    name = Path(site).stem if site.endswith((".yaml", ".yml")) else site
    overrides = [part for key, value in settings.items() for part in ("--set", f"{key}={as_json(value)}")]
    remarks = _command.call([command, "-C", str(project), *overrides, "--", site], name)
    for remark in remarks:
        warnings.warn(remark, ExceedWarning, stacklevel=3)
    return project / "results" / name


def as_json(value: Any) -> str:
    """YAML reads JSON, in which a user's text cannot be taken for anything else."""
    return json.dumps(value, default=plain, ensure_ascii=False)


def plain(value: Any) -> Any:
    if isinstance(value, xr.DataArray):
        return value.values[()]
    if isinstance(value, np.datetime64):
        return str(value.astype("datetime64[s]"))
    if hasattr(value, "isoformat"):
        return value.isoformat()
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    raise TypeError(f"A {type(value).__name__} cannot be a setting. Give text, a number, a date, a list or a dict.")
