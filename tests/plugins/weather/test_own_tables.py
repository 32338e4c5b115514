"""Twelve-month tables as people type, paste and save them."""

import datetime
import io

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

from fchart_widgets.errors import InputError
from fchart_widgets.io.weather import MissingInput, read_weather
from tests.plugins.weather.samples import CELSIUS, DAYS, KWH, MONTHS, across, table, text

MJ = KWH * 3.6
BTU = MJ * 88.0551  # 1 MJ/m² in Btu/ft²
both_ways = pytest.mark.parametrize("turn", [list, across])


def assert_reads(content, **arguments):
    weather = read_weather(content, **{"latitude": 40} | arguments)
    assert_allclose(weather.ghi, MJ, rtol=1e-5)
    assert_allclose(weather.temperature, CELSIUS, atol=1e-6)
    return weather


def question(content, **arguments):
    with pytest.raises(MissingInput) as caught:
        read_weather(content, **{"latitude": 40} | arguments)
    assert f"{caught.value.argument}=" in str(caught.value)
    return caught.value


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@both_ways
@pytest.mark.parametrize(
    ("separator", "decimal"),
    [(",", "."), (";", ","), ("\t", ","), (" ", "."), ("   ", ","), (" | ", "."), (", ", ".")],
)
def test_separators_titles_blank_rows_and_totals(turn, separator, decimal):
    rows = turn([*table(), ["Year", 4.2, 10.3]])
    body = text(rows[:2], separator, decimal) + "\n" + text(rows[2:], separator, decimal)
    assert assert_reads(f"Climate for 2024\n\n{body}\nSource: own records\n").notes == ()


@both_ways
def test_pasting_that_loses_the_corner_cell(turn):
    rows = turn(table())
    assert_reads(text([rows[0][1:], *rows[1:]], "\t"))


@pytest.mark.parametrize(
    ("header", "months", "encoding"),
    [
        (
            "Monat;Globalstrahlung [kWh/(m²·d)];Außentemperatur [°C]",
            "Jänner Februar März April Mai Juni Juli August September Oktober November Dezember",
            "latin-1",
        ),
        (
            "Mois;Rayonnement global (kWh/m²/jour);Température (°C)",
            "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
            "cp1252",
        ),
        (
            "Mes;Irradiación (kWh/m² día);Temperatura media (ºC)",
            "ENE FEB MAR ABR MAY JUN JUL AGO SEP OCT NOV DIC",
            "utf-8-sig",
        ),
        (
            "Mese;Radiazione giornaliera (kWh/mq);Temperatura °C",
            "gen feb mar apr mag giu lug ago set ott nov dic",
            "utf-16",
        ),
        (
            "Miesiąc;Promieniowanie w kWh/m2/dzień;Temperatura powietrza [°C]",
            "styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik "
            "listopad grudzień",
            "cp1250",
        ),
        (
            "Месяц;Суммарная радиация, кВт·ч/м2/день;Температура, °С",
            "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
            "cp1251",
        ),
        ("Maand;Straling kWh/m2/dag;Temp C", "J F M A M J J A S O N D", "ascii"),
        ("month;ghi_kwh_m2_day;temp_c", "I II III IV V VI VII VIII IX X XI XII", "ascii"),
    ],
)
def test_languages_and_encodings(header, months, encoding):
    weather = assert_reads(
        text(table(header.split(";"), months.split()), ";", ",").encode(encoding)
    )
    assert weather.notes == ()


@both_ways
@pytest.mark.parametrize("form", ["{}", "{:02}", "2023-{:02}", "01.{:02}.2023", "{}/15/2023"])
def test_months_as_numbers_and_dates(turn, form):
    assert_reads(text(turn(table(months=[form.format(m) for m in range(1, 13)]))))


@both_ways
def test_months_in_any_order(turn):
    header, *rows = table()
    assert_reads(text(turn([header, *rows[6:], *rows[:6]])))


