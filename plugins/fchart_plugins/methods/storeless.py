"""What the methods for pools and passive houses share. None of them has a tank."""

from collections.abc import Callable
from typing import Any

import numpy as np

import fchart_widgets as fw
from fchart_plugins.methods.leftovers import LOAD_EXCHANGER, Leftover

#: MJ in a watt for a day.
WATT_DAY = 0.0864


def over(top: Any, bottom: Any) -> Any:
    """top / bottom, for a bottom that is never negative but may be zero."""
    return top / np.maximum(bottom, 1e-12)


def shown_if(holds: Any, formula: str) -> Callable[[int], str]:
    """A step's formula, left out in a month where it does not hold."""
    return lambda month: formula if np.broadcast_to(holds, 12)[month] else ""


def level_steps(case: fw.Case, level: fw.Step, name: str, title: str, symbol: str) -> list[fw.Step]:
    """A critical level in W/m², its ratio to the noon irradiance, and last its φ̄, called `name`."""
    ratio, xc = over(level.value, case.noon_irradiance), f"X{level.name[1:]}"
    klein = isinstance(case.utilizability.function, fw.physics.utilizability.KleinCurve)
    return [
        level,
        fw.Step(
            xc,
            ratio,
            shown_if(case.noon_irradiance > 1e-12, f"{level.name} / Gn"),
            title="That level over the noon irradiance",
        ),
        fw.Step(
            name,
            case.utilizability(ratio),
            shown_if(klein and ratio > 0, f"exp(s * ({xc} + c * {xc}**2))"),
            title=title,
            symbol=symbol,
        ),
    ]


def off_equator(case: fw.Case, simulation: str) -> fw.Check:
    """For a method that rests on daily utilizability."""
    return fw.Check(
        "not-facing-equator",
        (case.off_equator > 15) & (case.array.tilt > 5),
        "Daily utilizability was fitted to planes that face the equator, and this one is turned "
        f"over 15° from it. Use {simulation}.",
    )


def leftovers(heated: str, *others: str) -> tuple[Leftover, ...]:
    """The loads and the tank of another job. `others` are paths of further loads to leave out."""
    loads = ("load.hot_water", "load.pipe_ua", "load.process_power", *others)
    return (
        Leftover(
            "other-loads-ignored",
            dict.fromkeys(loads, 0.0),
            f"These figures are for {heated} alone, so the design's other loads are left out.",
        ),
        Leftover(
            "known-load-ignored",
            {"load.energy": None},
            f"This method works out the load of {heated} itself, so the known load is left out.",
        ),
        Leftover(
            "tank-ignored",
            {"tank.volume": None, "tank.ua": 0.0},
            "This system has no tank, so that of the design is left out.",
            "note",
        ),
        LOAD_EXCHANGER,
    )
