"""What the methods say of themselves: their measured errors, and the designs that they suit."""

import re
from pathlib import Path

import pytest

import fchart_widgets as fw
from tests.sample_designs import codes
from validation import pools_and_passive

DOCS = Path(__file__).parents[3] / "docs"
LOADS = {"hot water": "water", "house": "space", "process": "process"}


def table(page, heading):
    """The rows of the first table under a heading."""
    section = (DOCS / page).read_text(encoding="utf-8").partition(f"## {heading}\n")[2]
    lines = re.search(r"(^\|.*\n)+", section, re.MULTILINE)[0].splitlines()[2:]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def test_the_table_of_every_method_has_the_errors_that_the_methods_declare():
    declared = {
        name: dict(each.suits.loads)
        for name, each in fw.methods().items()
        if each.__module__.startswith("fchart_plugins") and any(each.suits.loads.values())
    }
    listed = {}
    for method, _, errors, _ in table("validation.md", "Every method"):
        name = method.strip("`")
        by_load = {LOADS[load]: float(v) for v, load in re.findall(r"([\d.]+) \((.+?)\)", errors)}
        listed[name] = by_load or dict.fromkeys(declared[name], float(errors))
    assert listed == declared


def test_en_15316_declares_the_errors_of_its_default_form():
    method = fw.methods()["en-15316"]()
    rows = table("validation.md", "Water heaters, air systems and EN 15316")
    measured = {
        LOADS[title.partition(",")[0].lower()]: float(annual_rms)
        for title, *_, annual_rms, _ in rows
        if title.endswith(method.form)
    }
    assert method.suits.loads == measured


def test_the_tables_of_pools_and_houses_have_the_rows_of_their_script():
    listed = [row[1] for page in ("pools.md", "passive.md") for row in table(page, "Error")]
    rows = pools_and_passive.ROWS.values()
    assert listed == [label for each in rows for label in ("usual", "real hours", *each)]


@pytest.mark.parametrize(
    "method",
    ["f-chart-liquid", "f-chart-air", "en-15316", "phi-f-chart", "utilizability-tracking"],
)
def test_a_tank_limit_below_the_hot_water_is_warned_of(method):
    system = fw.System(load=fw.Load(building_ua=250, hot_water=200), method=method)
    assert "above-tank-limit" not in codes(system)
    system.tank.max_temperature = 45
    assert "above-tank-limit" in codes(system, "warning")
    system.load.hot_water = 0
    assert "above-tank-limit" not in codes(system)
