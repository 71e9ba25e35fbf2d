"""Made-up records, and a project with small ensembles."""

import os
import subprocess
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy.signal import lfilter

import exceed
import exceed_program


@pytest.fixture(autouse=True)
def program():
    if not Path(exceed_program.path()).exists():
        assert os.environ.get("CI") != "true", "CI must install the wheel."
        pytest.skip("It needs the installed wheel, or EXCEED_PROGRAM.")
    warnings.simplefilter("ignore", exceed.ExceedWarning)


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "a project"
    subprocess.run([exceed_program.path(), "init", folder], check=True, capture_output=True)
    pipeline = folder / "pipeline.yaml"
    smaller = pipeline.read_text().replace("counterfactual: {", "counterfactual: {paths: 4000, ")
    smaller = smaller.replace("replicates: 200", "replicates: 40, paths: 500")
    pipeline.write_text(smaller.replace("knots: 14", "knots: 4"))
    return folder


@pytest.fixture
def made_up():
    def record(times=pd.date_range("1990-01-01", "2001-12-31"), **grid):
        shape = (len(times), *map(len, grid.values()))
        noise = np.random.default_rng(1).standard_normal((3, *shape))
        soil = lfilter([0.003], [1, -0.97], noise[0], axis=0)
        height = lfilter([30], [1, -0.75], noise[1], axis=0)
        air = lfilter([0, 1], [1, -0.5], 0.02 * height - 60 * soil, axis=0) + noise[2]
        axes = ["time", *grid]
        variables = {
            "t2m": (axes, 298 + air, {"units": "K"}),
            "swvl1": (axes, 0.25 + soil, {"units": "m3 m-3"}),
            "z": (axes, 9.80665 * (5700 + height), {"units": "m**2 s**-2"}),
        }
        return xr.Dataset(variables, {"time": times, **grid})

    return record


@pytest.fixture
def attribute(project):
    def call(data, **changes):
        arguments = dict(target=data["t2m"], source=data["swvl1"], controls={"Z": data["z"]}, project=project)
        return exceed.attribute(**{**arguments, "start": "1995-08-01", "end": "1995-08-06", **changes})

    return call
