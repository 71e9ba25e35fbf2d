"""The native program. It is apart from the package exceed, so that the command starts without loading xarray."""

import os
import signal
import sys


def path() -> str:
    """EXCEED_PROGRAM names another build, as in a checkout, which has none inside."""
    return os.environ.get("EXCEED_PROGRAM") or os.path.join(os.path.dirname(__file__), "native", "Exceed.Cli")


def main() -> None:
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(path(), [path(), *sys.argv[1:]])
