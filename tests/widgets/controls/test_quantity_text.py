import pytest

import fchart_widgets as fw
from fchart_widgets.units import unit_system
from fchart_widgets.widgets.controls.number_entry import NumberEntry
from fchart_widgets.widgets.controls.quantity_text import quantity
from tests.widgets.finding import find, text


@pytest.mark.parametrize(
    ("typed", "unit", "shown", "value"),
    [
        ("150 kW", "W", "si", 150_000),
        ("150kw", "W", "si", 150_000),
        ("6 %", "/year", "si", 0.06),
        ("6%", "%", "si", 6),
        ("60*0.7*2*41", "L/day", "si", 3444),
        ("60 x 0,7 × (1+1)", "L/day", "si", 84),
        ("3/2 m3/day", "L/day", "si", 1500),
        ("-40 F", "°C", "si", -40),
        ("100 °C", "°C", "us", 212),
        ("18 °F", "K", "si", 10),
        ("50", "m²", "us", 50),
        ("90 MMBtu", "kWh", "us", 900),
        ("900 therms", "kWh", "si", 900 * 29.3071),
        ("1.20 €/therm", "¤/kWh", "us", 12),
        ("1 m2", "m²", "us", 10.7639),
        ("1e3", "L", "si", 1000),
        ("120 €/MWh", "¤/kWh", "si", 0.12),
    ],
)
def test_it_is_read_in_the_units_on_show(typed, unit, shown, value):
    units = unit_system(shown).in_currency("€")
    assert quantity(typed, unit, units) == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("150 kWh", "Use W, Btu/h, kW"),
        ("6 %", "a unit that fits"),
        ("1,500 kW", "decimal or thousands"),
        ("1 500", "not a number"),
        ("2**999999", "not a number"),
        ("1/0", "not a number"),
        ("(2)(3)", "not a number"),
        ("__import__('os')", "not a number"),
        ("(" * 5000, "not a number"),
        ("", "Type a number"),
    ],
)
def test_what_could_be_misread_is_refused(typed, words):
    with pytest.raises(fw.InputError, match=words):
        quantity(typed, "W", unit_system("si"))


def test_a_box_takes_it_from_the_browser():
    system = fw.System()
    controls = fw.Controls(system, "load.process_power", units="us")
    box = find(controls, kind=NumberEntry)
    box.set_state({"value": "150 kW"})
    assert system.load.process_power == pytest.approx(150_000, rel=1e-9)
    box.set_state({"value": "150 m"})
    assert "Use W, Btu/h" in text(controls)
