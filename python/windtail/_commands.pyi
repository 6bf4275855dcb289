# Written by tests/python/stubs.py from the engine's lists of options and from its results. Do not edit it.
#
# A figure that does not apply to a result is absent. One that is a number by some methods and an Estimate by others is
# Any, as is result["key"].
import datetime
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, overload

import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ._figures import Estimate, Figures
from ._result import Result
from ._running import Progress
from ._scenario import ScenarioLike

Records: TypeAlias = str | os.PathLike[str] | ArrayLike
ImportanceLike: TypeAlias = str | os.PathLike[str] | Callable[..., Any] | ImportanceResult | pd.DataFrame

__all__ = [
    "AdequacyResult",
    "AveragesResult",
    "BacktestResult",
    "CompareResult",
    "CreditResult",
    "DesignResult",
    "DevicesResult",
    "FitDemandResult",
    "FitFarmResult",
    "FitSolarResult",
    "FitWindResult",
    "FitYearsResult",
    "ImportanceResult",
    "InspectResult",
    "PassageResult",
    "PlaceResult",
    "RiskResult",
    "SimulateResult",
    "SizeResult",
    "SweepResult",
    "adequacy",
    "averages",
    "backtest",
    "compare",
    "credit",
    "design",
    "devices",
    "fit",
    "fit_demand",
    "fit_farm",
    "fit_solar",
    "fit_wind",
    "fit_years",
    "importance",
    "inspect",
    "passage",
    "place",
    "read",
    "risk",
    "simulate",
    "size",
    "sweep",
]

