"""The working for the angle modifiers and the rows' shade."""

import numpy as np

from fchart_widgets.engine.case import Case
from fchart_widgets.engine.working.describers import Describers, Formula, Steps
from fchart_widgets.engine.working.step import Step

STEPS = Describers()


@STEPS.add
def diffuse_angles(case: Case) -> Steps:
    fits = ["59.7 - 0.1388 * beta + 0.001497 * beta**2", "90 - 0.5788 * beta + 0.002693 * beta**2"]
    if case.array.tilt > 90:
        fits = [fit.replace("beta", "(180 - beta)") for fit in reversed(fits)]
    sky, ground = case.diffuse_angles
    yield Step("theta_d", sky, fits[0], title="Effective angle of sky radiation", unit="°")
    yield Step("theta_g", ground, fits[1], title="Effective angle of ground radiation", unit="°")


@STEPS.add
def modifiers(case: Case) -> Steps:
    collector = case.collector
    source = (
        "the table"
        if collector.iam is not None
        else "the covers"
        if collector.b0 is None
        else "b0"
        if collector.b1 is None
        else "b0 and b1"
    )

    tubes = collector.iam_transverse is not None
    source += " times the table across the tubes" * tubes

    def diffuse(name: str, index: int, what: str) -> Step:
        formula, note = "", "The data sheet's Kd."
        if collector.kd is None:
            note = f"From {source}, {'over half the sky' if tubes else 'at its effective angle'}."
            if source == "b0" and collector.b0 < 1:
                angle = f"theta_{name[1]}"
                steep = case.diffuse_angles[index] > 60
                formula = (
                    f"(1 - b0) * (90 - {angle}) / 30"
                    if steep
                    else f"1 - b0 * (1 / cos({angle}) - 1)"
                )
        return Step(
            name,
            case.modifiers[index + 1],
            formula,
            title=f"Angle modifier for the {what}",
            note=note,
        )

    note = f"From {source}, weighted by the beam through the mean day."
    beam = Step("Kb", case.modifiers.beam, title="Angle modifier for the beam", note=note)
    yield beam
    yield diffuse("Kd", 0, "sky")
    yield diffuse("Kg", 1, "ground")


@STEPS.add
def tau_alpha_ratio(case: Case) -> Steps:
    given = case.collector.tau_alpha_ratio is not None

    def formula(month: int) -> str:
        if given or sum(part[month] for part in case.plane_parts) <= 1e-9:
            return ""
        return "(Kb * HTb + Kd * HTd + Kg * HTg) / (HTb + HTd + HTg)"

    symbol = r"\frac{(\overline{\tau\alpha})}{(\tau\alpha)_n}"
    yield Step(
        "Kta",
        case.tau_alpha_ratio,
        formula,
        title="Mean angle modifier",
        symbol=symbol,
        note="Given." * given,
    )


@STEPS.add
def absorbed_unshaded(case: Case) -> Steps:
    if case.row_layout is None:
        return
    width, pitch, rows = case.row_layout
    kept, terms = case.absorbed_unshaded, {"W": (width, "m"), "P": (pitch, "m"), "n_r": rows}

    def diffuse(name: str, what: str, sign: str, other: str) -> Step:
        view = f"(W + P - sqrt(W**2 + P**2 {sign} 2 * W * P * cos(beta))) / W"
        formula = f"(1 + (n_r - 1) * {view} / (1 {other} cos(beta))) / n_r"
        value = getattr(kept, what)
        title = f"Share of the {what}'s light that the rows leave"
        return Step(name, value, formula * bool(np.all(value < 1)), title=title, terms=terms)

    yield Step(
        "Sb",
        kept.beam,
        title="Share of the beam that the rows leave",
        note="1 − (n − 1)/n · max(1 − P cos θz/(W cos θ), 0), weighted through the mean day.",
    )
    yield diffuse("Sd", "sky", "-", "+")
    yield diffuse("Sg", "ground", "+", "-")


@STEPS.formula("F_rows", title="Shading factor")
def shading_factor(case: Case) -> Formula | None:
    if case.row_layout is None:
        return None
    weights = [f"HT{part}" for part in "bdg"]
    if case.collector.tau_alpha_ratio is None:
        weights = [f"K{part} * HT{part}" for part in "bdg"]
    left = " + ".join(f"S{part} * {weight}" for part, weight in zip("bdg", weights, strict=True))
    return lambda m: f"({left}) / ({' + '.join(weights)})" * _absorbs(case, m)


def _absorbs(case: Case, month: int) -> bool:
    parts = np.array(np.broadcast_arrays(*case.plane_parts))
    return bool(min((parts * case.tau_alpha_ratio).sum(0)[month], parts.sum(0)[month]) > 1e-9)
