"""Puts the program into the wheel. packaging/build names one that is already built, and the platform that it is for."""

import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

REPOSITORY = Path(__file__).resolve().parents[2]
SYSTEMS = {"linux": "linux", "darwin": "osx", "win32": "win"}
PROCESSORS = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}
ONLY_FOR_DEVELOPERS = {".pdb", ".dbg", ".xml"}
LICENCES = {
    "LICENSE": "LICENSE",
    "stages/Reporting/Fonts/LICENSE.txt": "DejaVu-LICENSE.txt",
    "stages/Reporting/Maps/Coasts/LICENSE.txt": "world-atlas-LICENSE.txt",
}


class ProgramHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if self.target_name != "wheel":
            raise RuntimeError("The wheel needs the whole repository. Use pip wheel pipeline/python in a clone.")
        self.scratch = tempfile.TemporaryDirectory()
        folder = Path(os.environ.get("EXCEED_NATIVE_FOLDER") or publish(self.scratch.name)).resolve()
        if not any((folder / name).exists() for name in ("Exceed.Cli", "Exceed.Cli.exe")):
            raise RuntimeError(f"{folder} holds no program. Unset EXCEED_NATIVE_FOLDER, and one is built.")
        tag = os.environ.get("EXCEED_WHEEL_PLATFORM") or sysconfig.get_platform().replace("-", "_").replace(".", "_")

        build_data["tag"] = f"py3-none-{tag}"
        build_data["pure_python"] = False
        for file in folder.iterdir():
            if file.is_file() and file.suffix not in ONLY_FOR_DEVELOPERS:
                build_data["force_include"][str(file)] = f"exceed_program/native/{file.name}"
        for source, name in LICENCES.items():
            build_data["extra_metadata"][str(REPOSITORY / source)] = name

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()


def publish(folder: str) -> str:
    """The program for this machine. It needs no .NET once it is built."""
    system, processor = SYSTEMS.get(sys.platform), PROCESSORS.get(platform.machine().lower())
    if not (system and processor):
        raise RuntimeError("Exceed runs on Linux, macOS and Windows, on x64 or 64-bit Arm.")
    if not shutil.which("dotnet"):
        raise RuntimeError("Building the wheel needs the .NET 10 SDK. Install it, or use a built wheel.")
    options = ["-c", "Release", "-r", f"{system}-{processor}", "--self-contained", "--disable-build-servers"]
    subprocess.run(["dotnet", "publish", str(REPOSITORY / "pipeline" / "Cli"), *options, "-o", folder], check=True)
    return folder
