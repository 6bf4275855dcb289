"""What windtail raises, and what it warns with."""

import os
import sys
import warnings
from types import FrameType


class InputError(ValueError):
    """Bad input, with the message that the command would print.

    Its parts are also at hand. An empty `file` or `key`, or a `line` of 0, is not known.
    """

    def __init__(self, message: str, file: str = "", line: int = 0, key: str = "", cause: str = "") -> None:
        super().__init__(message)
        self.file = file
        self.line = line
        self.key = key
        self.cause = cause or message


class ArgumentError(InputError, TypeError):
    """An unknown keyword, or a value of the wrong type, for which Python's own functions raise a TypeError."""


class RunError(RuntimeError):
    """A failure while running on good input, such as a lost GPU or a full disk."""


class ResultWarning(UserWarning):
    """There is a result, but this must be read before it is relied on."""


for _public in (InputError, RunError, ResultWarning):
    _public.__module__ = "windtail"


def warn(message: str) -> None:
    """The warning points at the user's own line, however many of our functions lie between."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ResultWarning, stacklevel=level)
