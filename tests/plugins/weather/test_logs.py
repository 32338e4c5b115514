"""Dated rows as loggers and weather services write them: their clocks, columns and gaps."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from fchart_widgets.errors import InputError
from fchart_widgets.io.weather import MissingInput, read_weather
from tests.plugins.weather import samples as s
from tests.plugins.weather.test_formats import assert_follows_the_sun, monthly

PLACE = {"latitude": s.LATITUDE, "longitude": s.LONGITUDE}
HEADER = "Time,GHI (W/m²),Air (°C)"
HOUR = pd.Timedelta(hours=1)


def log(frame, header=HEADER, time=str, cells=lambda r: f"{r.ghi},{r.t}"):
    return s.lines([header], frame, lambda t, r: f"{time(t)},{cells(r)}")


def assert_the_year(weather, rtol=1e-9):
    assert_allclose(weather.ghi, monthly(s.year(), "ghi") * 0.0864, rtol=rtol)


def unix(time):
    return str(round((time + 7 * HOUR).timestamp()))


@pytest.mark.parametrize(
    ("heading", "time"),
    [
        ("valid_time", str),
        ("Date,Hour (LST)", lambda t: f"{t:%Y-%m-%d},{t.hour}"),
        ("Data,Hora local", lambda t: f"{t:%Y/%m/%d,%H%M}"),
        ("Year,Month,Day,Klo", lambda t: f"{t.year},{t.month},{t.day},{t.hour * 100}"),
        ("# Observation period", lambda t: f"{t:%FT%T}.0/{t + HOUR:%FT%T}.0"),
        ("Date,Interval", lambda t: f"{t:%d.%m.%Y,%H:%M}-{t + HOUR:%H:%M}"),
        ("epoch", unix),
        ("ms", lambda t: f"{unix(t)}000"),
    ],
)
def test_a_column_of_times_is_known_by_its_cells(heading, time):
    title = "Date of issue:,01/02/03\n"
    weather = read_weather(title + log(s.year(), HEADER.replace("Time", heading), time), **PLACE)
    assert_the_year(weather, rtol=0.002)
    assert weather.hourly.utc_offset == -7
    assert_follows_the_sun(weather.hourly)


def test_remarks_between_the_rows_and_spaces_between_the_cells():
    remarked = log(s.year()).replace("2001-06-01 00", "Time,reset by hand\n2001-06-01 00")
    assert_the_year(read_weather(remarked, **PLACE))
    spaced = log(s.year(), "Date Time GHI(W/m2) T(°C)").replace(",", " ")
    assert_the_year(read_weather(spaced, **PLACE))


def test_arguments_name_the_times_and_the_diffuse():
    content = log(
        s.year(),
        "Sent,Taken,GHI (W/m²),Air (°C),Shaded",
        lambda t: f"{t + 100 * 24 * HOUR},{t}",
        lambda r: f"{r.ghi},{r.t},{r.dhi}",
    )
    weather = read_weather(content, time_column="Taken", diffuse_column="Shaded", **PLACE)
    assert_the_year(weather)
    assert_allclose(weather.hourly.dhi, s.year()["dhi"])
    with pytest.raises(MissingInput) as caught:
        read_weather(content, time_column="When", **PLACE)
    assert "Taken" in caught.value.choices


def test_hours_without_their_time_are_not_years():
    with pytest.raises(InputError, match="same date and time"):
        read_weather(log(s.year(), time=lambda t: t.date()), **PLACE)


@pytest.mark.parametrize(
    ("minutes", "title", "word"),
    [(30, "", "middle"), (30, "Time zone: -7\n", "middle"), (60, "Time zone: -7\n", "end")],
)
def test_the_daylight_shows_what_a_time_marks(minutes, title, word):
    content = title + log(s.year(), time=lambda t: t + pd.Timedelta(minutes=minutes))
    weather = read_weather(content, **PLACE)
    assert f"the {word} of its interval" in weather.notes[0]
    assert (weather.hourly.utc_offset, weather.hourly.sun_time) == (-7, 0.5)
    assert_follows_the_sun(weather.hourly)


@pytest.mark.parametrize(
    ("title", "given"),
    [
        ("Time zone,GMT\n", {}),
        ("", {}),
        ("", {"utc_offset": -6}),
        ("tz: UTC\n", {"utc_offset": -6}),
    ],
)
def test_hours_on_the_greenwich_clock_become_local(title, given):
    hourly = read_weather(title + log(s.year(zone=0)), **PLACE, **given).hourly
    assert hourly.utc_offset == given.get("utc_offset", -7)
    assert_follows_the_sun(hourly)


def test_summer_time_without_its_offsets_is_pointed_out():
    content = log(s.year(), time=lambda t: t + HOUR * int(4 <= t.month <= 10))
    assert any("summer time" in note for note in read_weather(content, **PLACE).notes)


def test_blank_nights_are_zero():
    weather = read_weather(log(s.year(), cells=lambda r: f"{r.ghi or ''},{r.t}"), **PLACE)
    assert_the_year(weather)
    assert not any("Filled" in note for note in weather.notes)


def test_blank_nights_under_the_wrong_sign_ask_for_the_latitude():
    with pytest.raises(MissingInput, match="seasons contradict"):
        read_weather(log(s.year(), cells=lambda r: f"{r.ghi or ''},{r.t}"), latitude=-40)


@pytest.mark.parametrize(("absent", "rtol"), [((21, 22, 23, 0, 1, 2, 3), 1e-9), ((11,), 0.01)])
def test_times_of_day_that_are_absent_throughout(absent, rtol):
    weather = read_weather(log(s.year()[~s.year().index.hour.isin(absent)]), **PLACE)
    assert_the_year(weather, rtol)
    assert_allclose(weather.temperature, monthly(s.year(), "t"), atol=0.02)
    assert weather.hourly.sun_time == 0.5


def test_office_hours_are_not_a_whole_day():
    with pytest.raises(InputError, match="missing for hours of every day"):
        read_weather(log(s.year().between_time("09:00", "16:00")), **PLACE)


@pytest.mark.parametrize("kind", ["absent", "zero", "stuck"])
def test_a_fortnight_lost(kind):
    frame = s.year().copy()
    days = frame.loc["2001-02-01":"2001-02-14"].index
    frame.loc[days, ["ghi", "t"]] = (0, 0.0) if kind == "zero" else (312, 4.5)
    weather = read_weather(log(frame.drop(days) if kind == "absent" else frame), **PLACE)
    # The second half of February alone is 10 % too bright.
    assert_the_year(weather, rtol=0.005)
    assert_allclose(weather.temperature, monthly(s.year(), "t"), atol=0.8)
    assert any("missing in February" in note for note in weather.notes)
    assert any("14 days" in note for note in weather.notes) == (kind != "absent")


def test_a_month_of_zeros_is_not_weather():
    frame = s.year().copy()
    frame.loc["2001-10", "ghi"] = 0
    with pytest.raises(InputError, match=r"in October .* zero or never changes on 31 days"):
        read_weather(log(frame), **PLACE)


def test_the_polar_night_is_weather():
    frame = s.year().copy()
    frame["ghi"] = np.rint(600 * s.cos_zenith(frame.index + HOUR / 2, latitude=78))
    weather = read_weather(log(frame), latitude=78, longitude=-105)
    assert_allclose(weather.ghi, monthly(frame, "ghi") * 0.0864)


def parts(r):
    return f"{r.t},{r.ghi - r.dhi},{r.dhi}"


def test_beam_and_diffuse_under_a_legend_are_summed():
    legend = "B Direkt (horizontal) [W/m^2]\nD Diffus (horizontal) [W/m^2]\n"
    legend += "A Atmosphärische Wärmestrahlung (horiz. Ebene) [W/m^2]\n\n"
    content = log(
        s.year(),
        "MM DD HH t B D A\n***",
        lambda t: f"{t.month} {t.day} {t.hour + 1}",
        lambda r: f"{parts(r)},300",
    )
    weather = read_weather(legend + content.replace(",", " "), **PLACE)
    assert_the_year(weather)
    assert_allclose(weather.hourly.dhi, s.year()["dhi"])


def test_a_beam_on_no_stated_surface_is_asked_about():
    content = log(s.year(), "Time,Air (°C),Direct (W/m²),Diffuse (W/m²)", cells=parts)
    with pytest.raises(MissingInput) as caught:
        read_weather(content, **PLACE)
    assert (caught.value.argument, caught.value.choices) == ("beam", ("horizontal", "normal"))
    assert_the_year(read_weather(content, beam="horizontal", **PLACE))


def test_parts_and_tilted_planes_are_never_offered_as_the_global():
    content = log(s.year(), "Time,Air (°C),Sensor 2,Diffuse (W/m²)", cells=parts)
    with pytest.raises(MissingInput) as caught:
        read_weather(content, **PLACE)
    assert caught.value.choices == ("Sensor 2",)
    with pytest.raises(InputError, match="on a tilted surface"):
        read_weather(log(s.year(), "Time,POA (W/m²),Air (°C)"), **PLACE)


def test_a_row_wider_than_its_header():
    content = log(s.year()).replace("2001-06-01 12:00:00,", "2001-06-01 12:00:00,1,")
    with pytest.raises(InputError, match=r"2001-06-01 12:00:00 .* more cells"):
        read_weather(content, **PLACE)


def days(header, cells):
    dates = pd.date_range("2001", "2001-12-31")
    return header + "".join(f"\n{day.date()},{cells(day.month - 1)}" for day in dates)


def test_daily_minimum_and_maximum_and_units_in_the_cells():
    content = days(
        "Date,Radiation,Tmin (°C),Tmax (°C)",
        lambda m: f"{s.KWH[m]} kWh/m²,{s.CELSIUS[m] - 6},{s.CELSIUS[m] + 6}",
    )
    weather = read_weather(content, latitude=40)
    assert_allclose(weather.ghi, s.KWH * 3.6)
    assert_allclose(weather.temperature, s.CELSIUS)
    assert "halfway" in weather.notes[0]


def test_units_on_offer_suit_the_rows():
    with pytest.raises(MissingInput) as caught:
        read_weather(log(s.year(), "Time,GHI,Air (°C)"), **PLACE)
    assert "Wh/m²" in caught.value.choices
    assert "kWh/m²/day" not in caught.value.choices


@pytest.mark.parametrize("absent", ["", "9999"])
def test_an_epw_without_global_radiation(absent):
    assert_follows_the_sun(read_weather(s.epw(s.year().assign(ghi=absent))).hourly)


@pytest.mark.parametrize(
    "location",
    [
        "Town,CO,USA,Own,000000,40.0,-105.0,-7.0,1600,Cfb",
        "Town,CO,USA,Own,1,40.0,-105.0,-7.0,1600,moved in 1990, 12, 5",
        "Town,USA,Own,724690,40.0,-105.0,-7.0,1600",
    ],
)
def test_an_epw_location_is_known_by_its_numbers(location):
    weather = read_weather(s.epw(s.year(), location))
    assert (weather.name, weather.latitude, weather.longitude) == ("Town", 40, -105)
    assert (weather.elevation, weather.hourly.utc_offset) == (1600, -7)


def test_a_tmy2_station_of_any_number():
    weather = read_weather(s.tmy2(s.year()).replace("12345", "0    ", 1))
    assert (weather.name, weather.latitude, weather.longitude) == ("Test Town", 40, -105)


def pvgis_hours(slope):
    head = ["Latitude (decimal degrees):\t40.0", "Longitude (decimal degrees):\t-105.0"]
    head += [f"Slope: {slope} deg.", "Azimuth: 0 deg.", "time,Gb(i),Gd(i),Gr(i),H_sun,T2m"]
    return s.lines(
        head,
        s.year(sampled=1 / 6, zone=0),
        lambda t, r: f"{t:%Y%m%d:%H}10,{r.ghi - r.dhi}.0,{r.dhi}.0,0.0,9.5,{r.t}",
    )


def test_pvgis_hours_are_read_only_for_a_level_plane():
    assert_follows_the_sun(read_weather(pvgis_hours(0)).hourly)
    with pytest.raises(InputError, match="tilted by 30°"):
        read_weather(pvgis_hours(30))


def test_pvgis_hours_with_capital_headings_in_another_order():
    lines = pvgis_hours(0).upper().replace("SLOPE", "Slope").replace("AZIMUTH", "Azimuth")
    turned = "\n".join(",".join(line.split(",")[::-1]) for line in lines.split("\n"))
    assert_follows_the_sun(read_weather(turned).hourly)


@pytest.mark.parametrize("written", ["({})", "{}-"])
def test_an_accountants_negative_is_named_and_not_filled_as_a_gap(written):
    text = log(s.year(), cells=lambda r: f"{r.ghi},{r.t if r.t > -3 else written.format(-r.t)}")
    with pytest.raises(InputError, match=r"'Air .* has '\(?\d.*minus sign in front"):
        read_weather(text, **PLACE)


@pytest.mark.parametrize(("separator", "mark"), ["\t.", ("\t\t", "."), " .", ",.", ";,"])
def test_modelica(separator, mark):
    head = ["#1", "double tab1(8760,30)", "#LOCATION,Town,CO,USA,Own,1,40.0,-105.0,-7.0,1600"]
    rows = [
        f"{3600.0 * hour}\t{r.t}\t0\t50\t83000\t0\t0\t0\t{r.ghi}\t{r.dni}\t{r.dhi}" + "\t3" * 19
        for hour, r in enumerate(s.year().itertuples(), 1)
    ]
    first = "0.0" + rows[0].removeprefix("3600.0")
    body = "\n".join([first, *rows[:-1]]).replace(".", mark).replace("\t", separator)
    weather = read_weather("\n".join([*head, "#C1 Time in seconds.", body]))
    assert (weather.source, weather.name, weather.notes) == ("modelica", "Town", ())
    assert_follows_the_sun(weather.hourly)
    assert_allclose(weather.hourly.temperature[:-1], s.year()["t"][:-1])
    assert_allclose([weather.wind_speed, weather.humidity], [[3] * 12, [0.5] * 12])


def open_meteo(step, columns, units, seconds=0):
    about = {"latitude": 40, "longitude": -105, "utc_offset_seconds": seconds, "elevation": 1600}
    return json.dumps(about | {f"{step}_units": units, step: columns})


def test_open_meteo_hours():
    frame = s.year(zone=0)
    columns = {
        "time": [f"{t + HOUR:%Y-%m-%dT%H:%M}" for t in frame.index],
        "apparent_temperature": [-40] * len(frame),
        "temperature_2m": frame["t"].tolist(),
        "shortwave_radiation": frame["ghi"].tolist(),
    }
    units = {"apparent_temperature": "°C", "temperature_2m": "°C", "shortwave_radiation": "W/m²"}
    table = pd.DataFrame(columns).rename(columns={k: f"{k} ({v})" for k, v in units.items()})
    csv = "latitude,longitude,elevation,utc_offset_seconds,timezone\n40.0,-105.0,1600.0,0,GMT\n\n"
    csv += table.to_csv(index=False) + "\ntime,rain_sum (mm)\n2001-01-01,4.5\n2001-01-02,4.5\n"
    for content in (
        json.dumps(json.loads(open_meteo("hourly", columns, units)), sort_keys=True),
        csv,
    ):
        weather = read_weather(content)
        assert (weather.elevation, weather.hourly.utc_offset) == (1600, -7)
        assert_follows_the_sun(weather.hourly)
        assert_allclose(weather.temperature, monthly(frame, "t"))


def test_open_meteo_days():
    dates = pd.date_range("2001", "2001-12-31")
    columns = {
        "time": [str(day.date()) for day in dates],
        "temperature_2m_max": list(s.CELSIUS[dates.month - 1] + 5),
        "temperature_2m_min": list(s.CELSIUS[dates.month - 1] - 5),
        "shortwave_radiation_sum": list(s.KWH[dates.month - 1] * 3.6),
    }
    units = dict.fromkeys(columns, "°C") | {"shortwave_radiation_sum": "MJ/m²"}
    weather = read_weather(open_meteo("daily", columns, units, -25200))
    assert_allclose(weather.ghi, s.KWH * 3.6)
    assert_allclose(weather.temperature, s.CELSIUS)
