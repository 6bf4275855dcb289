"""Makes a function of each of the engine's commands, from its list of options."""

from __future__ import annotations

import datetime
import inspect
import os
import reprlib
import textwrap
from collections.abc import Callable
from functools import cached_property
from typing import Any

from . import _engine
from ._errors import ArgumentError, warn
from ._held import Held
from ._importance import tabulate
from ._listing import import_pandas
from ._options import Option, Speller
from ._result import Result
from ._running import Runner
from ._scenario import Scenario
from ._toml import encoded

PROGRESS_ANNOTATION = "Callable[[Progress], object]"
_PROGRESS_HELP = "Called with a `Progress` five times a second, in place of the line that shows it"


class _Abridged(reprlib.Repr):
    """For the call that a report shows."""

    def __init__(self) -> None:
        super().__init__()
        self.maxstring = self.maxother = 300
        self.maxdict = self.maxlist = self.maxtuple = 30

    def repr_instance(self, value: Any, level: int) -> str:
        if isinstance(value, os.PathLike):
            return repr(os.fsdecode(value))
        is_plain = value is None or isinstance(value, float | bool | range | datetime.date | Scenario)
        return repr(value) if is_plain else f"<{type(value).__name__}>"


_ABRIDGED = _Abridged()


class Command:
    def __init__(self, name: str, summary: str, options: list[Option]) -> None:
        self.name = name
        self.summary = summary
        self.function_name = name.replace(" ", "_")
        self.positional = next((option for option in options if option.is_positional), None)
        self.keywords = {
            option.keyword: option for option in options if not option.is_positional and option.name != "json"
        }

    @property
    def class_name(self) -> str:
        return self.name.title().replace(" ", "") + "Result"

    @cached_property
    def signature(self) -> inspect.Signature:
        """None stands for a flag that is not given."""
        make = inspect.Parameter
        parameters = []
        if first := self.positional:
            kind = make.VAR_POSITIONAL if first.repeats else make.POSITIONAL_ONLY
            parameters.append(make(first.keyword, kind))
        for keyword, option in self.keywords.items():
            default = make.empty if option.is_required else None if option.placeholder else False
            parameters.append(make(keyword, make.KEYWORD_ONLY, default=default))
        return inspect.Signature([*parameters, make("progress", make.KEYWORD_ONLY, default=None)])

    @property
    def docstring(self) -> str:
        options = [*filter(None, [self.positional]), *self.keywords.values()]
        helps = [(option.keyword, option.annotation, option.description) for option in options if option.help]
        lines = [*textwrap.wrap(self.summary, 110), "", "Parameters", "----------"]
        for keyword, annotation, text in [*helps, ("progress", PROGRESS_ANNOTATION, _PROGRESS_HELP)]:
            lines += [f"{keyword} : {annotation}", *("    " + line for line in textwrap.wrap(text, 106))]
        return "\n".join(lines)

    def run(self, result_class: type[Result], given: tuple[Any, ...], keywords: dict[str, Any]) -> Result:
        as_typed = self._as_typed(given, keywords)
        on_progress = keywords.pop("progress", None)
        if on_progress is not None and not callable(on_progress):
            raise ArgumentError("progress: must be a function; quiet=True hides the line of progress")
        takes_scenario = self.positional is not None and self.positional.name == "SCENARIO"
        scenario = Scenario._for_one_call(given) if takes_scenario else None
        speller = Speller(lambda function: _tabulated(function, scenario, keywords.get("set")))
        arguments = self._positional_arguments(given, scenario, speller)
        for keyword, value in keywords.items():
            option = self._option(keyword)
            if value is not None:
                arguments += [(option.name, encoded(text)) for text in speller.texts(option, value)]

        call = _engine.Call(self.name, scenario._source if scenario else None, arguments, encoded(as_typed))
        runner = Runner(call, bool(keywords.get("quiet")), on_progress)
        inputs = [held for layer in scenario._layers for held in layer.held] if scenario else []
        result = result_class(runner, (*inputs, *speller.held))
        try:
            runner.wait_for(call.run)
        except BaseException as error:
            if call.has_answer():  # it was interrupted, or a file could not be written
                error.result = result  # type: ignore[attr-defined]
            raise
        for message in call.warnings():
            warn(message)
        return result

    def _as_typed(self, given: tuple[Any, ...], keywords: dict[str, Any]) -> str:
        """A scenario's dict is left out, as the report ends with the whole scenario."""
        words = ["{...}" if isinstance(part, dict) else _ABRIDGED.repr(part) for part in given]
        words += [f"{key}={_ABRIDGED.repr(value)}" for key, value in keywords.items()]
        return f"windtail.{self.function_name}({', '.join(words)})"

    def _positional_arguments(
        self, given: tuple[Any, ...], scenario: Scenario | None, speller: Speller
    ) -> list[tuple[str, bytes]]:
        if scenario is not None:
            return [("SCENARIO", encoded(layer.file)) for layer in scenario._layers if layer.file]
        first = self.positional
        texts = [text for item in given for text in speller.texts(first, item)] if first else given
        if len(texts) > (0 if first is None else len(texts) if first.repeats else 1):
            raise ArgumentError(f"{self.function_name} takes {'one file' if first else 'only keywords'}")
        return [("FILE", encoded(text)) for text in texts]

    def _option(self, keyword: str) -> Option:
        """`from` and `as` can be given too, by way of **."""
        option = self.keywords.get(keyword) or next((o for o in self.keywords.values() if o.name == keyword), None)
        if option is None:
            hint = _engine.suggest(keyword, list(self.keywords))
            raise ArgumentError(f"{keyword}: {self.function_name} has no such keyword; {hint}")
        return option


