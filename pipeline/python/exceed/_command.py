"""Runs the program, and turns what it says into progress, warnings and errors."""

import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO, NamedTuple

import exceed_program

SECONDS_TO_STOP = 5


class ExceedError(Exception):
    """A refusal, in the command's own words."""


class ExceedWarning(UserWarning):
    """A reason to doubt a result, or a setting that did nothing."""


class Reply(NamedTuple):
    """What the program printed, and what it warned of."""

    printed: str
    remarks: list[str]

    def warn(self) -> None:
        """For a public function to call, so that each warning names its caller's line."""
        for remark in self.remarks:
            warnings.warn(remark, ExceedWarning, stacklevel=3)


class Progress:
    """One line that is written over, in a notebook or on a terminal. Work that is soon done shows none."""

    QUIET_SECONDS = 1.0

    def __init__(self) -> None:
        in_notebook = "ipykernel" in sys.modules
        self.stream = sys.stdout if in_notebook else sys.stderr
        self.is_seen = in_notebook or self.stream.isatty()
        self.started = time.monotonic()
        self.width = 0

    def show(self, line: str) -> None:
        if self.is_seen and time.monotonic() - self.started >= self.QUIET_SECONDS:
            print("\r" + line.ljust(self.width), end="", file=self.stream, flush=True)
            self.width = len(line)

    def clear(self) -> None:
        if self.width:
            print("\r" + " " * self.width + "\r", end="", file=self.stream, flush=True)


@contextmanager
def explaining(what: str) -> Iterator[None]:
    """Turns the operating system's refusal into ours."""
    try:
        yield
    except OSError as error:
        raise ExceedError(f"{what}: {error}.") from None


def call(arguments: list[str], site: str = "") -> Reply:
    """The site's name is taken off each message, since the caller knows it."""
    # A second pipe could fill while the first is being read.
    with tempfile.TemporaryFile() as output:
        remarks = wait_for(arguments, site, output)
        output.seek(0)
        return Reply(output.read().decode(errors="replace"), remarks)


def wait_for(arguments: list[str], site: str, output: IO[bytes]) -> list[str]:
    with explaining("The exceed program cannot be started"):
        process = subprocess.Popen(
            [exceed_program.path(), *arguments],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        )
    with process:
        try:
            remarks, errors = listen(process.stderr or [], site)
            process.wait()
        except BaseException:
            stop(process)
            raise
    if process.returncode != 0:
        raise ExceedError("\n".join(errors) or f"The exceed program ended with status {process.returncode}.")
    return remarks


def listen(lines: Iterable[str], site: str) -> tuple[list[str], list[str]]:
    remarks: list[str] = []
    errors: list[str] = []
    progress = Progress()
    try:
        for line in lines:
            kind, _, rest = line.rstrip("\n").partition(": ")
            if kind == "warning":
                remarks.append(rest.removeprefix(f"{site}: "))
            elif kind == "error":
                errors.append(rest.removeprefix(f"{site}: "))
            elif kind == site:
                progress.show(rest)
            elif errors:
                errors.append(line.rstrip("\n"))
    finally:
        progress.clear()
    return remarks, errors


def stop(process: "subprocess.Popen[str]") -> None:
    """A notebook's interrupt reaches only Python. The program keeps the stages that it has finished."""
    process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()
