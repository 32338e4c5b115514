"""The working of the load, and of X and Y."""

from typing import Any

from fchart_widgets.engine.case import Case
from fchart_widgets.engine.working.describers import Describers, Steps, correlation_steps
from fchart_widgets.engine.working.step import Step

STEPS = Describers()


@STEPS.add
def degree_days(case: Case) -> Steps:
    base = case.load.base_temperature
    if case.site.degree_days is not None:
        note = "The site's own count" + (
            "." if base == 18 else f", moved from a base of 18 °C to {base:g} °C."
        )
    else:
        note = f"Estimated below {base:g} °C from the monthly mean temperatures (Erbs)."
    yield Step(
        "DD",
        case.degree_days,
        title="Degree-days",
        unit="K·day",
        symbol=r"\mathrm{DD}",
        note=note,
    )


@STEPS.add
def mains_temperature(case: Case) -> Steps:
    given = case.site.mains_temperature is not None
    step = Step("Tm", case.mains_temperature, title="Mains water", unit="°C", note="Given." * given)
    yield from [step] if given else correlation_steps(case, "mains", step)


@STEPS.add
def load_days(case: Case) -> Steps:
    if (week := case.load.days_per_week) == 7:
        return
    yield Step(
        "N_load",
        case.load_days,
        "N * n_week / 7",
        title="Days with a load",
        unit="days",
        terms={"n_week": week},
    )


def _parts(case: Case) -> list[Step]:
    load = case.load
    days = "N" if load.days_per_week == 7 else "N_load"
    parts = {
        "space": ("Space heating", "UA_building * DD * 86400"),
        "water": ("Hot water", f"V * 4190 * max(Tw - Tm, 0) * {days}"),
        "pipe": ("Hot-water pipes", f"U_pipe * max(Tw - Ta, 0) * t * 3600 * {days}"),
        "process": ("Process heat", f"P * t * 3600 * {days}"),
    }
    terms: dict[str, Any] = {
        "water": {"V": (load.hot_water, "L/day")},
        "pipe": {"U_pipe": (load.pipe_ua, "W/K"), "t": load.pipe_hours},
        "process": {"P": (load.process_power, "W"), "t": load.process_hours},
    }
    return [
        Step(
            f"L_{kind}", heat, f"{joules} / 1e6", title=title, unit="MJ", terms=terms.get(kind, {})
        )
        for kind, (title, joules) in parts.items()
        if (heat := getattr(case, f"{kind}_load")).any()
    ]


@STEPS.add
def total_load(case: Case) -> Steps:
    given = case.load.energy is not None
    parts = [] if given or "total_load" in case.overridden else _parts(case)
    formula = " + ".join(part.name for part in parts)
    yield from parts
    yield Step("L", case.total_load, formula, title="Load", unit="MJ", note="Given." * given)


@STEPS.add
def load_power(case: Case) -> Steps:
    note = "A process at its own power, and any other load at its mean over the month."
    if case.load.energy is not None:
        note = "The known load, over the hours for which the process runs."
    yield Step(
        "P_load",
        case.load_power,
        title="Rate of the load while it runs",
        unit="W",
        symbol=r"\dot L",
        note=note,
    )


@STEPS.formula("X", title="Reference loss over the load")
def x(case: Case) -> str:
    return "A * FRUL_net * (100 - Ta) * dt / (1e6 * L)"


@STEPS.formula("X_prime", title="Reference loss over the load", symbol="X'")
def x_prime(case: Case) -> str:
    return "A * FRUL_net * 100 * dt / (1e6 * L)"


@STEPS.formula("Y", title="Absorbed radiation over the load")
def y(case: Case) -> str:
    return "A * FRta_net * HT * N / L"
