import ipywidgets as w
import pytest
from pytest import approx

import fchart_widgets as fw
from tests.widgets.finding import find, press, text


@pytest.mark.parametrize(
    ("title", "entry", "collector"),
    [
        (
            "Enter a Solar Keymark sheet…",
            "fw-a1",
            fw.Collector.from_iso9806(0.8, 3.1, 0.01, 2.5, 2.3, k50=0.93, a5=8000, name="Mine"),
        ),
        (
            "Enter an SRCC sheet…",
            "fw-slope",
            fw.Collector.from_srcc(0.7, -3.1, 3, -0.02, b0=0.1, b1=0.05).copy(a5=9000),
        ),
    ],
)
def test_a_sheets_form_reopens_filled_in(title, entry, collector):
    bench = fw.Workbench(fw.System(collector=collector))
    find(bench, "fw-sections").value = "Collector"
    find(bench, "fw-collector-menu").value = title
    field = find(find(bench, "fw-sheet"), entry, w.FloatText)
    assert field.value == 3.1
    field.value = 2.9
    press(bench, "Use this collector")
    assert bench.system.collector.to_dict() == approx(collector.copy(a1=2.9).to_dict())
    bench.close()


def keymark_form():
    bench = fw.Workbench()
    find(bench, "fw-sections").value = "Collector"
    find(bench, "fw-collector-menu").value = "Enter a Solar Keymark sheet…"
    return bench, find(find(bench, "fw-sheet"), "fw-a1", w.FloatText)


def test_a_form_with_a_refused_entry_is_not_used():
    bench, a1 = keymark_form()
    a1.set_state({"value": "3.5.1"})
    press(bench, "Use this collector")
    assert bench.system.collector.model == "line"
    assert "was not accepted for: Loss a1." in text(bench)
    assert a1.value == 3.5
    press(bench, "Use this collector")
    assert bench.system.collector.a1 == 3.5
    bench.close()


def test_a_comma_is_decimal_where_thousands_would_be_impossible():
    bench, a1 = keymark_form()
    a1.set_state({"value": "1,395"})
    press(bench, "Use this collector")
    assert bench.system.collector.a1 == 1.395
    find(bench, "fw-sections").value = "Load"
    find(bench, "fw-hot_water", w.FloatText).set_state({"value": "1,395"})
    assert bench.system.load.hot_water == 200 and "decimal or thousands" in text(bench)
    bench.close()


def test_a_new_sheet_does_not_start_from_the_last_one():
    bench, a1 = keymark_form()
    usual = a1.value
    a1.value = 1.2
    press(bench, "Use this collector")
    menu = find(bench, "fw-collector-menu")
    menu.value = "selective"
    menu.value = "Enter a Solar Keymark sheet…"
    assert a1.value == usual != 1.2
    bench.close()
