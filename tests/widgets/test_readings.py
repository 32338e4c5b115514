"""The values under the pointer."""

import json
import re
from html import unescape

import pytest

import fchart_widgets as fw
from tests.widgets.finding import text


def readings(view):
    return json.loads(unescape(re.search(r'data-readings="([^"]*)', text(view))[1]))


def test_a_month_reads_each_bars_own_height_in_the_units_shown():
    system = fw.System(load=fw.Load(energy=[36000] * 12))
    january = readings(fw.View(system, "energy", units="kwh"))[0][2].splitlines()
    solar = 10000 * system.result.fraction[0]
    assert january[:3] == [
        "Jan",
        f"Solar: {solar:,.0f} kWh",
        f"Auxiliary: {10000 - solar:,.0f} kWh",
    ]


def test_the_f_charts_months_come_first_and_give_their_fraction():
    system = fw.System()
    view = fw.View(system, "f-chart")
    view.pin()
    system.array.area = 40
    found = [words.splitlines() for *_, words in readings(view)]
    assert found[0][0] == f"Jan: f = {system.result.fraction[0]:.3f}"
    assert re.fullmatch(r"X, .*\(corrected\): [\d.]+", found[0][1])
    assert all(": f = " in lines[0] for lines in found[:12]) and found[12][0] == "f = 0.1"
    assert found[-1][0].endswith("pinned")


def test_an_error_bars_ends_are_not_passed_off_as_errors():
    for *_, words in readings(fw.View(fw.System(), "methods")):
        assert words.splitlines()[-1].startswith("Annual solar fraction: ")


@pytest.mark.parametrize(
    ("example", "method", "chart"),
    [("house", "hourly-simulation", "week"), ("pool", "pool-simulation", "week-of-warmth")],
)
def test_a_week_reads_hour_by_hour(example, method, chart):
    system = fw.examples()[example]
    system.method = method
    found = [words.splitlines() for *_, words in readings(fw.View(system, chart))]
    assert len(found) == 7 * 24 and found[13][0].endswith(", 13 to 14 h")
    for _, *values in found:
        names = [each.partition(":")[0] for each in values]
        assert len(set(names)) == len(names) > 1


@pytest.mark.slow
def test_every_plot_has_readings():
    system = fw.System()
    for name, kind in fw.charts().items():
        if kind().applies(system) and isinstance(kind().draw(system), fw.plot.Plot):
            assert readings(fw.View(system, name)), name
