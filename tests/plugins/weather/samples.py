"""One made-up climate, written out in each format as its publisher lays it out."""

import json
from functools import cache

import numpy as np
import pandas as pd
import pvlib

LATITUDE, LONGITUDE, ZONE = 40.0, -105.0, -7
DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
KWH = np.array([2.1, 2.9, 4.0, 5.1, 5.8, 6.5, 6.3, 5.6, 4.6, 3.4, 2.3, 1.8])
CELSIUS = np.array([-1.5, 0.5, 4.5, 9.0, 14.5, 20.0, 23.5, 22.0, 17.0, 10.5, 3.5, -0.5])


def cos_zenith(local_times, zone=ZONE, latitude=LATITUDE, longitude=LONGITUDE):
    utc = (local_times - pd.Timedelta(hours=zone)).tz_localize("UTC")
    zenith = pvlib.solarposition.get_solarposition(utc, latitude, longitude)["zenith"].to_numpy()
    return np.maximum(np.cos(np.radians(zenith)), 0)


@cache
def year(first=2001, last=None, minutes=60, sampled=0.5, zone=ZONE):
    """Weather by the start of each step. The sun is placed `sampled` of the way through it."""
    end = str((last or first) + 1)
    starts = pd.date_range(str(first), end, freq=f"{minutes}min", inclusive="left")
    height = cos_zenith(starts + pd.Timedelta(minutes=minutes * sampled), zone)
    season = -np.cos(2 * np.pi * (starts.day_of_year.to_numpy() - 20) / 365)
    return pd.DataFrame(
        {
            "ghi": np.rint(750 * height).astype(int),
            "dhi": np.rint(250 * height).astype(int),
            "dni": np.where(height > 0, 500, 0),
            "t": np.round(9 + 12 * season + 6 * height, 1),
        },
        index=starts,
    )


def lines(head, frame, row):
    return "\n".join([*head, *(row(r.Index, r) for r in frame.itertuples())]) + "\n"


def epw(frame, location="Test Town,CO,USA,Own,1,40.0,-105.0,-7.0,1600", comment="", minute=0):
    head = [f"LOCATION,{location}", "DESIGN CONDITIONS,0", "TYPICAL/EXTREME PERIODS,0"]
    head += ["GROUND TEMPERATURES,0", "HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0", "COMMENTS 1,"]
    head += [f"COMMENTS 2,{comment}", "DATA PERIODS,1,1,Data,Monday, 1/ 1,12/31"]
    return lines(
        head,
        frame,
        lambda t, r: (
            f"{t.year},{t.month},{t.day},{t.hour + 1},{t.minute + minute},?,{r.t},0,50,83000,0,0,0,"
            f"{r.ghi},{r.dni},{r.dhi}" + ",0" * 19
        ),
    )


def tmy2(frame):
    return lines(
        [" 12345 TEST TOWN              CO  -7 N 40  0 W 105  0  1600"],
        frame,
        lambda t, r: (
            f" 88{t.month:02}{t.day:02}{t.hour + 1:02}00000000{r.ghi:04}A0{r.dni:04}A0{r.dhi:04}A0"
            f"{'0' * 32}{round(r.t * 10):04}{'0' * 71}"
        ),
    )


def tmy3(frame):
    head = ['123456,"TEST TOWN, NORTH",CO,-7.0,40.000,-105.000,1600']
    head += [
        "Date (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2),GHI source,DNI (W/m^2),"
        "DHI (W/m^2),GH illum (lx),Dry-bulb (C),Dew-point (C)"
    ]
    return lines(
        head,
        frame,
        lambda t, r: (
            f"{t.month:02}/{t.day:02}/{t.year},{t.hour + 1:02}:00,0,{r.ghi},1,{r.dni},{r.dhi},0,"
            f"{r.t},-20.5"
        ),
    )


def sam(frame):
    head = ["Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation"]
    head += ["Own,1,Test Town,CO,USA,40.0,-105.0,-7,1600", "Year,Month,Day,Hour,GHI,DNI,DHI,Tdry"]
    return lines(
        head,
        frame,
        lambda t, r: f"{t.year},{t.month},{t.day},{t.hour},{r.ghi},{r.dni},{r.dhi},{r.t}",
    )


def nsrdb(frame, minute=30, zone=ZONE):
    head = ["Source,Location ID,City,Latitude,Longitude,Time Zone,Elevation,Local Time Zone"]
    head += [f"NSRDB,1,-,40.0,-105.0,{zone},1600,-7"]
    head += ["Year,Month,Day,Hour,Minute,Clearsky GHI,DHI,DNI,GHI,Dew Point,Temperature"]
    return lines(
        head,
        frame,
        lambda t, r: (
            f"{t.year},{t.month},{t.day},{t.hour},{t.minute + minute},900,{r.dhi},{r.dni},{r.ghi},"
            f"-20,{r.t}"
        ),
    )


