"""Problems on thermosiphons, pools and windows."""

import fchart_widgets as fw
from fchart_plugins.problems.common import Numbers


class NaturalFlow(fw.Problem):
    """What drives a thermosiphon

    Water flows slowly through a collector, with no pump. Find how much it warms, and the pressure
    that drives it. Water has a specific heat of 4190 J/kgK, and its density falls by 0.4 kg/m³ for
    each kelvin. Take g = 9.81 m/s².
    """

    name, lecture = "natural-flow", "thermosiphons-and-pools"
    givens = {
        "FRta": ("Intercept FR(τα) at this flow", "", (0.58, 0.70)),
        "FRUL": ("Loss coefficient FRUL at this flow", "W/m²K", (3.0, 5.0)),
        "G": ("Irradiance on the collector", "W/m²", (600, 900)),
        "Ti": ("Inlet temperature", "°C", (28, 40)),
        "Ta": ("Air temperature", "°C", (12, 24)),
        "flow": ("Flow for each m² of collector", "kg/s·m²", (0.0035, 0.0060)),
        "h": ("Height from the collector's middle to the tank's inlet", "m", (1.2, 2.0)),
    }
    asks = {
        "q": ("Useful gain", "W/m²", "FRta * G - FRUL * (Ti - Ta)"),
        "dT": ("Rise in temperature through the collector", "K", "q / (flow * 4190)"),
        "dp": ("Pressure that drives the flow", "Pa", "9.81 * h * 0.4 * dT"),
    }
    slips = {
        "q": {"The collector's loss is missing.": "FRta * G"},
        "dp": {"Use the difference of the two densities, and not the density.": "9.81 * h * 1000"},
    }


class PoolCover(fw.Problem):
    r"""What a pool's cover saves

    The open water of a private pool loses this heat by evaporation, in W/m²:

    $$q = 0.5\,(0.089 + 0.0782\,v)\,(p_{\mathrm{water}} - p_{\mathrm{air}})$$

    The vapour pressure at the water is the saturation pressure. That of the air is its own
    saturation pressure times its humidity. At $T$ °C, the saturation pressure in Pa is

    $$p = 610.94\,\exp\frac{17.625\,T}{243.04 + T}$$

    A cover stops 90% of the evaporation while it is on. Find the heat that this saves in 30 days.
    """

    name, lecture = "pool-cover", "thermosiphons-and-pools"
    givens = {
        "A": ("Area of the water", "m²", (25, 70)),
        "Tp": ("Temperature of the water", "°C", (26, 30)),
        "Ta": ("Air temperature", "°C", (15, 23)),
        "RH": ("Relative humidity of the air", "", (0.45, 0.75)),
        "v": ("Wind at the water", "m/s", (0.3, 0.9)),
        "t": ("Hours for which the cover is on", "h/day", [8, 10, 14, 16]),
    }
    asks = {
        "p_water": ("Vapour pressure at the water", "Pa", "610.94 * exp(17.625*Tp / (243.04+Tp))"),
        "p_air": ("Vapour pressure of the air", "Pa", "RH * 610.94 * exp(17.625*Ta / (243.04+Ta))"),
        "q": ("Evaporation of open water", "W/m²", "0.5 * (0.089 + 0.0782*v) * (p_water - p_air)"),
        "Q": ("Heat that the cover saves", "MJ", "0.9 * q * A * t * 3600 * 30 / 1e6"),
    }
    slips = {
        "Q": {
            "The cover is on for only a part of the day.": "0.9 * q * A * 86400 * 30 / 1e6",
            "The cover stops only 90% of the evaporation.": "q * A * t * 3600 * 30 / 1e6",
        }
    }


class SunnyWindow(fw.Problem):
    r"""What a sunny window saves

    A window takes the place of the same area of wall. The rooms absorb the solar heat $Q_s$ through
    it in January's 31 days. The load $L$ includes the window's loss. The house stores all the solar
    heat that it cannot use at once. Find the solar fraction, and the backup heat that the window
    saves, compared with the plain house. The degree-days are the same for both houses.
    """

    name, lecture = "sunny-window", "passive-design"
    givens = {
        "UA": ("Heat loss of the plain house", "W/K", (130, 240)),
        "DD": ("Degree-days", "K·day", (450, 650)),
        "A": ("Area of the window", "m²", (8, 18)),
        "U": ("U-value of the window", "W/m²K", (1.8, 3.0)),
        "U_wall": ("U-value of the wall", "W/m²K", (0.25, 0.50)),
        "ta": ("Share of the radiation on the window that the rooms absorb", "", (0.55, 0.70)),
        "HT": ("Daily radiation on the window", "MJ/m²·day", (9.0, 16.0)),
    }
    asks = {
        "L0": ("Load of the plain house", "MJ", "UA * DD * 86400 / 1e6"),
        "L": ("Load with the window", "MJ", "(UA + (U - U_wall) * A) * DD * 86400 / 1e6"),
        "Qs": ("Solar heat", "MJ", "A * ta * HT * 31"),
        "f": ("Solar fraction, from 0 to 1", "", "Qs / L"),
        "Q_saved": ("Backup heat saved", "MJ", "L0 - (L - Qs)"),
    }
    slips = {
        "L": {"Take off the loss of the wall that is gone.": "(UA + U * A) * DD * 86400 / 1e6"},
        "f": {"The window's loss is part of the load.": "Qs / L0"},
        "Q_saved": {"This is the solar heat. The window also loses more than the wall.": "Qs"},
    }

    def fair(self, values: Numbers) -> bool:
        # No house can store it all at a high fraction.
        return values["f"] < 0.4 and values["Q_saved"] > 0.3 * values["Qs"]
