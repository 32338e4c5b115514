"""Whether a climate is possible where it claims to be, whichever reader gave it.

What cannot be is refused or left out. What is merely unlike the bundled stations gets a note.
"""

from typing import Any

import numpy as np

from fchart_widgets.errors import InputError
from fchart_widgets.io.hourly import HourlyWeather
from fchart_widgets.io.questions import ask
from fchart_widgets.io.tables.months import month_list
from fchart_widgets.io.weather.gaps import SURELY_LIGHT
from fchart_widgets.physics._math import Floats
from fchart_widgets.physics.calendar import DAYS, MONTH_NAMES
from fchart_widgets.physics.seasons import reversed_seasons
from fchart_widgets.physics.sun import extraterrestrial_radiation

# MJ/m² per day. Twilight and refraction bring some light to the edge of the polar night.
_TWILIGHT = 0.3
# The dullest station gets 0.25 of its extraterrestrial radiation over the year, and the sunniest
# would seem to get 0.20 if kWh were taken for MJ.
_LEAST_CLEARNESS = 0.21
# The stations' months lie from 0.15 to 0.82, and their years below 0.74.
_DARK_MONTH, _CLEAR_MONTH, _CLEAR_YEAR = 0.04, 0.9, 0.82
_MONTHLY_TEMPERATURE = (-75, 45)
# How far a month may stand from the mean of its neighbours.
_ODD_CLEARNESS, _ODD_DEGREES, _IMPOSSIBLE_DEGREES = 0.25, 10, 18
# The shape and the range of each. A month of no wind or no humidity is a column of placeholders.
EXTRAS = {
    "elevation": ((), -450, 8900),
    "wind_speed": ((12,), 0.05, 30),
    "humidity": ((12,), 0.02, 1),
}


def extraterrestrial(latitude: float) -> Floats:
    """Each month's mean day outside the atmosphere, MJ/m²."""
    daily = extraterrestrial_radiation(latitude, np.arange(1, 366))
    return np.add.reduceat(daily, (np.cumsum(DAYS) - DAYS).astype(int)) / DAYS


def check_radiation(ghi: Floats, latitude: float) -> list[str]:
    """Raise if the latitude, the unit or a month must be wrong. Return notes on what is odd."""
    if ghi.min() < 0:
        raise InputError(f"The radiation in {MONTH_NAMES[ghi.argmin()]} is negative.")
    if reversed_seasons(latitude, ghi).any():
        peak, side = ("December", "southern") if latitude > 0 else ("June", "northern")
        raise ask(
            "latitude",
            f"The seasons contradict latitude {latitude:g}: radiation peaks around {peak}, as in "
            f"the {side} hemisphere. Did you mean {-latitude:g}?",
            (-latitude,),
        )
    outside = extraterrestrial(latitude)
    month = int((ghi - outside).argmax())
    if ghi[month] > outside[month] + _TWILIGHT:
        raise ask(
            "radiation_unit",
            f"The radiation in {MONTH_NAMES[month]} reads as {ghi[month]:.4g} MJ/m² per day, above "
            f"the extraterrestrial {outside[month]:.3g} at latitude {latitude:g}. Check the "
            "latitude, and that the values are for a horizontal surface.",
        )
    year = float(ghi @ DAYS / (outside @ DAYS))
    if year < _LEAST_CLEARNESS:
        raise ask(
            "radiation_unit",
            f"The radiation reads as {year:.0%} of the extraterrestrial over the year, "
            "less than in any real climate.",
        )
    if (dark := (outside > SURELY_LIGHT) & (ghi < _DARK_MONTH * outside)).any():
        raise InputError(
            f"There is next to no radiation in {month_list(np.flatnonzero(dark))}, although the "
            "sun is up. That is a gap in the record, not weather."
        )
    clearness = np.where(outside > 8, ghi / np.maximum(outside, 8), np.nan)
    if year > _CLEAR_YEAR or (clearness > _CLEAR_MONTH).any():
        return [
            f"The radiation reaches {np.nanmax(clearness):.0%} of the extraterrestrial, more than "
            "in a desert. Check that it is for a horizontal surface and a real sky."
        ]
    month, spike = _spike(clearness)
    odd = f"The radiation in {MONTH_NAMES[month]} is far from that of the months beside it."
    return [f"{odd} Check it."] * (spike > _ODD_CLEARNESS)