def pvgis_csv(frame):
    head = ["Latitude (decimal degrees): 40.000", "Longitude (decimal degrees): -105.000"]
    head += ["Elevation (m): 1600.0", "Irradiance Time Offset (h): 0.25", "month,year"]
    head += [*(f"{month},2001" for month in range(1, 13)), "time(UTC),T2m,G(h),Gb(n),Gd(h)"]
    table = lines(head, frame, lambda t, r: f"{t:%Y%m%d:%H%M},{r.t},{r.ghi},{r.dni},{r.dhi}")
    return f"{table}\nT2m: temperature (degree Celsius)\n"


def pvgis_json(frame):
    location = {"latitude": LATITUDE, "longitude": LONGITUDE, "irradiance_time_offset": 0.25}
    hours = [
        {"time(UTC)": f"{r.Index:%Y%m%d:%H%M}", "T2m": r.t, "G(h)": r.ghi, "Gd(h)": r.dhi}
        for r in frame.itertuples()
    ]
    return json.dumps({"inputs": {"location": location}, "outputs": {"tmy_hourly": hours}})


def pvgis_epw(frame):
    location = "unknown,-,unknown,ECMWF/ERA,unknown,40.0,-105.0,-7,1600"
    return epw(frame, location, "Irradiance Time Offset (h):-0.75")


def pvgis_monthly():
    head = "Latitude (decimal degrees):\t40.000\nLongitude (decimal degrees):\t-105.000\n\n"
    head += "year\t\tmonth\t\tH(h)_m\t\tH(i_opt)_m\t\tKd\t\tT2m\n"
    rows = [
        f"{y}\t\t{MONTHS[m]}\t\t{KWH[m] * (DAYS[m] + (y == 2020 and m == 1)):.2f}\t\t150.5\t\t0.40"
        f"\t\t{CELSIUS[m]}\n"
        for y in (2019, 2020)
        for m in range(12)
    ]
    return head + "".join(rows) + "\nH(h)_m: on the horizontal (kWh/m2/mo)\n"


def power_header(unit, standard="LST"):
    return [
        "-BEGIN HEADER-",
        f"NASA/POWER test data in {standard}",
        "Location: Latitude  40.0   Longitude -105.0 ",
        f"ALLSKY_SFC_SW_DWN     Shortwave ({unit}) ",
        f"ALLSKY_SFC_LW_DWN     Longwave ({unit}) ",
        "T2M                   Air (C) ",
        "-END HEADER-",
    ]


def power_daily():
    head = [*power_header("MJ/m^2/day"), "YEAR,DOY,ALLSKY_SFC_LW_DWN,ALLSKY_SFC_SW_DWN,T2M"]
    rows = [
        f"2020,{day.day_of_year},25.5,{KWH[day.month - 1] * 3.6:.2f},{CELSIUS[day.month - 1]}"
        for day in pd.date_range("2020-01-01", "2020-12-31")
    ]
    return "\n".join(head + rows) + "\n"


def power_hourly(frame, standard="LST"):
    head = [*power_header("Wh/m^2", standard), "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,T2M"]
    return lines(head, frame, lambda t, r: f"{t.year},{t.month},{t.day},{t.hour},{r.ghi},{r.t}")


def power_months(years=()):
    head = ["PARAMETER", *["YEAR"] * bool(years), *map(str.upper, MONTHS), "ANN"]
    rows = [
        [name, *prefix, *map(str, values), "4.2"]
        for name, values in (("ALLSKY_SFC_SW_DWN", KWH), ("T2M", CELSIUS))
        for prefix in [[str(each)] for each in years] or [[]]
    ]
    return "\n".join([*power_header("kW-hr/m^2/day"), *map(",".join, [head, *rows])]) + "\n"


def power_json(keys_by_month, other_keys=()):
    def by_key(values):
        dated = {key: values[m] for m, keys in enumerate(keys_by_month) for key in keys}
        return dated | dict.fromkeys(other_keys, 4.2)

    return json.dumps(
        {
            "geometry": {"coordinates": [LONGITUDE, LATITUDE, 1600]},
            "properties": {"parameter": {"ALLSKY_SFC_SW_DWN": by_key(KWH), "T2M": by_key(CELSIUS)}},
            "header": {"title": "NASA/POWER test data"},
            "parameters": {"ALLSKY_SFC_SW_DWN": {"units": "kW-hr/m^2/day"}, "T2M": {"units": "C"}},
        }
    )


def table(
    header=("Month", "GHI (kWh/m²/day)", "Temperature (°C)"),
    months=MONTHS,
    ghi=KWH,
    temperature=CELSIUS,
):
    """A person's own table, as rows."""
    return [list(header), *(list(row) for row in zip(months, ghi, temperature, strict=False))]


def text(rows, separator=",", decimal="."):
    def cell(value):
        return value if isinstance(value, str) else f"{value:.10g}".replace(".", decimal)

    return "".join(separator.join(map(cell, row)) + "\n" for row in rows)


def across(rows):
    return [list(row) for row in zip(*rows, strict=True)]
