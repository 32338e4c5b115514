"""Tables that people make themselves, in a text file, a workbook or the clipboard."""

import re

import fchart_widgets as fw
from fchart_plugins.weather.tables import columns, series
from fchart_plugins.weather.tables.documents import is_json
from fchart_plugins.weather.tables.layout import monthly_columns
from fchart_plugins.weather.tables.monthly import monthly_weather
from fchart_plugins.weather.tables.place import place, utc_offset
from fchart_plugins.weather.tables.times import step_seconds
from fchart_plugins.weather.tables.units import SECONDS_A_DAY


class MonthlyTable(fw.WeatherReader):
    """A table of twelve months, by rows or by columns."""

    name = "monthly-table"
    arguments = columns.ARGUMENTS

    def recognises(self, file: fw.WeatherFile) -> bool:
        return not is_json(file) and bool(monthly_columns(file.rows)[0])

    def read(self, file: fw.WeatherFile) -> fw.Weather:
        found, notes = monthly_columns(file.rows)
        if not found:
            raise fw.InputError("It holds no table of months.")
        return monthly_weather(file, found, notes, **place(file))


class TimeSeries(fw.WeatherReader):
    """A table with a dated row for each day, hour or less, such as a logger writes."""

    name = "time-series"
    arguments = series.ARGUMENTS

    def recognises(self, file: fw.WeatherFile) -> bool:
        return not is_json(file) and series.header_row(file.rows) is not None

    def read(self, file: fw.WeatherFile) -> fw.Weather:
        at, table = series.header_row(file.rows), series.series_table(file.rows)
        if at is None or table is None:
            raise fw.InputError("It holds no table with a date in each row.")
        clock, header = table.clock, " ".join(file.rows[at])
        ends = clock.counts_to_24 or re.search(r"(?i)(period|hour).?end", header)
        notes = []
        if (
            not ends
            and "timestamps" not in file.arguments
            and step_seconds(clock.times) < SECONDS_A_DAY
        ):
            notes.append(
                "Each time was read as the start of its interval. "
                "Give timestamps='end' or 'instant' if it is not."
            )
        offset = utc_offset(file) if clock.utc_offset is None else clock.utc_offset
        in_utc = offset == 0 or (offset is None and re.search(r"\bUTC\b(?![-+])", header))
        stamp, offset = "end" if ends else "start", 0 if in_utc else offset
        weather = series.series_weather(
            file, clock.times, table.columns, stamp, notes, utc_offset=offset, **place(file)
        )
        return series.on_local_time(file, weather) if in_utc else weather
