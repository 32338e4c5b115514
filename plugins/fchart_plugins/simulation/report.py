"""A run as a solution: its figures, its working and its flags."""

from collections.abc import Iterator

import numpy as np

import fchart_widgets as fw
from fchart_plugins.simulation import kernel as k
from fchart_plugins.simulation.designs import LEAST_STORAGE
from fchart_plugins.simulation.run import run
from fchart_plugins.simulation.year import quotient


def solution(case: fw.Case) -> fw.Solution:
    """The monthly energy balance, in MJ."""
    sums = run(case).sums
    collected, dumped, lost, solar, stored = (
        sums[row] * 1e-6 for row in (k.COLLECTED, k.DUMPED, k.LOST, k.SOLAR, k.STORED)
    )
    fraction = np.minimum(quotient(solar, case.total_load), 1.0)
    tank = sums[k.TANK] / (case.days * 24)
    summed = "Summed over the month's hours."
    steps = [
        fw.Step(
            "Q_absorbed",
            case.absorbed,
            "A * FRta_net * HT * N",
            title="Absorbed radiation",
            unit="MJ",
            note="HT and the angle modifier are the means of the hours.",
        ),
        fw.Step(
            "Qu",
            collected,
            title="Heat collected",
            unit="MJ",
            note="Absorbed radiation less the field's loss, while that is a gain.",
        ),
        fw.Step("Ts", tank, title="Mean tank temperature", unit="°C", symbol=r"\bar T_s"),
        fw.Step("Qst", lost, title="Tank loss", unit="MJ", note=summed),
        fw.Step("Q_dumped", dumped, title="Heat dumped at the tank's limit", unit="MJ"),
        fw.Step("Q_stored", stored, title="Rise in the heat stored", unit="MJ"),
        fw.Step(
            "Q_solar",
            solar,
            "Qu - Qst - Q_dumped - Q_stored",
            title="Heat delivered to the load",
            unit="MJ",
        ),
        fw.Step("f", fraction, "Q_solar / L", title="Solar fraction"),
    ]
    # As details, the tank's figures stay known in a month with no load.
    details = {step.name: step.value for step in steps[:-1]} | {
        "Q_imbalance": collected - lost - dumped - stored - solar,
        "pump_hours": sums[k.PUMPED] / 3600,
    }
    for values in details.values():
        values.flags.writeable = False
    return fw.Solution(fraction, details, steps)


def checks(case: fw.Case) -> Iterator[fw.Check]:
    """What to know about the weather and the tank."""
    found = run(case)
    yield fw.Check(
        "synthetic-year",
        case.site.hourly is None,
        "The site has only monthly means, so a synthetic year with those means was simulated. "
        "For real hours, open a weather file with Site.from_file.",
        "note",
    )
    yield fw.Check(
        "hours-adjusted",
        found.adjusted,
        "The site's means in {months} are not those of its weather file, so the file's hours "
        "were scaled and shifted to match them.",
        "note",
    )
    yield fw.Check(
        "hours-misplaced",
        found.misplaced,
        "The daylight in the site's weather file does not fit its latitude and longitude. Noon "
        "was taken from the file, and light from outside the sun's reach as diffuse. Check both, "
        "or set site.hourly to None for a synthetic year.",
    )
    stored, collected = (found.sums[row].sum(-1, keepdims=True) for row in (k.STORED, k.COLLECTED))
    yield fw.Check(
        "store-not-settled",
        (np.abs(stored) > 10 * k.SETTLED * collected) & (collected > 0),
        "The tank is so large that it was still warming from one simulated year to the next. "
        "Check its volume.",
    )
    yield fw.Check(
        "tiny-tank",
        case.storage < LEAST_STORAGE,
        f"The tank was taken as {LEAST_STORAGE:g} L/m², about what the field and its pipes hold. "
        "Check that its volume is in litres.",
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
