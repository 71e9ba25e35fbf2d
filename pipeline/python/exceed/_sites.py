"""Runs a command on the sites of a project."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _arguments, _command


def project_of_site(project: "str | os.PathLike[str] | None") -> Path:
    return open_project("." if project is None and Path("pipeline.yaml").exists() else project)


def open_project(project: "str | os.PathLike[str] | None") -> Path:
    usual = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "exceed"
    given = str(usual) if project is None else _arguments.path(project, "project")
    folder = Path(os.path.realpath(os.path.expanduser(given)))
    if not os.path.exists(folder / "pipeline.yaml"):
        _command.call(["init", str(folder)])
    return folder


def run(
    command: Sequence[str], sites: Sequence[str], settings: Mapping[str, Any], project: Path, jobs: int | None
) -> tuple[Path, _command.Reply]:
    """Gives the folder of the results, which is the command's own where it has several sites."""
    name = name_of(sites[0]) if len(sites) == 1 else command[0]
    overrides = [part for key, value in settings.items() for part in ("--set", f"{key}={as_json(value)}")]
    options = ["-C", str(project), *overrides, *_arguments.option("jobs", jobs)]
    return project / "results" / name, _command.call([*command, *options, "--", *sites], name)


def name_of(site: str) -> str:
    is_path = site.lower().endswith((".yaml", ".yml")) or Path(site).name != site
    return Path(site).stem if is_path else site


def as_json(value: Any) -> str:
    """YAML reads JSON, in which a user's text cannot be taken for anything else."""
    return json.dumps(value, ensure_ascii=False)
