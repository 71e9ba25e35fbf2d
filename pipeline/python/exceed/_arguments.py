"""Checks what a caller gives, so that a mistake gets a sentence."""

import json
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import xarray as xr

from ._command import ExceedError


def named(values: Any, argument: str, example: str) -> dict[str, Any]:
    if values is None:
        return {}
    if not isinstance(values, Mapping):
        raise ExceedError(f"{argument} is a {type(values).__name__}. Give a dict, such as {example}.")
    for name in values:
        if not isinstance(name, str) or not name.isprintable() or not name.strip():
            raise ExceedError(f"{name!r} cannot be a name in {argument}. Give text, as in {example}.")
    return dict(values)


def several(values: Any, argument: str, example: str) -> list[Any]:
    if isinstance(values, (str, bytes, Mapping)) or not isinstance(values, Iterable):
        raise ExceedError(f"{argument} is {values!r}. Give a list, such as {example}.")
    return list(values)


def option(name: str, value: Any) -> list[str]:
    """Nothing for None. The program checks the value."""
    return [] if value is None else [f"--{name}={plain(value, name)}".replace("\0", "?")]


def settings_of(settings: Any) -> dict[str, Any]:
    given = named(settings, "settings", '{"fit.knots": 6}')
    return {key: plain(value, f"The setting {key}") for key, value in given.items()}


def years(baseline: Any) -> tuple[int, int]:
    pair = list(baseline) if isinstance(baseline, (tuple, list, np.ndarray)) and np.iterable(baseline) else []
    if len(pair) != 2 or not all(is_year(year) for year in pair):
        raise ExceedError(f"baseline is {baseline!r}. Give its first and last year, such as (1990, 2019).")
    return int(pair[0]), int(pair[1])


def is_year(year: Any) -> bool:
    if isinstance(year, xr.DataArray):
        year = year.values[()]
    if isinstance(year, str):
        return year.isdecimal()
    return isinstance(year, numbers.Real) and not isinstance(year, bool) and float(year).is_integer()


def moment(value: Any, argument: str) -> str:
    text = plain(value, argument)
    if not isinstance(text, str):
        raise ExceedError(f'{argument} is {value!r}. Give a date, or text such as "2003-08-06T15:00".')
    return text


def path(value: Any, argument: str) -> str:
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(text, str) or "\0" in text:
        raise ExceedError(f"{argument} is {value!r}. Give text or a Path.")
    return text


def plain(value: Any, what: str) -> Any:
    """The value in JSON's own types."""
    try:
        return json.loads(json.dumps(value, default=simpler, allow_nan=False, ensure_ascii=False).encode())
    except (TypeError, ValueError):
        raise ExceedError(f"{what} cannot be {value!r}. Give text, a number, a date, a list or a dict.") from None


def simpler(value: Any) -> Any:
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
    return os.fspath(value)
