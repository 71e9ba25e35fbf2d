"""Writes arrays as NetCDF files, for the program to read as it reads any others."""

import hashlib
import os
import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from ._command import ExceedError

# What the program reads. The rest, such as a history, would make equal arrays look different to the cache.
KEPT_ATTRIBUTES = re.compile(
    r"units|calendar|standard_name|positive|cell_methods|scale_factor|add_offset|_FillValue|missing_value"
    r"|grid_mapping|grid_north_pole_\w+|north_pole_grid_longitude"
)


def as_array(values: Any, role: str) -> xr.DataArray:
    if isinstance(values, xr.DataArray):
        return values
    if not isinstance(values, pd.Series):
        raise ExceedError(f"The {role} is a {type(values).__name__}. Give an xarray DataArray or a pandas Series.")
    times = values.index.to_timestamp() if isinstance(values.index, pd.PeriodIndex) else values.index
    if getattr(times, "tz", None) is not None:
        times = times.tz_convert(None)
    try:
        numbers = values.to_numpy("float64", na_value=np.nan)
    except (TypeError, ValueError):
        raise ExceedError(f"The {role} holds values that are not numbers. Convert it with pandas.to_numeric.") from None
    return xr.DataArray(numbers, {"time": np.asarray(times)}, ["time"], values.name, values.attrs)


def years_of(array: xr.DataArray) -> tuple[int, int]:
    times = next((coordinate for coordinate in array.coords.values() if coordinate.ndim and is_time(coordinate)), None)
    if times is None:
        raise ExceedError("The target has no dates. Give it a coordinate or an index of times.")
    return int(times.dt.year.min()), int(times.dt.year.max())


def free_name(array: xr.DataArray, role: str, taken: list[str]) -> str:
    """Its own where it can be, since a name such as swvl1 says what the values are."""
    stem = re.sub(r"[^A-Za-z0-9_]", "_", array.name if isinstance(array.name, str) and array.name else role)
    name = stem if stem[:1].isalpha() else f"v{stem}"
    while name.lower() in [str(other).lower() for other in [*taken, *array.coords, *array.dims]]:
        name += "_"
    return name


def write(array: xr.DataArray, name: str, folder: Path) -> Path:
    """The file is named by its content, so the same array is stored once."""
    if array.dtype.kind not in "fiub":
        raise ExceedError(f"{name} holds values that are not numbers. Convert them with astype(float).")
    coordinates = {
        str(label): encoded(coordinate)
        for label, coordinate in array.coords.items()
        if coordinate.dtype.kind in "fiu" or is_time(coordinate)
    }
    variable = encoded(array)
    if "grid_mapping" in array.encoding:
        variable.attrs["grid_mapping"] = array.encoding["grid_mapping"]
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        written = Path(scratch) / "array.nc"
        xr.Dataset({name: variable}, coordinates).to_netcdf(written, engine="scipy")
        with written.open("rb") as file:
            path = folder / f"{name}-{hashlib.file_digest(file, 'sha256').hexdigest()[:24]}.nc"
        os.replace(written, path)
    return path


def is_time(coordinate: xr.DataArray) -> bool:
    if coordinate.dtype.kind == "O" and coordinate.size > 0:
        return hasattr(coordinate.values.flat[0], "calendar")
    return bool(coordinate.dtype.kind == "M")


def encoded(array: xr.DataArray) -> xr.Variable:
    attributes = {key: value for key, value in sorted(array.attrs.items()) if KEPT_ATTRIBUTES.fullmatch(key)}
    values = array.data
    if hasattr(values, "magnitude"):
        attributes["units"] = str(values.units)
        values = values.magnitude
    values = np.asarray(values)
    if is_time(array):
        values, attributes = counted(values)
    return xr.Variable(array.dims, values if values.dtype == "float32" else values.astype("float64"), attributes)


def counted(times: Any) -> tuple[Any, dict[str, str]]:
    """Times as the CF conventions store them."""
    units = "seconds since 1970-01-01"
    if times.dtype.kind == "M":
        seconds = (times - np.datetime64("1970-01-01")) / np.timedelta64(1, "s")
        return np.asarray(seconds), {"units": units, "calendar": "proleptic_gregorian"}

    # Whoever has such dates has this package too.
    import cftime

    calendar = times.flat[0].calendar
    return np.asarray(cftime.date2num(times, units, calendar)), {"units": units, "calendar": calendar}
