import ipywidgets as w
import pytest
from pytest import approx

import fchart_widgets as fw
from fchart_widgets.components.parts import CORE
from fchart_widgets.units import UNIT_SYSTEMS
from fchart_widgets.widgets.controls import number_text
from fchart_widgets.widgets.controls.slider_range import slider_range, tidy
from tests.widgets.finding import find, text, visible


@pytest.fixture
def system():
    return fw.System()


def editors(controls):
    return find(controls, kind=w.FloatSlider), find(controls, kind=w.FloatText)


def test_a_control_is_linked_both_ways_and_follows_a_new_part(system):
    slider, entry = editors(fw.Controls(system, "array.area"))
    slider.value = 40
    assert (system.array.area, entry.value) == (40, 40)
    entry.value = 12.34
    assert (system.array.area, slider.value) == (12.34, 12.5)
    system.array = fw.Array(area=60)
    slider.value += 1
    assert system.array.area == 61


def test_a_value_beyond_the_slider_widens_it(system):
    slider, _ = editors(fw.Controls(system, "array.area"))
    system.array.area = 5000
    assert slider.max > slider.value == system.array.area == 5000


def test_a_refused_value_shows_its_message_and_changes_nothing(system):
    controls, before = fw.Controls(system, "collector.fr_tau_alpha"), system.result
    slider, entry = editors(controls)
    entry.value = 65
    assert "cannot be 65" in text(controls) and "0.65?" in text(controls)
    assert entry.value == 0.72 and system.result is before
    slider.value = 0.6
    assert "cannot" not in text(controls)


@pytest.mark.parametrize(
    ("typed_text", "area", "message"),
    [
        ("89,5", 89.5, ""),
        (" 1.234 ", 1.234, ""),
        ("1e2", 100, ""),
        ("1,200", 25, "Write 1.2 or 1200"),
        ("", 25, "Type a number"),
        ("nan", 25, "not a number"),
    ],
)
def test_what_a_browser_sends_is_read_or_refused(system, typed_text, area, message):
    controls = fw.Controls(system, "array.area")
    editors(controls)[1].set_state({"value": typed_text})
    assert system.array.area == editors(controls)[1].value == area and message in text(controls)


def test_an_optional_parameter_is_switched_on_and_remembers_its_value(system):
    controls = fw.Controls(system, "tank.volume")
    switch = find(controls, kind=w.Checkbox)
    assert "grows with the area" in text(controls)
    switch.value = True
    editors(controls)[1].value = 900
    switch.value = False
    assert system.tank.volume is None
    switch.value = True
    assert system.tank.volume == 900


def test_switching_on_starts_from_the_value_in_use(system):
    system.site = fw.Site.named("Sydney, Australia")
    before = system.result.annual_fraction
    for path in (
        "tank.volume",
        "array.azimuth",
        "array.radiation",
        "load.energy",
        "site.mains_temperature",
        "hx.factor",
    ):
        find(fw.Controls(system, path), kind=w.Checkbox).value = True
        assert system[path] is not None and system.result.annual_fraction == approx(
            before, abs=1e-3
        ), path


def test_monthly_values_are_edited_one_at_a_time_or_pasted(system):
    controls = fw.Controls(system, "load.hot_water")
    find(controls, kind=w.ToggleButton).value = True
    cells = [each for each in visible(controls) if isinstance(each, w.FloatText)]
    cells[7].value = 0
    assert list(system.load.hot_water) == [200] * 7 + [0] + [200] * 4
    find(controls, kind=w.Text).value = "1 2 3"
    assert "3 values" in text(controls)
    find(controls, kind=w.Text).value = "\t".join(["100,5"] * 12)
    assert list(system.load.hot_water) == [100.5] * 12 == [cell.value for cell in cells]
    find(controls, kind=w.ToggleButton).value = False
    assert system.load.hot_water == 100.5