@both_ways
def test_no_months_at_all(turn):
    weather = assert_reads(text(turn([row[1:] for row in table()])))
    assert "January to December" in weather.notes[0]


@pytest.mark.parametrize(
    ("unit", "values"),
    [
        ("MJ/m²/day", MJ),
        ("MJ m-2 d-1", MJ),
        ("kWh/m2/month", KWH * DAYS),
        ("MJ/m² per month", MJ * DAYS),
        ("Wh/m²/d", KWH * 1000),
        ("kJ/m2-day", MJ * 1000),
        ("J/cm² day", MJ * 100),
        ("W/m²", KWH * 1000 / 24),
        ("Btu/ft²/day", BTU),
        ("Btu/h·ft²", BTU / 24),
        ("langleys/day", MJ / 0.04184),
        ("kWh/m²", KWH),
        ("kWh/m²", KWH * DAYS),
    ],
)
def test_units_of_radiation(unit, values):
    weather = assert_reads(text(table(("Month", f"H ({unit})", "T (°C)"), ghi=values)))
    assert bool(weather.notes) == (unit == "kWh/m²")
    assert_reads(text(table(("Month", "H", "T (°C)"), ghi=values)), radiation_unit=unit)


def test_units_in_a_row_a_title_or_the_cells():
    header, *rows = table(("Month", "Radiation", "Temperature"), temperature=CELSIUS + 273.15)
    assert_reads(text([header, ["", "kWh/m2/day", "K"], *rows]))
    assert_reads("Values in kWh/m² per day and kelvin\n" + text([header, *rows]))
    cells = [f"{value * 1.8 + 32:.1f} °F" for value in CELSIUS]
    assert_reads(text(table(("Month", "GHI kWh/m2/day", "Air"), temperature=cells)))


@pytest.mark.parametrize(("group", "decimal"), [(",", "."), (".", ","), ("\xa0", ",")])
def test_thousands(group, decimal):
    cells = [f"{value * 1000:,.0f}".replace(",", group) for value in KWH]
    assert_reads(text(table(("Month", "H (Wh/m²/day)", "T (°C)"), ghi=cells), "\t", decimal))


def test_the_right_columns_among_many():
    header = ["Month", "Day", "H0 (MJ/m²/day)", "Tilted (MJ/m²/day)", "Diffuse (MJ/m²/day)"]
    header += ["Tmax (°C)", "Mains (°C)", "Global (kWh/m²/day)", "Mean temperature (°C)"]
    rows = [[MONTHS[m], 15, 30, 20, MJ[m] / 3, 30, 10, KWH[m], CELSIUS[m]] for m in range(12)]
    assert_allclose(assert_reads(text([header, *rows])).diffuse, MJ / 3)


def test_several_years_are_averaged():
    rows = [["Year", *table()[0]]]
    for year, change in ((2020, -0.1), (2021, 0.1)):
        rows += [[year, *row] for row in table(ghi=KWH + change, temperature=CELSIUS - change)[1:]]
    assert_reads(text(rows))
    with pytest.raises(InputError, match="more than one value for January"):
        assert_reads(text([row[1:] for row in rows]))


@pytest.mark.parametrize(
    "title",
    [
        "Latitude,40.5\nLongitude,-105.25",
        "# lat = 40,5 N; lon = 105,25 W",
        "Latitude: 40° 30' N\nLongitude: 105° 15' W",
        "Boulder (40.5°N 105.25°W)",
        "Lat/Lon: 40.5, -105.25",
        "Latitude (°N),Longitude (°W)\n40.5,105.25",
    ],
)
def test_the_place_in_a_title(title):
    weather = assert_reads(f"Site: Boulder\n{title}\n{text(table())}", latitude=None)
    assert (weather.name, weather.latitude, weather.longitude) == ("Boulder", 40.5, -105.25)


