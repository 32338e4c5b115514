"""Problems on a year's results: their sum, their worth and their error."""

import fchart_widgets as fw
from fchart_plugins.problems.common import Numbers
from fchart_widgets.physics.economics import life_cycle_cost, present_worth_factor


class AnnualFraction(fw.Problem):
    """From the seasons to the year

    A house has the loads and the solar fractions below. Find the solar fraction of the year, and
    the fuel that the backup heater burns.
    """

    name, lecture = "annual-fraction", "tour"
    givens = {
        "L1": ("Load in winter", "MJ", (35000, 70000)),
        "L2": ("Load in spring and autumn", "MJ", (18000, 34000)),
        "L3": ("Load in summer", "MJ", (3000, 6000)),
        "f1": ("Solar fraction in winter", "", (0.12, 0.32)),
        "f2": ("Solar fraction in spring and autumn", "", (0.45, 0.70)),
        "f3": ("Solar fraction in summer", "", (0.88, 0.99)),
        "eta": ("Efficiency of the backup heater", "", (0.75, 0.95)),
    }
    asks = {
        "Q": ("Solar heat in the year", "MJ", "f1 * L1 + f2 * L2 + f3 * L3"),
        "F": ("Solar fraction of the year, from 0 to 1", "", "Q / (L1 + L2 + L3)"),
        "fuel": ("Fuel burnt in the year", "kWh", "(L1 + L2 + L3 - Q) / (3.6 * eta)"),
    }
    slips = {
        "F": {"This is the plain mean. Each season counts by its load.": "(f1 + f2 + f3) / 3"},
        "fuel": {"Divide by the efficiency.": "(L1 + L2 + L3 - Q) * eta / 3.6"},
    }


class LifeCycleSavings(fw.Problem):
    """Life-cycle savings

    A solar water heater is paid for at once, with no loan and no subsidy. Fuel and upkeep are paid
    at the end of each year. The price of fuel rises, and the upkeep does not. Find what the heater
    saves over its life, in today's money.
    """

    name, lecture = "life-cycle-savings", "sizing-and-economics"
    givens = {
        "C": ("First cost", "$", (5000, 11000)),
        "u": ("Upkeep in each year, as a share of the first cost", "", [0.01, 0.015, 0.02]),
        "L": ("Load in a year", "MJ", (26000, 55000)),
        "F": ("Solar fraction of the year", "", (0.5, 0.7)),
        "p": ("Price of fuel in the first year", "$/kWh", (0.10, 0.20)),
        "eta": ("Efficiency of the backup heater", "", (0.75, 0.92)),
        "n": ("Life", "years", [15, 20, 25]),
        "i": ("Yearly rise in the price of fuel", "", [0.015, 0.02, 0.025, 0.03]),
        "d": ("Discount rate", "", [0.04, 0.05, 0.06, 0.07]),
    }
    asks = {
        "S1": ("Saving on fuel in the first year", "$", "p * L * F / (3.6 * eta)"),
        "P1": ("Present worth factor for fuel", "", "(1 - ((1 + i) / (1 + d))**n) / (d - i)"),
        "P2": ("All that is paid, over the first cost", "", "1 + u * (1 - (1 + d)**-n) / d"),
        "S": ("Life-cycle savings", "$", "P1 * S1 - P2 * C"),
    }
    slips = {
        "S1": {"Divide by the efficiency.": "p * L * F * eta / 3.6"},
        "P1": {"The price of fuel rises.": "(1 - (1 + d)**-n) / d"},
        "P2": {
            "The upkeep does not rise with the price of fuel.": "1 + u * P1",
            "The upkeep must be discounted.": "1 + u * n",
        },
    }

    def solve(self, given: Numbers) -> Numbers:
        return {
            "P1": present_worth_factor(given["n"], given["i"], given["d"]),
            "P2": life_cycle_cost(1.0, given["u"], given["n"], given["d"]),
        }

    def fair(self, values: Numbers) -> bool:
        return values["S"] > 0.3 * values["C"]