def risk(
    *scenario: ScenarioLike,
    method: str | int | None = None,
    rel_error: float | None = None,
    paths: float | None = None,
    replicas: float | None = None,
    importance: Literal["default", "paper", "table"] | ImportanceLike | None = None,
    levels: Iterable[Any] | float | str | None = None,
    level_chance: float | None = None,
    successes: float | None = None,
    pilot_successes: float | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> RiskResult:
    """How likely is the event within the horizon?"""

def compare(
    *scenario: ScenarioLike,
    methods: Iterable[Any] | float | str | None = None,
    rel_error: float | None = None,
    full_cmc: bool = False,
    repeats: float | None = None,
    importance: Literal["default", "paper", "table"] | ImportanceLike | None = None,
    levels: Iterable[Any] | float | str | None = None,
    level_chance: float | None = None,
    successes: float | None = None,
    pilot_successes: float | None = None,
    vary: Mapping[str, Any] | Sequence[str] | str | None = None,
    devices: Iterable[Any] | float | str | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> CompareResult:
    """What does each method cost at the same error?"""

def importance(
    *scenario: ScenarioLike,
    importance: Literal["paper", "table"] | None = None,
    nodes: float | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> ImportanceResult:
    """Puts an importance function on a grid; --csv writes the file that --importance reads"""

def averages(
    *scenario: ScenarioLike,
    rel_error: float | None = None,
    paths: float | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> AveragesResult:
    """Where does the energy go?"""

def simulate(
    *scenario: ScenarioLike,
    paths: float | None = None,
    given_event: bool = False,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> SimulateResult:
    """What do days look like, and those that end badly?"""

def sweep(
    *scenario: ScenarioLike,
    vary: Mapping[str, Any] | Sequence[str] | str,
    metric: str | int | None = None,
    method: str | int | None = None,
    rel_error: float | None = None,
    paths: float | None = None,
    replicas: float | None = None,
    importance: Literal["default", "paper", "table"] | ImportanceLike | None = None,
    levels: Iterable[Any] | float | str | None = None,
    level_chance: float | None = None,
    successes: float | None = None,
    pilot_successes: float | None = None,
    block_days: float | None = None,
    quantum_kwh: float | None = None,
    classes: float | None = None,
    unmet: Literal["lost", "carried"] | None = None,
    horizon_h: float | None = None,
    period_h: float | None = None,
    sized_on: Literal["all", "matched"] | None = None,
    refits: float | None = None,
    outages: Literal["auto", "exact", "cmc", "conditioned"] | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> SweepResult:
    """How does risk change with the design?"""

def size(
    *scenario: ScenarioLike,
    find: str,
    between: Iterable[Any] | float | str,
    target: float,
    metric: str | int | None = None,
    method: str | int | None = None,
    rel_error: float | None = None,
    paths: float | None = None,
    replicas: float | None = None,
    importance: Literal["default", "paper", "table"] | ImportanceLike | None = None,
    levels: Iterable[Any] | float | str | None = None,
    level_chance: float | None = None,
    successes: float | None = None,
    pilot_successes: float | None = None,
    block_days: float | None = None,
    quantum_kwh: float | None = None,
    classes: float | None = None,
    unmet: Literal["lost", "carried"] | None = None,
    horizon_h: float | None = None,
    period_h: float | None = None,
    sized_on: Literal["all", "matched"] | None = None,
    refits: float | None = None,
    outages: Literal["auto", "exact", "cmc", "conditioned"] | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> SizeResult:
    """What is the least value that meets the target?"""

def place(
    *scenario: ScenarioLike,
    rel_error: float | None = None,
    starts: float | None = None,
    totals_mwh: Iterable[Any] | float | str | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    output: str | os.PathLike[str] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> PlaceResult:
    """Where in the grid should storage go?"""

def passage(
    *scenario: ScenarioLike,
    at: Iterable[Any] | float | str | None = None,
    target: float | None = None,
    scheme: str | int | None = None,
    tolerance: float | None = None,
    cells: float | None = None,
    step_h: float | None = None,
    paths: float | None = None,
    records: Records | Sequence[Records] | None = None,
    columns: Iterable[Any] | float | str | None = None,
    turbine_column: str | int | None = None,
    from_: str | datetime.date | None = None,
    to: str | datetime.date | None = None,
    months: Iterable[Any] | float | str | None = None,
    unit: str | None = None,
    time_column: str | int | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    stamps: Literal["start", "end"] | None = None,
    step_minutes: float | None = None,
    time_zone: str | int | None = None,
    shift_h: float | None = None,
    where: Mapping[str, Any] | Sequence[str] | str | None = None,
    sheet: str | int | None = None,
    member: str | None = None,
    meter: Literal["interval", "register"] | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> PassageResult:
    """When does the store first run empty?"""

def adequacy(
    *scenario: ScenarioLike,
    method: str | int | None = None,
    rel_error: float | None = None,
    paths: float | None = None,
    block_days: float | None = None,
    quantum_kwh: float | None = None,
    classes: float | None = None,
    unmet: Literal["lost", "carried"] | None = None,
    horizon_h: float | None = None,
    period_h: float | None = None,
    sized_on: Literal["all", "matched"] | None = None,
    refits: float | None = None,
    outages: Literal["auto", "exact", "cmc", "conditioned"] | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> AdequacyResult:
    """How does this system fare on measured records?"""

def credit(
    *scenario: ScenarioLike,
    of: Literal["battery", "panels", "turbine"],
    metric: str | int | None = None,
    method: str | int | None = None,
    rel_error: float | None = None,
    paths: float | None = None,
    block_days: float | None = None,
    quantum_kwh: float | None = None,
    classes: float | None = None,
    unmet: Literal["lost", "carried"] | None = None,
    horizon_h: float | None = None,
    outages: Literal["auto", "exact", "cmc", "conditioned"] | None = None,
    vary: Mapping[str, Any] | Sequence[str] | str | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> CreditResult:
    """How much more load does the battery, the panels or the turbines let it carry?"""

def design(
    *scenario: ScenarioLike,
    choose: Mapping[str, Any] | Sequence[str] | str,
    metric: str | int | None = None,
    target: Iterable[Any] | float | str | None = None,
    method: str | int | None = None,
    rel_error: float | None = None,
    paths: float | None = None,
    block_days: float | None = None,
    quantum_kwh: float | None = None,
    classes: float | None = None,
    unmet: Literal["lost", "carried"] | None = None,
    horizon_h: float | None = None,
    period_h: float | None = None,
    sized_on: Literal["all", "matched"] | None = None,
    refits: float | None = None,
    outages: Literal["auto", "exact", "cmc", "conditioned"] | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    output: str | os.PathLike[str] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> DesignResult:
    """Which is the cheapest plant that is reliable enough?"""

@overload
def fit(what: Literal["wind"], /, *given: Any, **keywords: Any) -> FitWindResult: ...
@overload
def fit(what: Literal["demand"], /, *given: Any, **keywords: Any) -> FitDemandResult: ...
@overload
def fit(what: Literal["solar"], /, *given: Any, **keywords: Any) -> FitSolarResult: ...
@overload
def fit(what: Literal["farm"], /, *given: Any, **keywords: Any) -> FitFarmResult: ...
@overload
def fit(what: Literal["years"], /, *given: Any, **keywords: Any) -> FitYearsResult: ...
def fit_wind(
    *records: Records,
    output: str | os.PathLike[str] | None = None,
    horizon_h: float | None = None,
    no_speed_map: bool = False,
    from_: str | datetime.date | None = None,
    to: str | datetime.date | None = None,
    months: Iterable[Any] | float | str | None = None,
    column: str | int | None = None,
    unit: str | None = None,
    time_column: str | int | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    stamps: Literal["start", "end"] | None = None,
    step_minutes: float | None = None,
    time_zone: str | int | None = None,
    shift_h: float | None = None,
    where: Mapping[str, Any] | Sequence[str] | str | None = None,
    sheet: str | int | None = None,
    member: str | None = None,
    height_m: float | None = None,
    hub_height_m: float | None = None,
    report: str | os.PathLike[str] | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> FitWindResult:
    """From speeds, with or without directions"""

def fit_demand(
    *records: Records,
    output: str | os.PathLike[str] | None = None,
    horizon_h: float | None = None,
    form: Literal["profile", "potential"] | None = None,
    from_: str | datetime.date | None = None,
    to: str | datetime.date | None = None,
    months: Iterable[Any] | float | str | None = None,
    column: str | int | None = None,
    unit: str | None = None,
    time_column: str | int | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    stamps: Literal["start", "end"] | None = None,
    step_minutes: float | None = None,
    time_zone: str | int | None = None,
    shift_h: float | None = None,
    where: Mapping[str, Any] | Sequence[str] | str | None = None,
    sheet: str | int | None = None,
    member: str | None = None,
    meter: Literal["interval", "register"] | None = None,
    report: str | os.PathLike[str] | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> FitDemandResult:
    """From a meter's power or energy"""

def fit_solar(
    *records: Records,
    output: str | os.PathLike[str] | None = None,
    horizon_h: float | None = None,
    from_: str | datetime.date | None = None,
    to: str | datetime.date | None = None,
    months: Iterable[Any] | float | str | None = None,
    column: str | int | None = None,
    unit: str | None = None,
    time_column: str | int | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    stamps: Literal["start", "end"] | None = None,
    step_minutes: float | None = None,
    time_zone: str | int | None = None,
    shift_h: float | None = None,
    where: Mapping[str, Any] | Sequence[str] | str | None = None,
    sheet: str | int | None = None,
    member: str | None = None,
    meter: Literal["interval", "register"] | None = None,
    peak_kw: float | None = None,
    report: str | os.PathLike[str] | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> FitSolarResult:
    """From irradiance or the output of panels"""

def fit_farm(
    *records: Records,
    rated_kw: float,
    levels: float | None = None,
    hidden: Iterable[Any] | float | str | None = None,
    kind: str | int | None = None,
    starts: float | None = None,
    criterion: Literal["bic", "aic"] | None = None,
    demand_kw: float | None = None,
    columns: Iterable[Any] | float | str | None = None,
    turbine_column: str | int | None = None,
    from_: str | datetime.date | None = None,
    to: str | datetime.date | None = None,
    months: Iterable[Any] | float | str | None = None,
    unit: str | None = None,
    time_column: str | int | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    stamps: Literal["start", "end"] | None = None,
    step_minutes: float | None = None,
    time_zone: str | int | None = None,
    shift_h: float | None = None,
    where: Mapping[str, Any] | Sequence[str] | str | None = None,
    sheet: str | int | None = None,
    member: str | None = None,
    meter: Literal["interval", "register"] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    report: str | os.PathLike[str] | None = None,
    output: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> FitFarmResult:
    """A hidden Markov model, from a wind farm's SCADA records"""

def fit_years(
    *scenario: ScenarioLike,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    report: str | os.PathLike[str] | None = None,
    quiet: bool = False,
    output: str | os.PathLike[str] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> FitYearsResult:
    """The seasonal model of synthetic years, from a scenario's records"""

def backtest(
    *scenario: ScenarioLike,
    wind: Records | Sequence[Records] | None = None,
    wind_column: str | int | None = None,
    wind_unit: str | None = None,
    wind_time_column: str | int | None = None,
    wind_date_order: Literal["dmy", "mdy"] | None = None,
    wind_decimal: Literal["point", "comma"] | None = None,
    wind_stamps: Literal["start", "end"] | None = None,
    wind_step_minutes: float | None = None,
    wind_time_zone: str | int | None = None,
    wind_shift_h: float | None = None,
    wind_where: Mapping[str, Any] | Sequence[str] | str | None = None,
    wind_sheet: str | int | None = None,
    wind_member: str | None = None,
    wind_height_m: float | None = None,
    wind_hub_height_m: float | None = None,
    demand: Records | Sequence[Records] | None = None,
    demand_column: str | int | None = None,
    demand_unit: str | None = None,
    demand_time_column: str | int | None = None,
    demand_date_order: Literal["dmy", "mdy"] | None = None,
    demand_decimal: Literal["point", "comma"] | None = None,
    demand_stamps: Literal["start", "end"] | None = None,
    demand_step_minutes: float | None = None,
    demand_time_zone: str | int | None = None,
    demand_shift_h: float | None = None,
    demand_where: Mapping[str, Any] | Sequence[str] | str | None = None,
    demand_sheet: str | int | None = None,
    demand_member: str | None = None,
    demand_meter: Literal["interval", "register"] | None = None,
    solar: Records | Sequence[Records] | None = None,
    solar_column: str | int | None = None,
    solar_unit: str | None = None,
    solar_time_column: str | int | None = None,
    solar_date_order: Literal["dmy", "mdy"] | None = None,
    solar_decimal: Literal["point", "comma"] | None = None,
    solar_stamps: Literal["start", "end"] | None = None,
    solar_step_minutes: float | None = None,
    solar_time_zone: str | int | None = None,
    solar_shift_h: float | None = None,
    solar_where: Mapping[str, Any] | Sequence[str] | str | None = None,
    solar_sheet: str | int | None = None,
    solar_member: str | None = None,
    solar_meter: Literal["interval", "register"] | None = None,
    solar_peak_kw: float | None = None,
    from_: str | datetime.date | None = None,
    to: str | datetime.date | None = None,
    months: Iterable[Any] | float | str | None = None,
    column: str | int | None = None,
    unit: str | None = None,
    time_column: str | int | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    stamps: Literal["start", "end"] | None = None,
    step_minutes: float | None = None,
    time_zone: str | int | None = None,
    shift_h: float | None = None,
    where: Mapping[str, Any] | Sequence[str] | str | None = None,
    sheet: str | int | None = None,
    member: str | None = None,
    meter: Literal["interval", "register"] | None = None,
    height_m: float | None = None,
    hub_height_m: float | None = None,
    peak_kw: float | None = None,
    method: str | int | None = None,
    rel_error: float | None = None,
    paths: float | None = None,
    replicas: float | None = None,
    importance: Literal["default", "paper", "table"] | ImportanceLike | None = None,
    levels: Iterable[Any] | float | str | None = None,
    level_chance: float | None = None,
    successes: float | None = None,
    pilot_successes: float | None = None,
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    device: str | int | None = None,
    max_steps: float | None = None,
    csv: str | os.PathLike[str] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    seed: float | None = None,
    threads: float | None = None,
    max_seconds: float | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> BacktestResult:
    """Does the model predict what was measured?"""

def inspect(
    records: Records,
    /,
    *,
    kind: str | None = None,
    column: str | int | None = None,
    unit: str | None = None,
    time_column: str | int | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    stamps: Literal["start", "end"] | None = None,
    step_minutes: float | None = None,
    time_zone: str | int | None = None,
    shift_h: float | None = None,
    where: Mapping[str, Any] | Sequence[str] | str | None = None,
    sheet: str | int | None = None,
    member: str | None = None,
    meter: Literal["interval", "register"] | None = None,
    height_m: float | None = None,
    hub_height_m: float | None = None,
    peak_kw: float | None = None,
    from_: str | datetime.date | None = None,
    to: str | datetime.date | None = None,
    months: Iterable[Any] | float | str | None = None,
    report: str | os.PathLike[str] | None = None,
    quiet: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> InspectResult:
    """How is this file read?"""

def devices(
    *,
    check: bool = False,
    report: str | os.PathLike[str] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> DevicesResult:
    """What can run here?"""

def read(
    *records: Records,
    kind: str | None = None,
    column: str | int | None = None,
    unit: str | None = None,
    time_column: str | int | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    stamps: Literal["start", "end"] | None = None,
    step_minutes: float | None = None,
    time_zone: str | int | None = None,
    shift_h: float | None = None,
    where: Mapping[str, Any] | Sequence[str] | str | None = None,
    sheet: str | int | None = None,
    member: str | None = None,
    meter: Literal["interval", "register"] | None = None,
    height_m: float | None = None,
    hub_height_m: float | None = None,
    peak_kw: float | None = None,
    from_: str | datetime.date | None = None,
    to: str | datetime.date | None = None,
    months: Iterable[Any] | float | str | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> pd.DataFrame:
    """What does this file hold?"""

class RiskResult(Result):
    choice: _Choice
    command: str
    converged: bool
    device: str
    device_note: str
    format: int
    ideal_rel_error: float
    importance: str
    levels: NDArray[Any]
    lines: list[_Lines]
    max_seconds: float
    max_steps: int
    method: str
    path_steps: int
    paths: int
    probability: Estimate
    replicas: int
    request: dict[str, Any]
    scenario: dict[str, Any]
    seconds: float
    seed: int
    set_up: _SetUp
    stages: list[_Stages]
    status: str
    successes: int
    version: str
    warnings: list[str]

class _Choice(Figures):
    candidates: list[_ChoiceCandidates]
    reason: str

class _ChoiceCandidates(Figures):
    cost_steps: float
    technique: str
    verdict: str

class _SetUp(Figures):
    path_steps: int
    seconds: float

class _Stages(Figures):
    chance: float
    level: float
    path_steps: int
    trials: int

class _Lines(Figures):
    line: str
    share: Estimate

class CompareResult(Result):
    command: str
    converged: bool
    device: str
    device_note: str
    format: int
    max_seconds: float
    max_steps: int
    methods: list[_Methods]
    path_steps: int
    points: list[_ComparePoints]
    pooled: Estimate
    request: dict[str, Any]
    scenario: dict[str, Any]
    seconds: float
    seed: int
    status: str
    version: str
    warnings: list[str]

class _Methods(Figures):
    converged: bool
    ideal_rel_error: float
    importance: str
    levels: NDArray[Any]
    method: str
    over_first_device: float
    path_steps: int
    path_steps_at_target: float
    paths: int
    probability: Estimate
    projected: bool
    projected_path_steps: float
    projected_seconds: float
    rel_error: float
    repeats: _Repeats
    replicas: int
    seconds: float
    seconds_at_target: float
    seed: int
    set_up: _SetUp
    speedup: float
    stages: list[_Stages]
    status: str
    step_ratio: float
    successes: int
    warnings: list[str]

class _Repeats(Figures):
    bound: _Bound
    count: int
    coverage: float
    mean: Estimate
    rel_error: float
    seconds: _Seconds
    seconds_at_target: _SecondsAtTarget
    set_up_seconds: _SetUpSeconds
    spread: float
    spread_over_error: float
    values: list[Estimate]

class _Seconds(Figures):
    max: float
    median: float
    min: float

class _SetUpSeconds(Figures):
    max: float
    median: float
    min: float

class _SecondsAtTarget(Figures):
    max: float
    median: float
    min: float

class _Bound(Figures):
    coverage: float
    rel_error: float
    spread_over_error: float

class _ComparePoints(Figures):
    converged: bool
    device: str
    methods: list[_Methods]
    path_steps: int
    pooled: Estimate
    seconds: float
    set: dict[str, Any]
    status: str
    warnings: list[str]

class ImportanceResult(Result):
    axes: list[_Axes]
    command: str
    converged: bool
    device: str
    device_note: str
    format: int
    grid: _ImportanceGrid
    max: float
    max_seconds: float
    max_steps: int
    min: float
    nodes: int
    path_steps: int
    request: dict[str, Any]
    scenario: dict[str, Any]
    seconds: float
    seed: int
    status: str
    version: str
    warnings: list[str]

class _Axes(Figures):
    from_: float
    name: str
    nodes: int
    to: float

class _ImportanceGrid(Figures):
    def __getattr__(self, name: str) -> NDArray[Any]: ...

class AveragesResult(Result):
    command: str
    converged: bool
    device: str
    device_note: str
    format: int
    max_seconds: float
    max_steps: int
    mean_dumped_w: Estimate
    mean_loss_w: Estimate
    mean_spill_w: Estimate
    mean_unserved_w: Estimate
    path_steps: int
    paths: int
    request: dict[str, Any]
    scenario: dict[str, Any]
    seconds: float
    seed: int
    status: str
    version: str
    warnings: list[str]

class SimulateResult(Result):
    command: str
    converged: bool
    device: str
    device_note: str
    format: int
    max_seconds: float
    max_steps: int
    path_steps: int
    paths: _SimulatePaths
    request: dict[str, Any]
    scenario: dict[str, Any]
    seconds: float
    seed: int
    status: str
    version: str
    warnings: list[str]

class _SimulatePaths(Figures):
    def __getattr__(self, name: str) -> NDArray[Any]: ...

class SweepResult(Result):
    command: str
    converged: bool
    device: str
    device_note: str
    format: int
    max_seconds: float
    max_steps: int
    metric: str
    notes: list[str]
    path_steps: int
    points: list[_SweepPoints]
    request: dict[str, Any]
    scenario: dict[str, Any]
    seconds: float
    seed: int
    skipped: list[Any]
    status: str
    version: str
    warnings: list[str]

class _SweepPoints(Figures):
    backup_hours: float
    backup_kwh: float
    base_kwh: float
    converged: bool
    demand_kwh: float
    dumped_kwh: float
    empty_time_fraction: float
    emptying_time_fraction: float
    exported_kwh: float
    filling_time_fraction: float
    full_time_fraction: float
    hours: float
    lines: list[_Lines]
    loss_kwh: float
    mean_dumped_w: Estimate
    mean_loss_w: Estimate
    mean_spill_w: Estimate
    mean_unserved_w: Estimate
    method: str
    path_steps: int
    paths: int
    probability: Estimate
    seconds: float
    set: dict[str, Any]
    set_up: _SetUp
    shortfall_events: float
    shortfall_hours: float
    shortfall_time_fraction: float
    solar_kwh: float
    spilled_kwh: float
    status: str
    unserved_fraction: float
    unserved_kwh: float
    warnings: list[str]
    wind_kwh: float

class SizeResult(Result):
    adequacy: _Adequacy
    between: NDArray[Any]
    command: str
    converged: bool
    device: str
    device_note: str
    format: int
    key: str
    max_seconds: float
    max_steps: int
    metric: str
    monotone: bool
    path_steps: int
    probability: Estimate
    records_interval: Any
    request: dict[str, Any]
    scenario: dict[str, Any]
    seconds: float
    seed: int
    status: str
    target: float
    target_met: bool
    trials: list[_Trials]
    unserved_kwh: Estimate
    value: float
    value_high: float
    value_low: float
    version: str
    warnings: list[str]

class _Trials(Figures):
    probability: Estimate
    unserved_kwh: Estimate
    value: float

class _Adequacy(Figures):
    backup_fuel_l: float
    backup_hours: float
    backup_kwh: float
    backup_starts: float
    base_kwh: float
    causes: _Causes
    cost: _Cost
    demand_kwh: float
    dumped_kwh: float
    empty_time_fraction: float
    emptying_time_fraction: float
    exported_kwh: float
    filling_time_fraction: float
    final_charge_kwh: float
    full_time_fraction: float
    hours: float
    loss_kwh: float
    method: str
    months: list[_AdequacyMonths]
    per_year: _PerYear
    shortfall_events: float
    shortfall_hours: float
    shortfall_time_fraction: float
    solar_kwh: float
    spilled_kwh: float
    unserved_fraction: float
    unserved_kwh: float
    wind_kwh: float

class _PerYear(Figures):
    longest_spell_h: Any
    median_hours: Any
    median_kwh: Any
    once_in_years: float
    one_in_10_hours: Estimate
    one_in_10_kwh: Estimate
    shortfall_days: Any
    shortfall_events: Any
    shortfall_hours: Any
    shortfall_probability: Any
    unserved_kwh: Any
    worst_5_percent_hours: Estimate
    worst_5_percent_kwh: Estimate

class _Causes(Figures):
    empty_store: _EmptyStore
    low_power: _LowPower

class _EmptyStore(Figures):
    by_hour: NDArray[Any]
    by_month: NDArray[Any]
    share: float

class _LowPower(Figures):
    by_hour: NDArray[Any]
    by_month: NDArray[Any]
    share: float

class _AdequacyMonths(Figures):
    backup_hours: float
    backup_kwh: float
    base_kwh: float
    demand_kwh: float
    dumped_kwh: float
    empty_time_fraction: float
    emptying_time_fraction: float
    exported_kwh: float
    filling_time_fraction: float
    full_time_fraction: float
    hours: float
    loss_kwh: float
    month: str
    shortfall_events: float
    shortfall_hours: float
    shortfall_time_fraction: float
    solar_kwh: float
    spilled_kwh: float
    unserved_fraction: float
    unserved_kwh: float
    wind_kwh: float

class PlaceResult(Result):
    accepted: list[_Accepted]
    buses: NDArray[Any]
    capacity_mwh: NDArray[Any]
    command: str
    converged: bool
    device: str
    device_note: str
    format: int
    initial_capacity_mwh: NDArray[Any]
    initial_probability: Estimate
    iterations: int
    lines: list[_Lines]
    max_seconds: float
    max_steps: int
    path_steps: int
    probability: Estimate
    request: dict[str, Any]
    scenario: dict[str, Any]
    searches: list[_Searches]
    seconds: float
    seed: int
    status: str
    totals: list[_Totals]
    version: str
    warnings: list[str]

class _Accepted(Figures):
    iteration: int
    rough_probability: float
    temperature: float

class _Searches(Figures):
    accepted: list[_Accepted]
    capacity_mwh: NDArray[Any]
    initial_capacity_mwh: NDArray[Any]
    initial_rough_probability: float
    iterations: int
    stopped_by: str

class _Totals(Figures):
    initial_probability: Estimate
    probability: Estimate
    total_mwh: float

class PassageResult(Result):
    agrees: bool
    cells: int
    command: str
    converged: bool
    device: str
    device_note: str
    empty_probability: NDArray[Any]
    empty_probability_error: NDArray[Any]
    empty_probability_when_full: float
    format: int
    initial_wh: float
    max_seconds: float
    max_steps: int
    minimum_initial_high_wh: float
    minimum_initial_low_wh: float
    minimum_initial_wh: float
    path_steps: int
    replay: _PassageReplay
    request: dict[str, Any]
    scenario: dict[str, Any]
    scheme: str
    seconds: float
    seed: int
    states: int
    status: str
    step_h: float
    surface: _Surface
    target_met: bool
    times_h: NDArray[Any]
    version: str
    warnings: list[str]

class _Surface(Figures):
    empty_probability: NDArray[Any]
    empty_probability_error: NDArray[Any]
    initial_wh: NDArray[Any]
    time_h: NDArray[Any]

class _PassageReplay(Figures):
    empty_probability: list[Estimate]
    from_minimum: Estimate
    separate_windows: int
    windows: int

class AdequacyResult(Result):
    agrees: bool
    backup_down: _BackupDown
    backup_fuel_l: Any
    backup_hours: Any
    backup_kwh: Any
    backup_starts: Any
    base_kwh: float
    between_periods_std_kw: float
    causes: _Causes
    charge_std_kwh: _ChargeStdKwh
    classes: int
    command: str
    converged: bool
    cost: _Cost
    deficit_kwh: float
    demand_kwh: float
    device: str
    device_note: str
    dumped_kwh: Any
    empty_time_fraction: Any
    emptying_time_fraction: Any
    exported_kwh: float
    filling_time_fraction: Any
    final_charge_kwh: float
    first: str
    format: int
    from_store_kwh: Any
    full_time_fraction: Any
    generated_kwh: Estimate
    generators: _Generators
    horizon_h: float
    hours: float
    initial_kwh: NDArray[Any]
    last: str
    loss_kwh: Any
    max_seconds: float
    max_steps: int
    method: str
    months: list[_AdequacyMonths]
    notes: list[str]
    of_records: Any
    outages: str
    outages_reason: str
    path_steps: int
    paths: int
    peak_shortfall_days: float
    per_year: _PerYear
    period_h: float
    quantum_kwh: float
    record_years: float
    refits: int
    replay: _AdequacyReplay
    request: dict[str, Any]
    run_in_h: float
    scenario: dict[str, Any]
    seconds: float
    seed: int
    served_kwh: float
    shedding_probability: NDArray[Any]
    shortfall_events: Any
    shortfall_hours: Any
    shortfall_time_fraction: Any
    solar_kwh: float
    spilled_kwh: Any
    status: str
    step_h: float
    steps: _Steps
    store_kwh: float
    surplus_kwh: float
    to_store_kwh: float
    unserved_fraction: Any
    unserved_kwh: Any
    version: str
    warnings: list[str]
    wind_kwh: float
    within_period_std_kw: float

class _Cost(Figures):
    backup: float
    battery: float
    fuel: float
    fuel_std_error: float
    generators: float
    initial: float
    panels: float
    per_kwh: float
    per_kwh_std_error: float
    per_year: float
    per_year_std_error: float
    turbine: float
    unserved: float

class _Steps(Figures):
    backup_w: NDArray[Any]
    charge_wh: NDArray[Any]
    demand_w: NDArray[Any]
    shortfall_w: NDArray[Any]
    solar_w: NDArray[Any]
    spill_w: NDArray[Any]
    time: NDArray[Any]
    wind_w: NDArray[Any]

class _AdequacyReplay(Figures):
    backup_fuel_l: float
    backup_hours: float
    backup_kwh: float
    backup_starts: float
    cost: _Cost
    deficit_kwh: float
    dumped_kwh: float
    empty_time_fraction: float
    emptying_time_fraction: float
    filling_time_fraction: float
    from_store_kwh: float
    full_time_fraction: float
    loss_kwh: float
    per_year: _PerYear
    served_kwh: float
    shortfall_events: float
    shortfall_hours: float
    shortfall_time_fraction: float
    spilled_kwh: float
    surplus_kwh: float
    to_store_kwh: float
    unserved_fraction: float
    unserved_kwh: float

class _ChargeStdKwh(Figures):
    daily_profile: float
    demand: float
    solar: float
    wind: float

class _Generators(Figures):
    capacity_kw: float
    down: list[_Down]
    left_out: Any
    units: int

class _Down(Figures):
    capacity_kw: float
    name: str
    share_of_all_time: float
    share_of_time_short: float

class _BackupDown(Figures):
    broken: float
    dry: float

class CreditResult(Result):
    command: str
    converged: bool
    credit_fraction: Estimate
    credit_kw: Estimate
    device: str
    device_note: str
    format: int
    max_seconds: float
    max_steps: int
    metric: str
    notes: list[str]
    of: str
    outages: str
    path_steps: int
    paths: int
    points: list[_CreditPoints]
    rating_kw: float
    request: dict[str, Any]
    scenario: dict[str, Any]
    seconds: float
    seed: int
    status: str
    version: str
    warnings: list[str]
    with_part: Estimate
    without_part: Estimate

class _CreditPoints(Figures):
    credit_fraction: Estimate
    credit_kw: Estimate
    paths: int
    rating_kw: float
    set: dict[str, Any]
    with_part: Estimate
    without_part: Estimate

class DesignResult(Result):
    adequacy: _Adequacy
    alternatives: list[_Alternatives]
    command: str
    converged: bool
    cost: _Cost
    device: str
    device_note: str
    enlarged_fraction: float
    format: int
    max_seconds: float
    max_steps: int
    metric: str
    path_steps: int
    plants_tried: int
    points: list[_DesignPoints]
    request: dict[str, Any]
    scenario: dict[str, Any]
    seconds: float
    seed: int
    set: dict[str, Any]
    status: str
    target: float
    target_met: bool
    version: str
    warnings: list[str]

class _DesignPoints(Figures):
    cost: _Cost
    metric: Estimate
    set: dict[str, Any]
    target: float
    target_met: bool

class _Alternatives(Figures):
    cost: _Cost
    metric: Estimate
    set: dict[str, Any]

class FitWindResult(Result):
    checks: list[_Checks]
    column: str
    command: str
    file: str
    format: int
    height_m: float
    initial_m_s: str
    mean_m_s: NDArray[Any]
    notes: list[str]
    records: int
    reversion_per_h: float
    speed_map_m_s: NDArray[Any]
    std_m_s: NDArray[Any]
    step_h: float
    version: str
    warnings: list[str]

class _Checks(Figures):
    measured: float
    modelled: float
    statistic: str
    unit: str

class FitDemandResult(Result):
    center_w: float
    checks: list[_Checks]
    column: str
    command: str
    file: str
    format: int
    initial_w: str
    log_std: NDArray[Any]
    notes: list[str]
    potential: NDArray[Any]
    profile_w: NDArray[Any]
    records: int
    relaxation_h: float
    reversion_per_h: float
    scale_w: float
    shape_map: NDArray[Any]
    step_h: float
    version: str
    warnings: list[str]

class FitSolarResult(Result):
    checks: list[_Checks]
    clearness_map: NDArray[Any]
    column: str
    command: str
    envelope: NDArray[Any]
    exponent: NDArray[Any]
    file: str
    format: int
    notes: list[str]
    records: int
    reversion_per_h: float
    step_h: float
    version: str
    warnings: list[str]

class FitFarmResult(Result):
    aic: float
    bic: float
    candidates: list[_FitFarmCandidates]
    command: str
    converged: bool
    correlations: _Correlations
    criterion: str
    distribution: _Distribution
    file: str
    format: int
    hidden: int
    hidden_initial: NDArray[Any]
    hidden_transitions: NDArray[Any]
    kind: str
    level_transitions: NDArray[Any]
    levels: int
    log_likelihood: float
    notes: list[str]
    parameters: int
    path_steps: int
    quantiles: list[_Quantiles]
    rated_kw: float
    recommended: _Recommended
    records: int
    seconds: float
    seed: int
    status: str
    step_h: float
    store_test: _StoreTest
    transitions: int
    turbine_names: list[str]
    turbines: int
    version: str
    warnings: list[str]

class _FitFarmCandidates(Figures):
    aic: float
    bic: float
    hidden: int
    log_likelihood: float
    parameters: int

class _Quantiles(Figures):
    binned: float
    level: float
    measured: float
    modelled: float
    modelled_std_error: float
    power_kw: float

class _Correlations(Figures):
    measured: NDArray[Any]
    modelled: NDArray[Any]

class _Distribution(Figures):
    binned: NDArray[Any]
    measured: NDArray[Any]
    modelled: NDArray[Any]
    power_kw: NDArray[Any]

class _StoreTest(Figures):
    charges: list[_Charges]
    demand_kw: float
    hidden: int
    kind: str
    levels: int
    passes: bool

class _Charges(Figures):
    initial_kwh: float
    least: float
    modelled: float
    most: float
    replay: Estimate

class _Recommended(Figures):
    charges: list[_Charges]
    demand_kw: float
    hidden: int
    kind: str
    levels: int
    passes: bool

class FitYearsResult(Result):
    command: str
    converged: bool
    format: int
    months: list[_FitYearsMonths]
    notes: list[str]
    path_steps: int
    seconds: float
    status: str
    version: str
    warnings: list[str]
    years: float

class _FitYearsMonths(Figures):
    demand: _Demand
    fast_correlations: NDArray[Any]
    month: int
    slow_correlations: NDArray[Any]
    solar: _Solar
    wind: _Wind

class _Wind(Figures):
    fast_h: float
    slow_h: float
    slow_share: float

class _Solar(Figures):
    fast_h: float
    slow_h: float
    slow_share: float

class _Demand(Figures):
    fast_h: float
    slow_h: float
    slow_share: float

class BacktestResult(Result):
    command: str
    consistent: bool
    converged: bool
    device: str
    device_note: str
    format: int
    hits: int
    max_seconds: float
    max_steps: int
    measured: Estimate
    method: str
    modelled: Estimate
    path_steps: int
    ratio: float
    request: dict[str, Any]
    scenario: dict[str, Any]
    seconds: float
    seed: int
    status: str
    version: str
    warnings: list[str]
    windows: int

class InspectResult(Result):
    base_flows: list[_BaseFlows]
    base_mva: float
    buses: int
    columns: list[_Columns]
    command: str
    encoding: str
    file: str
    file_format: str
    findings: list[_Findings]
    format: int
    generation_mw: float
    lines: int
    load_mw: float
    notes: list[str]
    packing: str
    points: NDArray[Any]
    rated_lines: int
    rows: int
    separator: str
    series: _Series
    slack: NDArray[Any]
    time: _Time
    version: str
    warnings: list[str]

class _Columns(Figures):
    name: str
    unit: str

class _Time(Figures):
    columns: str
    first: str
    gap_hours: float
    gaps: int
    last: str
    step_h: float

class _Series(Figures):
    column: str
    direction_column: str
    file_unit: str
    height_m: float
    max: float
    mean: float
    min: float
    missing: int
    present: int
    quantity: str
    step_h: float
    unit: str

class _Findings(Figures):
    reason: str
    subject: str
    taken_as: str

class _BaseFlows(Figures):
    flow_mw: float
    line: str

class DevicesResult(Result):
    def __getattr__(self, name: str) -> Any: ...
