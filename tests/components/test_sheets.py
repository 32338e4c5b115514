"""A collector that keeps its data sheet."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

import fchart_widgets as fw
from fchart_widgets.designs import file as design_file
from tests.sample_designs import codes

ALONG = {20: 0.99, 40: 0.96, 60: 0.85, 70: 0.7}
ACROSS = {20: 1.08, 40: 1.37, 60: 1.4, 70: 1.1}
SHEETS = {
    "keymark": lambda: fw.Collector.from_iso9806(0.8, 3.5, 0.015, 2.5, 2.3, k50=0.94),
    "torio": lambda: fw.Collector.from_iso9806(0.8, 3.5, 0.015, 2.5, 2.3, model="torio"),
    "srcc": lambda: fw.Collector.from_srcc(0.69, -3.4, 3.0, -0.02, b0=0.19, b1=0.005, flow=0.02),
    "tubes": lambda: fw.Collector.from_iso9806(
        0.5, 1.1, 0.005, 3.0, iam=ALONG, iam_transverse=ACROSS, a5=12000
    ),
}
each_sheet = pytest.mark.parametrize("make", SHEETS.values(), ids=SHEETS)


def process(collector, method="utilizability-daily", temperature=70):
    load = fw.Load(process_power=20000, min_temperature=temperature)
    return fw.System(collector=collector, load=load, method=method)


def test_the_two_coefficients_of_a_sheet_are_its_line_at_40_k():
    slope = (3.5 + 40 * 0.015) * 2.3 / 2.5
    to_inlet = 1 / (1 + slope / (2 * 0.02 * 4190))
    sheet = SHEETS["keymark"]()
    assert (sheet.eta0, sheet.a1, sheet.a2) == (0.8, 3.5, 0.015)
    assert (sheet.fr_tau_alpha, sheet.fr_ul) == approx((0.736 * to_inlet, slope * to_inlet))
    assert fw.System(collector=sheet).result.case.collector.fr_ul == approx(sheet.fr_ul)


@pytest.mark.parametrize("sheet", [(0.82, 3.5, 0.05), (0.9, 11, 0.06)])
def test_a_steep_curve_is_taken(sheet):
    system = fw.System(collector=fw.Collector.from_iso9806(*sheet, gross_area=2))
    assert system.collector.fr_tau_alpha < sheet[0] and "a2-large" not in codes(system)


@each_sheet
@pytest.mark.parametrize(("name", "other"), [("fr_ul", "fr_tau_alpha"), ("fr_tau_alpha", "fr_ul")])
def test_setting_a_coefficient_scales_the_curve_and_leaves_the_other(make, name, other):
    system, first = process(make()), make()
    before, wanted = system.result.annual_fraction, round(0.8 * getattr(first, name), 2)
    results = []
    system.observe(results.append, "result")
    setattr(system.collector, name, wanted)
    edited = system.collector
    assert getattr(edited, name) == approx(wanted, abs=1e-11) and len(results) == 1
    assert getattr(edited, other) == approx(getattr(first, other))
    assert edited.a2 / edited.a1 == approx(first.a2 / first.a1)
    assert (system.result.annual_fraction > before) == (name == "fr_ul")
    assert first.copy(**{name: wanted}).to_dict() == edited.to_dict()


@each_sheet
@pytest.mark.parametrize(
    ("name", "values"),
    [("fr_ul", [1, 5]), ("fr_tau_alpha", [0.4, 0.7]), ("eta0", [0.4, 0.7]), ("a2", [0, 0.03])],
)
def test_an_axis_means_what_an_edit_does(make, name, values):
    singles = [process(make().copy(**{name: each})).result.annual_fraction for each in values]
    swept = fw.sweep(process(make()), {f"collector.{name}": values}).annual_fraction
    assert_allclose(swept, singles, atol=1e-9)
    assert abs(singles[0] - singles[1]) > 0.005


def test_a_sheets_figures_can_be_swept_from_two_coefficients_and_beside_them():
    axes = {"collector.eta0": [0.6, 0.8], "collector.a1": [2, 4], "collector.a2": [0.01, 0.02]}
    swept = fw.sweep(process(fw.Collector()), axes).annual_fraction
    single = process(fw.Collector(eta0=0.8, a1=2, a2=0.02)).result.annual_fraction
    assert swept.values[1, 0, 1] == approx(single)
    mixed = [fw.Collector(), *(make() for make in SHEETS.values())]
    swept = fw.sweep(process(fw.Collector()), {"collector": mixed, "collector.fr_ul": [2, 3]})
    singles = [process(each.copy(fr_ul=3)).result.annual_fraction for each in mixed]
    assert_allclose(swept.annual_fraction.values[:, 1], singles, atol=1e-9)


def test_editing_the_sheet_moves_the_coefficients_and_tells_their_observers():
    sheet, heard = SHEETS["keymark"](), []
    sheet.observe(heard.append, "fr_tau_alpha")
    before = sheet.fr_tau_alpha
    sheet.eta0 = 0.4
    assert sheet.fr_tau_alpha == approx(before / 2)
    assert [(each.old, each.new) for each in heard] == [(before, sheet.fr_tau_alpha)]


@pytest.mark.parametrize("edit", [{"model": "line"}, {"eta0": None}])
def test_a_sheet_can_be_dropped_for_its_line(edit):
    sheet = SHEETS["keymark"]()
    line = sheet.copy(**edit)
    assert (line.model, line.eta0, line.a2) == ("line", None, None)
    assert (line.fr_tau_alpha, line.fr_ul) == approx((sheet.fr_tau_alpha, sheet.fr_ul))


def test_contradictions_are_refused_and_change_nothing():
    with pytest.raises(fw.InputError, match="both fr_ul and a1"):
        fw.Collector(eta0=0.8, a1=3.5, fr_ul=6)
    sheet = SHEETS["keymark"]()
    with pytest.raises(fw.InputError, match=r"cannot give fr_tau_alpha = 0\.99"):
        sheet.fr_tau_alpha = 0.99
    assert sheet.to_dict() == SHEETS["keymark"]().to_dict()


@pytest.mark.parametrize("make", [fw.Collector, SHEETS["keymark"]])
@pytest.mark.parametrize("edit", [{"eta0": 0.5}, {"fr_ul": 2}, {"model": "line"}])
def test_a_refused_batch_puts_the_collector_back(make, edit):
    system = fw.System(collector=make())
    with pytest.raises(fw.InputError):
        system.update({f"collector.{k}": v for k, v in edit.items()} | {"array.area": -1})
    assert system.collector.to_dict() == make().to_dict()


@each_sheet
def test_a_sheet_is_saved_and_pickled_whole(make):
    system = process(make())
    opened = fw.System.from_file(design_file.dumps(system).encode())
    for twin in (opened, pickle.loads(pickle.dumps(system))):
        assert twin.collector.to_dict() == system.collector.to_dict()
        assert twin.result.annual_fraction == system.result.annual_fraction


def test_what_a_file_leaves_out_of_a_collector():
    def opened(keys):
        text = f'site = "Madison, WI"\nmethod = "f-chart-liquid"\n[collector]\n{keys}'
        return fw.System.from_file(text.encode()).collector

    assert (opened("").fr_tau_alpha, opened("").fr_ul) == (0.72, 4.0)
    assert opened("eta0 = 0.6\na1 = 2").to_dict() == fw.Collector(eta0=0.6, a1=2).to_dict()


def test_eta0_for_the_hemisphere_does_not_count_the_diffuse_loss_twice():
    def peak(**sheet):
        collector = fw.Collector.from_iso9806(0.8, 3.5, 0.015, 2.5, **sheet)
        return fw.System(collector=collector).result.case.curve.eta0

    assert peak(kd=0.9) == 0.8
    assert peak(kd=0.9, eta0_basis="hemispherical") == approx(0.8 / 0.985)
    # K = 1 − θ/90° has a mean of ½ over the hemisphere.
    assert peak(iam={45: 0.5}) == approx(0.8 / 0.925)


def test_the_f_chart_reads_the_curve_at_40_k_and_utilizability_at_its_inlet():
    sheet = fw.Collector(eta0=0.8, a1=3.0, a2=0.02, reference_temperature="inlet")
    assert_allclose(fw.System(collector=sheet).result.details["FRUL"], 3.8)
    inlet = np.linspace(30, 85, 12)
    system = process(sheet, temperature=inlet)
    assert_allclose(system.result.details["FRUL"], 3 + 0.02 * (inlet - system.site.temperature))
    assert "Slope of the curve at the working temperature" in str(system.result.explain(1))


def test_torios_line_computes_as_its_two_coefficients_do():
    line = fw.Collector(fr_tau_alpha=0.77859, fr_ul=4.9458, test_flow=0.02)
    assert process(SHEETS["torio"]()).result.solar == approx(process(line).result.solar, rel=1e-3)


@pytest.mark.parametrize(
    ("figures", "code"),
    [
        ({"b0": 0.94}, "b0-is-k50"),
        ({"b0": -0.22}, "b0-negative"),
        ({"fr_ul": 0.75}, "loss-in-btu"),
        ({"fr_tau_alpha": 0.45, "fr_ul": 0.23}, "loss-in-btu"),
        ({"fr_tau_alpha": 0.474, "fr_ul": 0.89, "b0": -0.75}, "b0-first-order"),
        ({"eta0": 0.8, "a1": 3.5, "a2": 0.15}, "a2-large"),
        ({"eta0": 0.8, "a1": 3.5, "aperture_area": 3}, "aperture-above-gross"),
        ({"b1": 0.1}, "b1-unused"),
        ({"eta0": 0.739, "a1": 0.351, "a2": 0.017}, "a1-unlikely"),
        ({"eta0": 0.939, "a1": 3.51}, "eta0-unlikely"),
        ({"eta0": 0.0739, "a1": 3.51}, "eta0-unlikely"),
        ({"eta0": 0.739, "a1": 3.51, "kd": 0.091}, "kd-unlikely"),
        ({"iam": {20: 0.99, 30: 0.098, 40: 0.97}}, "iam-unlikely"),
    ],
)
def test_an_implausible_collector_is_a_warning(figures, code):
    assert codes(fw.System(collector=fw.Collector(**figures)), "warning") == {code}


def test_real_collectors_raise_no_warning():
    tubes = fw.Collector.from_srcc(0.474, -0.89, 3.0, -0.01177, b0=-0.7534, b1=1.1963)
    for each in (*fw.Collector.presets().values(), *(make() for make in SHEETS.values()), tubes):
        assert not codes(process(each), "warning"), each
    assert process(tubes).result.case.angle_modifier(60) == approx(0.56, abs=0.005)


def test_a_librarys_collector_says_that_it_reads_high_even_when_reopened():
    (collector,) = fw.Collector.from_library(b"Name,Area,FRta,FRUL\nAE-32,3,0.691,3.4\n")
    saved = design_file.dumps(fw.System(collector=collector)).encode()
    assert "library-optimistic" in codes(fw.System.from_file(saved))
