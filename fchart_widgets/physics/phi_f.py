"""The φ̄-f chart: utilizability, less what a finite store cannot keep."""

import numpy as np

from fchart_widgets.physics._math import Values, hold

__all__ = [
    "STANDARD_STORAGE",
    "closed_loop_fraction",
    "open_loop_shortfall",
    "open_loop_tank_rise",
    "storage_penalty",
]

STANDARD_STORAGE = 350.0  # kJ/m²K


def storage_penalty(x_prime: Values, storage_ratio: Values) -> Values:
    """Q = 0.015(1 − exp(−0.15X′))·Rs^0.76, with Rs the standard storage over the actual."""
    return np.expm1(-0.15 * x_prime) * (-0.015 * storage_ratio**0.76)


def closed_loop_fraction(gain: Values, penalty: Values) -> Values:
    """The f in 0..1 that solves f = P − Q(exp(3.85f) − 1) (Klein and Beckman 1979).

    Parameters
    ----------
    gain
        P = φ̄max·Y.
    penalty
        Q, from `storage_penalty`.

    Notes
    -----
    The closed form is f = P + Q − W(3.85Q·exp(3.85(P + Q)))/3.85. Lambert's W is taken by
    Winitzki's estimate and two of Halley's steps on the equation itself, good to 1e-12. That is
    several times faster on a sweep than SciPy's, which would also double the import time.
    """
    q = 3.85 * np.maximum(penalty, 1e-300)
    # Past this gain f is 1 whatever the rest, and the exponential would overflow.
    total = np.minimum(3.85 * gain, 3.86 + q * np.expm1(3.86)) + q
    log = np.minimum(total + np.log(q), 700.0)
    soft = np.log1p(np.exp(log))
    u = np.minimum(total - soft * (1 - np.log1p(soft) / (2 + soft)), np.log(total / q))
    for _ in range(2):
        grown = q * np.exp(u)
        slope = 1 + grown
        miss = u + grown - total
        u = u - miss / (slope - miss * grown / (2 * slope))
    return hold(u / 3.85, 0.0, np.minimum(gain, 1.0))


def open_loop_shortfall(
    fraction: Values, x_prime: Values, storage_ratio: Values, lift: Values
) -> Values:
    """(Qmax − Qu)/L of an open-loop water heater (Braun, Klein and Pearson 1983).

    Taken at second hand; see the validation page for its error against simulation.

    Parameters
    ----------
    lift
        The set temperature less that of the mains, K.
    """
    return (
        storage_penalty(x_prime, storage_ratio)
        * np.expm1(3.85 * fraction)
        * np.exp(-0.01959 * lift)
    )


def open_loop_tank_rise(fraction: Values, storage_ratio: Values, lift: Values) -> Values:
    """How far that heater's mean tank temperature stands above T′min, K. Same source."""
    return 0.2136 * storage_ratio**0.704 * np.expm1(4.702 * fraction) * np.exp(-0.04002 * lift)
