"""Finds the region that a gridded array covers."""

from typing import Any

import numpy as np
import xarray as xr


def region_of(array: xr.DataArray) -> dict[str, float] | None:
    """None for an array of one place."""
    latitudes = degrees(array, "latitude", "north")
    longitudes = degrees(array, "longitude", "east")
    if latitudes is None or longitudes is None or latitudes.size * longitudes.size == 1:
        return None

    # The region is the circle of longitudes without its widest gap, wherever the grid's own numbers wrap round.
    around = np.unique((longitudes + 180) % 360 - 180)
    widest = int(np.argmax(np.diff(around, prepend=around[-1] - 360)))
    west = float(around[widest])
    east = float(around[widest - 1])
    return {
        "north": float(latitudes.max()),
        "south": float(latitudes.min()),
        "west": west,
        "east": east if east >= west else east + 360,
    }


def degrees(array: xr.DataArray, name: str, direction: str) -> Any:
    for label, coordinate in array.coords.items():
        is_named = str(label).lower() in (name, name[:3]) or coordinate.attrs.get("standard_name") == name
        if is_named or coordinate.attrs.get("units") in (f"degrees_{direction}", f"degree_{direction}"):
            # Single precision would put 48.8 just south of itself.
            return np.unique(np.round(np.asarray(coordinate, "float64"), 4))
    return None