def check_temperature(temperature: Floats, latitude: float, is_given: bool = False) -> list[str]:
    """Raise if a monthly mean is beyond any on Earth. Return notes on what is odd."""
    low, high = _MONTHLY_TEMPERATURE
    excess = np.maximum(low - temperature, temperature - high)
    month, spike = _spike(temperature)
    month = int(excess.argmax()) if excess.max() > 0 and spike < 100 else month
    reading = f"The mean temperature in {MONTH_NAMES[month]} reads as {temperature[month]:.4g} °C"
    apart = f"{reading}, {spike:.0f} degrees from that of the months beside it."
    if spike > _IMPOSSIBLE_DEGREES and (not is_given or excess.max() > 0):
        raise ask("temperature", f"{apart} Correct it.")
    if excess.max() > 0:
        raise ask("temperature_unit", f"{reading}.")
    summer = np.sign(latitude) * (temperature[[5, 6, 7]].mean() - temperature[[11, 0, 1]].mean())
    if abs(latitude) > 25 and summer < -2:
        return ["Summer is colder than winter. Check that the temperatures start in January."]
    return [f"{apart} Check it."] * (spike > _ODD_DEGREES)


def possible_extra(name: str, value: Any) -> Any:
    """An elevation, wind speed or humidity, or None if it cannot be one."""
    shape, low, high = EXTRAS[name]
    try:
        values = np.array(value, dtype=float)
    except (TypeError, ValueError):
        return None
    if values.shape != shape or not ((values >= low) & (values <= high)).all():
        return None
    return values if shape else float(values)


def possible_diffuse(diffuse: Floats | None, ghi: Floats, notes: list[str]) -> Floats | None:
    """The diffuse radiation, or None with a note if it cannot be part of the global."""
    if diffuse is None:
        return None
    rounding = 0.02 * ghi + 0.05
    wrong = (diffuse > ghi + rounding) | ((diffuse <= 0) & (ghi > 1)) | (diffuse < 0)
    if wrong.any():
        month = int(wrong.argmax())
        notes.append(
            f"The file's diffuse radiation was not used: in {MONTH_NAMES[month]} it is "
            f"{diffuse[month]:.3g} MJ/m² per day, against a global {ghi[month]:.3g}."
        )
        return None
    return np.minimum(diffuse, ghi)


def possible_degree_days(degree_days: Any, temperature: Floats, notes: list[str]) -> Any:
    """They cannot be below those of the monthly mean, and days scatter by some degrees at most."""
    if degree_days is None:
        return None
    excess = np.asarray(degree_days) / DAYS - np.maximum(18 - temperature, 0)
    if wrong := month_list(np.flatnonzero((excess < -1) | (excess > 6))):
        notes.append(
            f"The file's degree-days were not used: in {wrong} they contradict its temperature."
        )
        return None
    return degree_days


def possible_hours(
    hourly: HourlyWeather, ghi: Floats, latitude: float, notes: list[str]
) -> HourlyWeather | None:
    """The hours, or None with a note if they are not the weather of the months."""
    daily = hourly.ghi.reshape(-1, 365, 24).sum(axis=2) * 0.0036
    ratio = daily.mean() * 365 / (ghi @ DAYS)
    if not 0.75 < ratio < 1.33:
        notes.append(f"The hours were not kept: they hold {ratio:.0%} of the months' radiation.")
        return None
    is_lit = extraterrestrial_radiation(latitude, np.arange(1, 366)) > SURELY_LIGHT
    if dark := int(((daily <= 0) & is_lit).sum()):
        notes.append(
            f"Days with no radiation at all, although the sun is up: {dark}. If they are gaps in "
            "the record, the climate is too dull."
        )
    return hourly


def _spike(monthly: Floats) -> tuple[int, float]:
    apart = np.nan_to_num(np.abs(monthly - (np.roll(monthly, 1) + np.roll(monthly, -1)) / 2))
    return int(apart.argmax()), float(apart.max())
