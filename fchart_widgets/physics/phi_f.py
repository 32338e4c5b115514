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
    Winitzki's estimate, then a step of Halley's and one of Newton's, good to 1e-12. That is
    several times faster on a sweep than SciPy's, which would also double the import time.
    """
    # With u = 3.85f and w = q·exp(u), the equation is u + w = total.
    q = hold(3.85 * penalty, 1e-100, np.inf)
    total = 3.85 * gain + q
    # log(1 + q·exp(total)), which is a straight line long before it would overflow.
    held = hold(total, -500.0, 500.0)
    soft = np.log1p(np.exp(held) * q) + (total - held)
    w = (1 - np.log1p(soft) / (2 + soft)) * soft
    u = np.log(w / q)
    miss, slope = u + w - total, 1 + w
    u -= miss / (slope - miss * w / slope * 0.5)
    w = np.exp(u) * q
    u -= (u + w - total) / (1 + w)
    return np.minimum(hold(u / 3.85, 0.0, 1.0), gain)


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
