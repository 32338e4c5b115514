import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fchart_widgets.errors import InputError
from fchart_widgets.io.weather import MissingInput, Weather

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


def hours(start="2001", end="2002", freq="h"):
    return pd.date_range(start, end, freq=freq, inclusive="left")


def daylight(times):
    """400 W/m² for twelve hours: 17.28 MJ/m² a day."""
    return np.where((times.hour >= 6) & (times.hour < 18), 400.0, 0.0)


def test_degree_days_come_from_daily_means():
    times = hours()
    # Odd days average 10 °C and even days 20 °C, each with a swing that crosses the base.
    air = np.where(times.day % 2, 10, 20) + np.where(times.hour < 12, -9, 9)
    weather = Weather.from_series(times, daylight(times), air)
    assert_allclose(weather.ghi, 17.28)
    assert_allclose(weather.degree_days, 8 * np.ceil(DAYS / 2))


@pytest.mark.parametrize(
    ("stamp", "minutes", "sun_time"), [("start", 0, 0.5), ("end", 60, 0.5), ("instant", 10, 1 / 6)]
)
def test_each_stamp_finds_the_same_hours_in_any_order(stamp, minutes, sun_time):
    times, order = hours(), np.random.default_rng(0).permutation(8760)
    stamps = (times + pd.Timedelta(minutes=minutes))[order]
    weather = Weather.from_series(stamps, daylight(times)[order], np.zeros(8760), stamp=stamp)
    assert_array_equal(weather.hourly.ghi, daylight(times))
    assert weather.hourly.sun_time == pytest.approx(sun_time)
    assert weather.notes == ()


def test_summer_time_leaves_no_seam():
    standard = hours()
    local = standard.tz_localize("Etc/GMT-1").tz_convert("Europe/Berlin")
    hourly = Weather.from_series(local, daylight(standard), np.zeros(8760)).hourly
    assert hourly.utc_offset == 1
    assert_array_equal(hourly.ghi, daylight(standard))


def test_a_long_gap_keeps_its_day_and_night():
    times = hours()
    ghi = daylight(times)
    ghi[1000:1060] = -9900
    kept = np.r_[0:5000, 5010:8760]
    weather = Weather.from_series(times[kept], ghi[kept], np.zeros(kept.size))
    assert_array_equal(weather.hourly.ghi, daylight(times))
    assert "Filled 70 missing radiation values" in weather.notes[0]


def test_several_years_with_a_leap_day_and_a_part_year():
    times = hours("2003-07-01", "2006")
    weather = Weather.from_series(times, daylight(times), times.year - 2000)
    assert_allclose(weather.temperature[[0, 1, 6]], [4.5, (29 * 4 + 28 * 5) / 57, 4])
    assert_array_equal(weather.hourly.temperature, np.repeat([4, 5], 8760))


def test_a_year_from_july_to_june_starts_in_january():
    times = hours("2001-07-01", "2002-07-01")
    hourly = Weather.from_series(times, daylight(times), times.month).hourly
    assert_array_equal(hourly.temperature, np.repeat(np.arange(1, 13), DAYS * 24))


def test_repeated_dates_are_further_years():
    times = hours().append(hours())
    weather = Weather.from_series(times, daylight(times), np.repeat([0, 10], 8760))
    assert weather.hourly.years == 2
    assert_allclose(weather.temperature, 5)
    assert "more than once" in weather.notes[0]


def test_three_hourly_data_gives_months_only():
    times = hours(freq="3h")
    weather = Weather.from_series(times, daylight(times))
    assert weather.hourly is None
    assert_allclose(weather.ghi, 17.28)


def test_half_a_year_names_what_is_absent():
    times = hours(end="2001-07-01")
    with pytest.raises(InputError, match="July, August, September, October, November, December"):
        Weather.from_series(times, daylight(times))


def test_fahrenheit_is_not_mistaken_for_gaps():
    times = hours()
    with pytest.raises(MissingInput, match="temperature_unit="):
        Weather.from_series(times, daylight(times), 40 + times.hour)
