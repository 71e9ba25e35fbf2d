"""Builds the wheel, by PEP 517. It needs nothing from an index, which a cluster's login node often cannot reach."""

import base64
import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parents[1]
REPOSITORY = HERE.parents[1]
PACKAGES = ["exceed", "exceed_program"]
RUNTIMES = {"x86_64": "linux-x64", "aarch64": "linux-arm64"}


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    version = ElementTree.parse(REPOSITORY / "Directory.Build.props").findtext(".//Version", "")
    tag = f"py3-none-linux_{platform.machine()}"
    files = {
        path.relative_to(HERE).as_posix(): path.read_bytes()
        for package in PACKAGES
        for path in (HERE / package).iterdir()
        if path.is_file()
    }
    files |= {f"exceed_program/native/{name}": content for name, content in native_program().items()}
    about = f"exceed-{version}.dist-info"
    files |= {f"{about}/{name}": text.encode() for name, text in metadata(version, tag).items()}
    record = [f"{name},sha256={digest(content)},{len(content)}" for name, content in files.items()]
    files[f"{about}/RECORD"] = "\n".join([*record, f"{about}/RECORD,,\n"]).encode()

    name = f"exceed-{version}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory) / name, "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = (0o100755 if "/native/" in path else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise RuntimeError("The wheel is built from the whole repository. Use pip wheel pipeline/python in a clone.")


def native_program() -> dict[str, bytes]:
    """The program and the libraries beside it. EXCEED_NATIVE_FOLDER names a folder in which it is already built."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(os.environ.get("EXCEED_NATIVE_FOLDER") or publish(scratch))
        if not (folder / "Exceed.Cli").exists() or (folder / "Exceed.Cli.dll").exists():
            raise RuntimeError(f"{folder} holds no native program. Unset EXCEED_NATIVE_FOLDER, and one is built.")
        return {path.name: path.read_bytes() for path in sorted(folder.iterdir()) if is_program(path)}


def is_program(path: Path) -> bool:
    return path.suffix in (".Cli", ".avx512", ".so")


def publish(folder: str) -> str:
    if sys.platform != "linux" or platform.machine() not in RUNTIMES:
        raise RuntimeError("The wheel can be built only on Linux, for x64 or Arm. Elsewhere, install the .NET tool.")
    if not (shutil.which("dotnet") and shutil.which("gcc")):
        raise RuntimeError("Building the wheel needs the .NET 10 SDK and gcc. Install them, or use a built wheel.")
    project = str(REPOSITORY / "pipeline" / "Cli")
    options = ["-c", "Release", "-r", RUNTIMES[platform.machine()], "-p:Native=true", "--disable-build-servers"]
    subprocess.run(["dotnet", "publish", project, *options, "-o", folder], check=True)
    return folder


def metadata(version: str, tag: str) -> dict[str, str]:
    project = tomllib.loads((HERE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    fields = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {version}",
        f"Summary: {project['description']}",
        "License: MIT",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {name}" for name in project["dependencies"]),
    ]
    scripts = [f"{name} = {function}" for name, function in project["scripts"].items()]
    return {
        "METADATA": "\n".join(fields) + "\n",
        "WHEEL": f"Wheel-Version: 1.0\nGenerator: exceed\nRoot-Is-Purelib: false\nTag: {tag}\n",
        "entry_points.txt": "\n".join(["[console_scripts]", *scripts]) + "\n",
        "LICENSE": (REPOSITORY / "LICENSE").read_text(encoding="utf-8"),
        "DejaVu-LICENSE.txt": (REPOSITORY / "stages/Reporting/Fonts/LICENSE.txt").read_text(encoding="utf-8"),
        "world-atlas-LICENSE.txt": (REPOSITORY / "stages/Reporting/Maps/Coasts/LICENSE.txt").read_text("utf-8"),
    }


def digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
