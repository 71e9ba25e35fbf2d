import os
import re
import subprocess
import sys
from pathlib import Path

import exceed_program

REPOSITORY = Path(__file__).parents[2]
PAGE = (REPOSITORY / "docs/tutorial.md").read_text()


def blocks(language):
    return "".join(re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL))


def printed_by(command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_tutorial_runs_and_leaves_every_file_that_it_names(tmp_path):
    (tmp_path / "exceed").symlink_to(REPOSITORY)
    script = 'exceed() { "$PROGRAM" "$@"; }\n' + blocks("sh")
    study = tmp_path / "study"

    printed_by(["/bin/sh", "-euc", script], cwd=tmp_path, env={**os.environ, "PROGRAM": str(exceed_program.path())})

    named = re.findall(r"`((?:results|configs)/[^`]+)`", PAGE)
    assert named and [name for name in named if not (study / name).is_file()] == []

    in_python = printed_by([sys.executable, "-c", blocks("python")], cwd=study)

    assert "The data here is made up" in in_python
    assert "risk_ratio_high" in in_python
