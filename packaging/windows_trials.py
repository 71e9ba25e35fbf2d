"""What goes wrong on Windows alone: names of folders, a killed run, and files that another run has open."""

import json
import subprocess
import sys
import time
from pathlib import Path

import exceed
import exceed_program

COMMAND = str(Path(sys.executable).parent / "Scripts" / "exceed.exe")


def new_project(name: str) -> Path:
    subprocess.run([COMMAND, "init", name], check=True)
    return Path(name)


def demo(project: Path, program: str = COMMAND) -> "subprocess.Popen[bytes]":
    return subprocess.Popen([program, "run", "demo", "-C", str(project)], stdout=subprocess.DEVNULL)


def results(project: Path) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in (project / "results" / "demo").iterdir()}


def main() -> None:
    plain = new_project("plain")
    assert demo(plain).wait() == 0
    print("The demo's warming:", json.loads(results(plain)["summary.json"])["terminal"]["warming"])

    accented = new_project("Météo à Köln 2003")
    assert demo(accented).wait() == 0
    assert results(accented) == results(plain)

    killed = new_project("killed")
    run = demo(killed, exceed_program.path())
    while not (killed / "cache" / "fit").exists():
        assert run.poll() is None
        time.sleep(0.01)
    run.kill()
    assert run.wait() != 0 and not (killed / "results" / "demo").exists()
    assert demo(killed).wait() == 0
    assert results(killed) == results(plain)
    subprocess.run([COMMAND, "gc", "-C", str(killed)], check=True)

    shared = new_project("shared")
    both = [demo(shared), demo(shared)]
    assert [run.wait() for run in both] == [0, 0]
    assert results(shared) == results(plain)

    assert exceed.run("demo", project=accented).summary == json.loads(results(plain)["summary.json"])


if __name__ == "__main__":
    main()
