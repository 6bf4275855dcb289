"""The command `windtail`, and `python -m windtail`."""

import os
import signal
import sys

from . import _engine


def main() -> int:
    # Python has its own ways with these two, and the program expects those of the system.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _engine.run_program([os.fsencode(word) for word in sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
