"""How likely is a rare bad day in a power system with wind, solar and storage, and what plant prevents it?

Each command of the program `windtail` is a function here, with its flags as keywords:

    >>> import windtail
    >>> result = windtail.risk("household", rel_error=0.02, set={"battery.power_w": 75})
    >>> result.probability.value

docs/python.md is the manual.
"""

from . import _commands, _engine
from ._commands import *  # noqa: F403
from ._errors import InputError, ResultWarning, RunError
from ._examples import example
from ._figures import Estimate, Figures
from ._result import Result
from ._running import Progress
from ._scenario import Scenario

__version__: str = _engine.version()
__all__ = [
    "Estimate",
    "Figures",
    "InputError",
    "Progress",
    "Result",
    "ResultWarning",
    "RunError",
    "Scenario",
    "example",
]
__all__ += _commands.__all__