@both_ways
def test_workbooks(turn):
    dates = [datetime.date(2023, month, 1) for month in range(1, 13)]
    rows = [["A title"], [], *([None, *row] for row in turn(table(months=dates)))]
    assert_reads(workbook(Notes=[["Read me"]], Data=rows))


def test_a_workbook_with_two_tables():
    content = workbook(North=table(), South=table(ghi=KWH[::-1]))
    assert question(content).choices == ("North", "South")
    assert_reads(content, sheet="North")


@pytest.mark.parametrize("code", ["", "-999", "n/a", "#N/A", "-"])
def test_a_missing_month_is_filled_and_reported(code):
    weather = read_weather(text(table(ghi=[*KWH[:3], code, *KWH[4:]])), latitude=40)
    assert weather.ghi[3] == pytest.approx((4.0 + 5.8) / 2 * 3.6)
    assert "April" in weather.notes[0]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (table()[:7], "lacks July, August"),
        (across(table()[:7]), "lacks July, August"),
        (table(ghi=[*KWH[:9], "", "", ""]), "no value for October, November, December"),
        (table(ghi=["2.l", *KWH[1:]]), "'2.l' for January"),
    ],
)
def test_what_no_argument_can_mend(rows, cause):
    with pytest.raises(InputError, match=cause):
        read_weather(text(rows), latitude=40)


def test_every_offered_unit_is_understood():
    content = text(table(("Month", "GHI", "Temperature (°C)")))
    possible = []
    for unit in question(content).choices:
        try:
            read_weather(content, latitude=40, radiation_unit=unit)
            possible.append(unit)
        except MissingInput as error:
            assert "extraterrestrial" in str(error)
    assert possible == ["kWh/m²/day"]


def test_temperature_without_a_unit():
    header = ("Month", "GHI (kWh/m²/day)", "Temperature")
    assert "read as °C" in assert_reads(text(table(header))).notes[0]
    fahrenheit = text(table(header, temperature=CELSIUS * 1.8 + 32))
    assert question(fahrenheit).choices == ("C", "F", "K")
    assert_reads(fahrenheit, temperature_unit="°F")


def test_columns_without_headings():
    content = text(table()[1:], "\t")
    assert question(content).choices == ("column 2", "column 3")
    given = {"radiation_column": "column 2", "radiation_unit": "kWh/m2/day"}
    assert question(content, **given).argument == "temperature_column"
    assert_reads(content, temperature_column="column 3", **given)


def test_two_places_side_by_side():
    rows = [["Month", "Oslo GHI (kWh/m²/day)", "Rome GHI (kWh/m²/day)"]]
    content = text(rows + [[MONTHS[m], KWH[m] / 2, KWH[m]] for m in range(12)])
    assert len(question(content).choices) == 2
    assert question(content, radiation_column="rome").argument == "temperature"
    assert_reads(content, radiation_column="rome", temperature=np.array(CELSIUS))


def test_tabs_that_align_columns():
    header, *rows = table()
    ragged = [[row[0], *[""] * (m % 11 > 0), *row[1:]] for m, row in enumerate(rows)]
    assert assert_reads(text([header, *ragged], "\t")).notes == ()


def test_a_blank_month_column_does_not_shift_the_headings():
    assert_reads(text(table(months=[""] * 12)))


def test_a_total_above_the_months_and_a_misspelt_month():
    header, *rows = table()
    assert_reads(text([header, ["Year", 4.2, 10.3], *rows]))
    with pytest.raises(InputError, match="lacks January"):
        assert_reads(text(table(months=["Jnauary", *MONTHS[1:]])))


def test_spreadsheet_day_numbers_that_start_in_july():
    days = [(datetime.date(2023, m, 1) - datetime.date(1899, 12, 30)).days for m in range(1, 13)]
    header, *rows = table(months=days)
    assert_reads(text([header, *rows[6:], *rows[:6]]))


def test_hours_of_sunshine_are_not_radiation():
    content = text(table(("Month", "Sun hours", "Temperature (°C)")))
    assert question(content).argument == "radiation_unit"
