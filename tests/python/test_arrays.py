import json
import subprocess

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import exceed
import exceed_program


def numbers(study):
    return study.summary["terminal"], study.summary["thresholds"]


def test_arrays_give_the_commands_numbers(made_up, attribute, project):
    data = made_up()
    data.to_netcdf(project / "configs/own.nc")
    (project / "configs/own.yaml").write_text(
        "data: {kind: files, paths: [own.nc]}\nbaseline: {from: 1990, to: 2001}\n"
        "event: {start: 1995-08-01, end: 1995-08-06}\n"
        "variables: {source: {from: swvl1}, controls: {Z: {from: z, drives_source: true}}}\n"
    )
    subprocess.run([exceed_program.path(), "run", "own", "-C", project], check=True, capture_output=True)
    expected = json.loads((project / "results/own/summary.json").read_text())

    study = attribute(data, settings={"variables.controls.Z.drives_source": True})

    assert numbers(study) == (expected["terminal"], expected["thresholds"])
    assert list(study.thresholds["risk_ratio"]) == [row["risk_ratio"] for row in expected["thresholds"]]
    assert [use["units"] for use in study.summary["data"]] == ["°C", "m³/m³", "m"]
    assert study.map is None and study.report.exists()
    assert numbers(exceed.run("own", project=project)) == numbers(study)


def test_series_in_another_zone_are_the_same_record(made_up, attribute):
    data = made_up()
    series = {name: data[name].to_series().tz_localize("UTC").tz_convert("Asia/Tokyo") for name in data}
    for name in series:
        series[name].attrs = data[name].attrs

    study = attribute(series, start=pd.Timestamp("1995-08-01T09:00+09:00"), end=np.datetime64("1995-08-06"))

    assert numbers(study) == numbers(attribute(data))


def test_a_second_call_with_equal_arrays_runs_no_stage(made_up, attribute, project):
    attribute(made_up())
    cached = sorted((project / "cache").glob("*/*"))
    again = made_up()
    again["t2m"].attrs["history"] = "made again"

    attribute(again)

    assert sorted((project / "cache").glob("*/*")) == cached
    assert len(list((project / "arrays").iterdir())) == 4


def test_changed_values_change_the_answer_and_leave_the_first_report(made_up, attribute):
    data = made_up()
    first = attribute(data)
    page = first.report.read_bytes()
    data["swvl1"].loc["1995-08-01"] -= 0.02

    second = attribute(data)

    assert second.summary["terminal"]["warming"] > first.summary["terminal"]["warming"]
    assert first.report.read_bytes() == page


@pytest.mark.parametrize("calendar, steps", [("360_day", 5), ("noleap", 3)])
def test_cftime_calendars_are_kept(made_up, attribute, calendar, steps):
    times = xr.cftime_range("0001-01-01T12:00", periods=12 * 360, calendar=calendar)

    study = attribute(made_up(times), start="0005-02-27", end="0005-03-02", settings={"season.months": [1, 2, 3]})

    assert (study.summary["event"]["calendar"], study.summary["event"]["steps"]) == (calendar, steps)


def test_arrays_of_one_name_stay_apart(made_up, attribute):
    data = made_up()
    renamed = {name: data[name].rename("time series") for name in data}
    assert numbers(attribute(renamed)) == numbers(attribute(data))


@pytest.mark.parametrize("longitudes, first", [([359.0, 0.0, 1.0], -1), ([179.0, -180.0, -179.0], 179)])
def test_grids_give_a_map_whose_cells_are_their_points(made_up, attribute, longitudes, first):
    data = made_up(lat=np.float32([48.8, 47.8]), lon=longitudes)

    study = attribute(data, settings={"map.paths": 4000})

    assert study.map["warming"].shape == (2, 3) and study.map["longitude"][0] == first
    point = attribute(data.isel(lat=1, lon=0))
    assert float(study.map["warming"][0, 0]) == pytest.approx(point.summary["terminal"]["warming"], rel=1e-9)
    assert "<img" in study._repr_html_()
    located = attribute(data, settings={"location": {"latitude": 47.8, "longitude": longitudes[0]}})
    assert located.map is None and numbers(located) == numbers(point)


@pytest.mark.parametrize(
    "target, words",
    [
        ([1, 2], "Give an xarray DataArray"),
        (pd.Series([1.0, 2.0]), "has no dates"),
        (pd.Series(["a", "b"], pd.date_range("2000", periods=2)), "not numbers"),
    ],
)
def test_what_is_no_series_is_refused(made_up, attribute, target, words):
    with pytest.raises(exceed.ExceedError, match=words):
        attribute(made_up(), target=target)
