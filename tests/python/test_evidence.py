import math

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import exceed

SITE = """
data: {kind: synthetic}
baseline: {from: 1985, to: 2010}
event: {start: 2003-08-01T00:00, peak_by: 2003-08-05T00:00}
"""


@pytest.fixture
def maxima():
    return pd.Series(30 + np.arange(30) * 7 % 11 / 4, index=range(1980, 2010))


@pytest.fixture
def site(project):
    (project / "configs/town.yaml").write_text(SITE)
    return "town"


def test_rarity_is_the_same_from_a_file_a_series_and_an_array_of_dates(maxima, tmp_path):
    maxima.rename_axis("year").rename("value").to_csv(tmp_path / "maxima.csv")
    dated = xr.DataArray(maxima.values, {"time": pd.to_datetime([f"{year}-07-01" for year in maxima.index])})

    found = [exceed.rarity(table, year=2003, jobs=1).summary for table in (tmp_path / "maxima.csv", maxima, dated)]

    assert found[0]["level"] == maxima[2003]
    assert found[0] == found[1] == found[2]


def test_an_infinite_period_is_a_float_in_the_table_and_a_projection_is_a_warning(maxima):
    with pytest.warns(exceed.ExceedWarning, match="projected"):
        found = exceed.rarity(-maxima, year=2030, level=-60, below=True, estimator="standard", cooler=1)

    assert found.summary["return_period"] == "inf"
    assert found.table.loc["event", "return_period"] == math.inf
    assert list(found.table.loc["warmer", "global_temperature"]) == [1.5, 2, 3]
    assert found.summary["reference"] == pytest.approx(found.summary["global_temperature"] - 1)


def test_a_synthesis_takes_infinity_and_leaves_a_missing_group_empty(tmp_path):
    table = pd.DataFrame([dict(name="A", kind="model", estimate=10, low=5, high=math.inf)])

    found = exceed.synthesis(table.set_index("name"), ratio=True, figure=tmp_path / "plot.png")

    assert list(found.loc["synthesis"]) == pytest.approx([10, 5, 80])
    assert found.loc["observations"].isna().all()
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(exceed.ExceedError, match="^table:2: high is infinite"):
        exceed.synthesis(table)


def test_a_study_and_a_comparison_have_the_summarys_numbers(project, site):
    (project / "configs/other.yaml").write_text(SITE.replace("synthetic", "synthetic, seed: 1"))

    study = exceed.run(site, project=project, jobs=1)
    compared = exceed.compare([site, "other"], project=project)

    assert study.rarity.loc["standard", "intensity_change"] == study.summary["rarity"]["standard"]["intensity_change"]
    assert study.budget.loc["soil", "low"] == study.summary["budget"]["soil_low"]
    rows = compared.table.set_index("name")["intensity_change"]
    assert rows[site] == study.rarity.loc["event", "intensity_change"]
    assert rows["synthesis"] == pytest.approx((rows[site] + rows["other"]) / 2)
    assert compared.report.exists() and "rests on town and other" in compared._repr_html_()


def test_a_listed_event_can_be_swept_and_tested(project, site):
    short = {"baseline.from": 2000, "baseline.to": 2007}
    listed = exceed.events(site, settings=short, project=project)
    settings = {**short, "event.start": listed.start[0], "event.peak_by": listed.peak_by[0]}

    swept = exceed.sweep(site, {"fit.tail": ["linear", "flat"], "fit.knots": [4]}, settings=settings, project=project)
    tested = exceed.robustness(site, settings=settings, project=project)

    assert len(listed) == 10
    assert set(zip(swept["fit.tail"], swept["fit.knots"])) == {("linear", 4), ("flat", 4)}
    assert tested.warming[0] == pytest.approx(swept.warming_headline[0])


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda project: exceed.run("demo", project=project, jobs=0), "--jobs must be a whole number"),
        (lambda project: exceed.compare("demo", project=project), "Give a list"),
        (lambda project: exceed.sweep("demo", {"fit.tail": "flat"}, project=project), "Give a list"),
        (lambda project: exceed.rarity([1, 2], year=2000), "Give text or a Path"),
    ],
)
def test_a_wrong_argument_gets_a_sentence(project, call, words):
    with pytest.raises(exceed.ExceedError, match=words):
        call(project)