def test_controls_speak_the_units_on_show(system):
    controls = fw.Controls(system, "load.hot_water_temperature", units="us")
    _, entry = editors(controls)
    assert entry.value == 140 and "°F" in text(controls)
    entry.value = 122
    assert system.load.hot_water_temperature == 50
    entry.value = 20
    assert "above 32 and up to 392 °F" in text(controls)


def test_a_whole_part_shows_only_what_the_method_reads(system):
    controls = fw.Controls(system, "tank", "method")
    assert "Tank loss" not in text(controls)
    find(controls, kind=w.Dropdown).value = "phi-f-chart-tank-loss"
    assert "Tank loss" in text(controls) and "Pebbles" not in text(controls)


def test_a_component_alone():
    collector = fw.Collector()
    controls = fw.Controls(collector, "iam")
    find(controls, kind=w.Text).value = "50°: 0.94, 70°: 0.8"
    assert collector.iam == ((50, 0.94), (70, 0.8))
    collector.iam = None
    assert find(controls, kind=w.Text).value == ""


def test_a_lecturer_sets_a_range(system):
    slider, _ = editors(fw.Controls(system, {"array.tilt": (30, 60)}))
    assert (slider.min, slider.max) == (30, 60)
    with pytest.raises(fw.InputError, match="must be \\(low, high\\)"):
        fw.Controls(system, {"array.tilt": (60, 30)})
    with pytest.raises(fw.InputError, match=r"Did you mean 'array\.area'"):
        fw.Controls(system, "array.aera")


@pytest.mark.parametrize("units", UNIT_SYSTEMS.values(), ids=UNIT_SYSTEMS)
def test_both_ends_of_every_slider_are_allowed(units):
    numbers = [
        each
        for _, kind, *_ in CORE.values()
        for each in kind.parameters().values()
        if hasattr(each, "usual")
    ]
    for declared in numbers:
        for value in (declared.typical, declared.low + 1e-6, declared.high):
            stops = slider_range(declared, declared.usual, value, units)
            ends = [tidy(units.take(end, declared.unit)) for end in (stops.low, stops.high)]
            assert stops.low < stops.high and all(map(declared.within, ends)), declared.name


@pytest.mark.parametrize(
    "row", ["1.5, 2, -3", "1.5,2,-3", "1,5; 2; −3", "[1.5 2 -3]", "1,5\t2\t-3\n", "1.50 2.000 -3"]
)
def test_rows_as_people_type_them(row):
    assert number_text.numbers(row) == [1.5, 2, -3]


@pytest.mark.parametrize(
    ("row", "message"), [("1,200 1,300", "decimal or thousands"), ("1 x", "'x' is not a number")]
)
def test_doubtful_rows_are_refused(row, message):
    with pytest.raises(fw.InputError, match=message):
        number_text.numbers(row)


def test_a_slider_gives_the_browser_whole_numbers():
    system = fw.System()
    controls = fw.Controls(system, "collector.fr_tau_alpha")
    slider = find(controls, kind=w.FloatSlider)
    sent = slider.get_state("step")
    assert all(type(number) is int for number in sent.values())
    assert sent["value"] / sent["step"] == approx(0.72 / slider.step)
    slider.set_state({"value": sent["value"] + sent["step"]})
    assert system.collector.fr_tau_alpha == round(0.72 + slider.step, 9)
    controls.close()


def test_a_small_tank_is_not_lost_at_the_foot_of_its_slider():
    controls = fw.Controls(fw.System(tank=fw.Tank(volume=200)), "tank.volume")
    assert find(controls, kind=w.FloatSlider).max == 1000
    controls.close()


def test_a_widened_slider_narrows_for_a_typed_value_and_not_under_the_hand(system):
    controls = fw.Controls(system, "array.area")
    slider = find(controls, kind=w.FloatSlider)
    system.array.area = 2500
    wide = slider.max
    slider.value = slider.step
    assert slider.max == wide > 2500
    system.array.area = 30
    assert (slider.max, slider.value) == (100, 30)
    controls.close()
