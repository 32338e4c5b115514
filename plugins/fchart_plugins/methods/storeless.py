"""What the methods for pools and passive houses share. None of them has a tank."""

import fchart_widgets as fw
from fchart_plugins.methods.formulas import over, shown_if
from fchart_plugins.methods.leftovers import LOAD_EXCHANGER, Leftover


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
