import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import exceed
from exceed import _command


def test_the_example_in_the_docs_runs(tmp_path):
    page = (Path(__file__).parents[2] / "docs/python.md").read_text()
    example = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]

    printed = subprocess.run([sys.executable, "-c", example], cwd=tmp_path, check=True, capture_output=True, text=True)

    assert re.search(r"soil (warmed|cooled) the air by .* on 6 August 2003", printed.stdout)


@pytest.mark.parametrize(
    "changes, words",
    [({"end": "1995-07-01"}, "is not after event.start"), ({"start": "2015-08-01", "end": "2015-08-06"}, "outside")],
)
def test_a_refusal_is_the_commands_sentence(made_up, attribute, changes, words):
    with pytest.raises(exceed.ExceedError, match=words):
        attribute(made_up(), **changes)


def test_each_warning_is_raised_at_the_callers_line(made_up, attribute):
    with pytest.warns(exceed.ExceedWarning) as raised:
        study = attribute(made_up(), controls=None)
    own = [warning for warning in raised if warning.category is exceed.ExceedWarning]
    assert [str(warning.message) for warning in own] == study.summary["warnings"]
    assert {Path(warning.filename).name for warning in own} == {"conftest.py"}


def test_a_notebook_shows_the_finding_and_the_title_as_text(made_up, attribute):
    title = "<script>é 🌡 $a$: #1 \"x\""
    study = attribute(made_up(), settings={"title": title})
    assert study.summary["title"] == title
    assert "<script>" not in study._repr_html_()
    assert "data:image/png" in study._repr_html_()
    assert study.summary["finding"] in repr(study)


def test_a_notebook_sees_progress(made_up, attribute, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "ipykernel", sys)
    monkeypatch.setattr(_command.Progress, "QUIET_SECONDS", 0)
    attribute(made_up())
    assert "\rfit ran in" in capsys.readouterr().out


def test_a_catalogue_has_a_row_for_each_season(project):
    settings = {"baseline.to": 1986, "bootstrap.replicates": 0}
    catalogue = exceed.catalogue("demo", settings=settings, project=project)
    assert list(catalogue.seasons["season"]) == [*range(1979, 1987), 2015]
    assert catalogue.seasons["warming"].mean() == pytest.approx(catalogue.summary["mean_warming"])
    assert catalogue.report.is_file()
    assert "data:image/png" in catalogue._repr_html_()


def test_the_default_project_is_in_the_users_cache(made_up, attribute, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    study = attribute(made_up(), project=None, settings={"bootstrap.replicates": 0, "fit.knots": 4})
    assert study.report.is_relative_to(tmp_path / "exceed")


def test_an_interrupt_of_python_alone_stops_the_program(project):
    script = f"""
import exceed, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
exceed.run("demo", project={str(project)!r}, settings={{"bootstrap.replicates": 100000}})
"""
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True) as python:
        while not list(project.glob("cache/fit/*/manifest.json")):
            assert python.poll() is None
            time.sleep(0.05)
        program = int(Path(f"/proc/{python.pid}/task/{python.pid}/children").read_text())

        python.send_signal(signal.SIGINT)

        assert "KeyboardInterrupt" in python.communicate(timeout=30)[1]
    with pytest.raises(ProcessLookupError):
        os.kill(program, 0)
