"""A run of the liquid system as a solution: its figures, its working and its flags."""

from collections.abc import Iterator
from typing import Any

import fchart_widgets as fw
from fchart_plugins.simulation import report
from fchart_plugins.simulation.hours import SOLAR
from fchart_plugins.simulation.liquid import kernel as k
from fchart_plugins.simulation.run import Run
from fchart_plugins.simulation.tank import LEAST_STORAGE

_LONG_STAGNATION = 50  # h a month


def solution(case: fw.Case, found: Run) -> fw.Solution:
    """The monthly energy balance, in MJ."""
    note = "Absorbed radiation less the field's loss, while that is a gain."
    if case.curve is not None:
        note = (
            "By the sheet's curve itself, at the fluid's temperature in each step. The straight "
            "line above serves only for X, Y and the absorbed radiation."
        )
    if case.heat_capacity is not None:
        note += " The collectors must first warm themselves."
    collected, *rest = report.balance(found, collected=note)
    steps = [
        fw.Step(
            "Q_absorbed",
            case.absorbed,
            "A * FRta_net * HT * N",
            title="Absorbed radiation",
            unit="MJ",
            note="HT and the angle modifier are the means of the hours.",
        ),
        collected,
        report.mean_temperature(case, found.sums[k.TANK]),
        *rest,
    ]
    pumping = found.sums[k.PUMPED] / 3600
    details = {
        "pump_hours": pumping,
        "stagnation_hours": found.sums[k.STAGNANT] / 3600,
        "E_pump": case.array.pump_power * case.array.area * pumping * 0.0036,
        "Q_backup": found.sums[k.BACKUP] * 1e-6,
    }
    return report.solution(case, found, [*_running(case, details), *steps], details)


def _running(case: fw.Case, details: dict[str, Any]) -> Iterator[fw.Step]:
    """The steps for what the design has of a pump's power and a heater in the tank."""
    if details["E_pump"].any():
        yield fw.Step(
            "E_pump",
            details["E_pump"],
            "P_pump * A * t_pump * 3600 / 1e6",
            title="Electricity for the pump",
            unit="MJ",
            terms={"P_pump": (case.array.pump_power, "W/m²"), "t_pump": details["pump_hours"]},
        )
    if details["Q_backup"].any():
        yield fw.Step(
            "Q_backup",
            details["Q_backup"],
            title="Backup heat put into the tank",
            unit="MJ",
            note="It is not counted in the solar heat delivered.",
        )


def checks(case: fw.Case, found: Run) -> Iterator[fw.Check]:
    """What to know about the tank and the load."""
    yield fw.Check(
        "tiny-tank",
        case.storage < LEAST_STORAGE,
        f"The tank was taken as {LEAST_STORAGE:g} L/m², about what the field and its pipes hold. "
        "Check that its volume is in litres.",
        "note",
    )
    yield fw.Check(
        "backup-covers-tank-loss",
        found.sums[SOLAR] < 0,
        "In {months} the backup in the tank gives more than the whole load, since the tank loses "
        "more than the sun puts in. The solar fraction is shown as 0 then.",
        "note",
    )
    yield fw.Check(
        "stagnation",
        found.sums[k.STAGNANT] > _LONG_STAGNATION * 3600,
        f"The tank is at its limit for more than {_LONG_STAGNATION} hours of sunshine a month in "
        "{months}. Without a way to dump heat the field stagnates then, which ages glycol.",
        "note",
    )
    looped = case.space_load + case.process_load > 0
    if case.load.energy is not None:
        looped = looped | (case.water_load + case.pipe_load == 0)
    yield fw.Check(
        "above-tank-limit",
        looped & (case.load.min_temperature >= case.tank.max_temperature),
        "The load needs heat above the tank's limit, so it gets none. Raise "
        "tank.max_temperature if the store is pressurised.",
    )
    yield fw.Check(
        "load-exchanger-ignored",
        ~looped.any(axis=-1, keepdims=True) & (case.load_hx.c_min is not None),
        "The load exchanger serves a building or a process. Hot water is drawn without it.",
    )