class FitError(fw.Problem):
    r"""Fit a correlation, and test it

    A correlation has one free constant, $k$:

    $$f = 1 - e^{-kY}$$

    Choose $k$ so that it agrees with the simulation of month 1. Then predict months 2 and 3, which
    the fit has not seen, and find the root mean square of those two errors.
    """

    name, lecture = "fit-error", "your-own-correlation"
    givens = {
        "Y1": ("Y in month 1", "", (0.9, 1.1)),
        "Y2": ("Y in month 2", "", (0.35, 0.50)),
        "Y3": ("Y in month 3", "", (1.9, 2.4)),
        "f1": ("Simulated solar fraction in month 1", "", (0.48, 0.58)),
        "s2": ("Simulated solar fraction in month 2", "", (0.18, 0.26)),
        "s3": ("Simulated solar fraction in month 3", "", (0.86, 0.96)),
    }
    asks = {
        "k": ("The constant", "", "-log(1 - f1) / Y1"),
        "f2": ("Prediction for month 2", "", "1 - exp(-k * Y2)"),
        "f3": ("Prediction for month 3", "", "1 - exp(-k * Y3)"),
        "rms": ("Root mean square error", "", "sqrt(((f2 - s2)**2 + (f3 - s3)**2) / 2)"),
    }
    slips = {
        "k": {"Use the natural logarithm.": "-log10(1 - f1) / Y1"},
        "rms": {
            "Take the mean of the squares, and not their sum.": "sqrt((f2 - s2)**2 + (f3 - s3)**2)",
            "The square root is missing.": "((f2 - s2)**2 + (f3 - s3)**2) / 2",
        },
    }

    def fair(self, values: Numbers) -> bool:
        return values["rms"] > 0.05


class MeterAndModel(fw.Problem):
    """A model against a heat meter

    A field's heat was measured on some days of June and of December. June's heat must be found from
    the meter's readings. One m³ of the fluid takes 3.95 MJ to warm by 1 K. Find the model's error
    in each month, and over all the measured days. An error is the model's heat divided by the
    measured heat, minus 1. Keep four figures, because the two errors nearly cancel.
    """

    name, lecture = "meter-and-model", "model-and-measurement"
    givens = {
        "A": ("Collector area", "m²", (480, 540)),
        "V": ("Fluid through the field in June, on a mean day", "m³/day", (52, 60)),
        "dT": ("Mean rise in its temperature", "K", (19.0, 22.0)),
        "m2": ("Measured heat in December", "MJ/m²·day", (0.55, 0.85)),
        "s1": ("The model's heat in June", "MJ/m²·day", (7.2, 8.4)),
        "s2": ("The model's heat in December", "MJ/m²·day", (1.1, 1.5)),
        "N1": ("Days measured in June", "", [20, 22, 24]),
        "N2": ("Days measured in December", "", [28, 30, 31]),
    }
    asks = {
        "m1": ("Measured heat in June", "MJ/m²·day", "V * 3.95 * dT / A"),
        "e1": ("Error in June, as a fraction", "", "s1 / m1 - 1"),
        "e2": ("Error in December, as a fraction", "", "s2 / m2 - 1"),
        "e12": ("Error over both, as a fraction", "", "(N1*s1 + N2*s2) / (N1*m1 + N2*m2) - 1"),
    }
    slips = {
        "e1": {"Divide by the measured heat, and not by the model's.": "1 - m1 / s1"},
        "e2": {"Divide by the measured heat, and not by the model's.": "1 - m2 / s2"},
        "e12": {
            "This is the plain mean of the errors. Add up the heat first.": "(e1 + e2) / 2",
            "Each month counts by its measured days.": "(s1 + s2) / (m1 + m2) - 1",
        },
    }

    def fair(self, values: Numbers) -> bool:
        return values["e1"] < -0.08 and 0.015 < abs(values["e12"]) < 0.06