COMMANDS = {
    name: Command(name, summary, [Option(*option) for option in options])
    for name, summary, options in _engine.commands()
    if name != "example"  # its text is of more use as a file: see _examples.py
}


def _tabulated(function: Callable[..., Any], scenario: Scenario | None, changes: Any) -> Held:
    """The coarsest table that the engine can make tells the axes of a scenario's state, and their ranges."""
    coarse = COMMANDS["importance"].run(Result, (scenario,), {"nodes": 10_000, "set": changes, "device": "cpu"})
    return tabulate(function, coarse._members["axes"])


def _frame_of_read(result: Result) -> Any:
    """Times become the index. What the file says of its records stays with the frame, in `attrs`."""
    if "base_flows" in result:
        return result.to_frame("base_flows")
    facts = {key: value for key, value in result.to_dict().items() if key not in ("format", "version", "command")}
    frame = result.to_frame()
    if "time" in frame:
        frame = frame.set_index("time")
    if "utc_offset_s" in facts:
        frame = frame.tz_localize(datetime.timezone(datetime.timedelta(seconds=facts.pop("utc_offset_s"))))
    frame.attrs = facts
    return frame


def subcommands(command: Command) -> list[str]:
    return [name.partition(" ")[2] for name in COMMANDS if name.startswith(command.name + " ")]


def _chooser(command: Command, functions: dict[str, Any]) -> Callable[..., Any]:
    names = subcommands(command)

    def choose(what: str, /, *given: Any, **keywords: Any) -> Any:
        if not isinstance(what, str) or what not in names:
            raise ArgumentError(f"{command.name} first takes one of these: {', '.join(names)}")
        return functions[f"{command.name}_{what}"](*given, **keywords)

    choose.__doc__ = (
        f"{command.summary}\n\n`what` is one of {', '.join(names)}. "
        f'{command.name}("{names[0]}", ...) is {command.name}_{names[0]}(...).'
    )
    return choose


def _function(command: Command, result_class: type[Result]) -> Callable[..., Any]:
    def function(*given: Any, **keywords: Any) -> Any:
        if command.name != "read":
            return command.run(result_class, given, keywords)
        import_pandas()
        return _frame_of_read(command.run(result_class, given, keywords))

    function.__doc__ = command.docstring
    function.__signature__ = command.signature  # type: ignore[attr-defined]
    return function


def functions_and_classes() -> dict[str, Any]:
    """By their names in the package, under which pickle finds them too."""
    made: dict[str, Any] = {}
    for command in COMMANDS.values():
        if subcommands(command):
            made[command.function_name] = _chooser(command, made)
        elif command.name == "read":
            made["read"] = _function(command, Result)
        else:
            described = {"__doc__": f"The `Result` of `{command.function_name}`."}
            made[command.class_name] = type(command.class_name, (Result,), described)
            made[command.function_name] = _function(command, made[command.class_name])
    for name, value in made.items():
        value.__name__ = value.__qualname__ = name
        value.__module__ = "windtail"
    return made
