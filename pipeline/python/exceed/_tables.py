"""Parts of a summary as tables, in which "inf" is a float and what is not given is NaN."""

from collections.abc import Mapping
from typing import Any

import pandas as pd


def number(value: Any) -> float:
    return float("nan" if value is None else value)


def of_rarity(rarity: Mapping[str, Any]) -> pd.DataFrame:
    """The field's table: the event's climate by each fit, and then the warmer climates."""
    fits = [("event", rarity), ("without_event", rarity["without_event"]), ("standard", rarity["standard"])]
    fits += [("warmer", level) for level in rarity.get("levels", [])]
    columns = [key for key in rarity["without_event"] if key != "parameters"]
    return pd.DataFrame(
        [[number(fit[key]) for key in columns] for _, fit in fits],
        index=pd.Index([name for name, _ in fits], name="row"),
        columns=columns,
    )


def of_budget(budget: Mapping[str, Any]) -> pd.DataFrame:
    parts = [key for key in budget if not key.endswith(("_low", "_high"))]
    return of_ranges({part: [budget.get(part + end) for end in ("", "_low", "_high")] for part in parts})


def of_ranges(ranges: Mapping[str, Any]) -> pd.DataFrame:
    rows = [[number(value) for value in ends or [None] * 3] for ends in ranges.values()]
    return pd.DataFrame(rows, index=list(ranges), columns=["estimate", "low", "high"])


def of_events(listed: str) -> pd.DataFrame:
    """From the lines of exceed events, each of which is "event: {KEY: VALUE, ...}  # REMARK"."""
    rows = []
    for line in listed.splitlines():
        if line.startswith("event: {"):
            settings, _, remark = line.removeprefix("event: {").partition("}  # ")
            rows.append({**dict(pair.split(": ", 1) for pair in settings.split(", ")), "remark": remark})
    return pd.DataFrame(rows)
