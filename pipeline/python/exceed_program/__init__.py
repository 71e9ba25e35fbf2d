"""The program. It is apart from the package exceed, so that the command starts without loading xarray."""

import os
import signal
import subprocess
import sys

NAME = "Exceed.Cli.exe" if sys.platform == "win32" else "Exceed.Cli"


def path() -> str:
    """EXCEED_PROGRAM names another build, as in a checkout, which has none inside."""
    return os.environ.get("EXCEED_PROGRAM") or os.path.join(os.path.dirname(__file__), "native", NAME)


def main() -> None:
    command = [path(), *sys.argv[1:]]
    if sys.platform == "win32":
        # No process can replace itself there. Ctrl-C reaches the program too, which must be left to stop by itself.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        sys.exit(subprocess.call(command))
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(path(), command)
