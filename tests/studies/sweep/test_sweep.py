import itertools
import math
import subprocess
import sys
import tracemalloc
from typing import ClassVar

import numpy as np
import pytest

import fchart_widgets as fw
from fchart_widgets.components.parameterized import Parameterized
from fchart_widgets.engine.system import values_by_path
from fchart_widgets.studies.sweep import chunks, progress
from tests import sample_designs as designs

idle_axes = pytest.mark.filterwarnings("ignore:.*has no effect")

NAMED = {"site": fw.Site.named, "collector": fw.Collector.preset}
MONEY = ["first_cost", "savings", "simple_payback", "discounted_payback", "cost_of_heat"]


class Saturating(fw.Method):
    name = "saturating"
    k = fw.parameter(1.0, low=0, high=3, unit="1/Y")
    stages = fw.parameter(1, low=1, high=5, integer=True)
    halved = fw.parameter(False)

    def solve(self, case):
        fraction = sum(1 - np.exp(-self.k * case.y / (n + 1)) for n in range(self.stages))
        return fw.Solution(fraction / self.stages / (2 if self.halved else 1))


class Counting(fw.Method):
    """Keeps the shape of every case, and the tilts that a quantity was derived for."""

    name = "counting"
    shapes: ClassVar[list] = []
    tilts: ClassVar[list] = []

    def solve(self, case):
        self.shapes.append(case.shape[:-1])
        case.remember("spy", lambda c: self.tilts.extend(np.ravel(c.array.tilt)))
        return fw.Solution(1 - np.exp(-case.y * case.storage / 75))


@pytest.fixture
def counting():
    system = fw.System(method=Counting)
    Counting.shapes.clear()
    Counting.tilts.clear()
    return system


def limit_chunks(monkeypatch, most):
    for name in ("FIRST", "FEWEST", "MOST"):
        monkeypatch.setattr(chunks.Pace, name, most)


def assert_equals_single_solves(system, axes, **options):
    found = fw.sweep(system, axes, monthly=True, **options)
    assert found.annual_fraction.dims == tuple(axes)
    arrays = {name: each.values for name, each in found.items()}
    for index in itertools.product(*(range(len(values)) for values in axes.values())):
        edits = {key: axes[key][at] for key, at in zip(axes, index, strict=True)}
        for key, value in edits.items():
            if isinstance(value, str) and key in NAMED:
                edits[key] = NAMED[key](value)
            elif isinstance(value, Parameterized):
                edits[key] = value.copy()
        single = system.copy()
        single.update(edits)
        result = single.result
        for name in ("annual_fraction", "fraction", "tilted_radiation"):
            np.testing.assert_allclose(
                arrays[name][index], getattr(result, name), rtol=0, atol=1e-9
            )
        for name in ("annual_solar", "annual_load", "solar", "auxiliary"):
            np.testing.assert_allclose(
                arrays[name][index], getattr(result, name), rtol=1e-9, atol=1e-6
            )
        assert arrays["annual_auxiliary"][index] == pytest.approx(result.auxiliary.sum(), abs=1e-5)
        assert arrays["valid"][index] == result.valid, edits
        for name in MONEY if "savings" in arrays else ():
            np.testing.assert_allclose(
                arrays[name][index], getattr(fw.appraise(single), name), rtol=1e-9
            )
    return found


def lossy(method):
    return fw.System(method=method, tank=fw.Tank(ua=4), load_hx=fw.HX(c_min=900, effectiveness=0.7))


@idle_axes
@pytest.mark.parametrize("method", list(fw.methods()))
def test_every_method_equals_its_single_solves(method, monkeypatch):
    limit_chunks(monkeypatch, 7)
    axes = {
        "array.area": [0, 8, 60],
        "site": ["Madison, WI", "Sydney, Australia"],
        "array.tilt": np.array([20, 70]),
        "tank.volume": [None, 500, 4000],
    }
    assert_equals_single_solves(lossy(method), axes, economics=True)


@idle_axes
@pytest.mark.parametrize("method", designs.MONTHLY_METHODS)
def test_every_numeric_parameter_can_be_swept(method):
    system = lossy(method)
    for path, declared in system.parameters().items():
        if not hasattr(declared, "usual") or path.startswith("economics"):
            continue
        low, high = declared.usual
        ends = [low + (high - low) * share for share in (0.3, 0.6)]
        ends = [round(end) for end in ends] if declared.integer else ends
        values = (
            ends if declared.values in (1, "monthly") else [[end] * declared.values for end in ends]
        )
        expected = []
        for value in values:
            single = system.copy()
            single.update({path: value})
            expected.append((single.result.annual_fraction, single.result.valid))
        found = fw.sweep(system, {path: values})
        fractions, valid = zip(*expected, strict=True)
        np.testing.assert_allclose(
            found.annual_fraction, fractions, rtol=0, atol=1e-9, err_msg=path
        )
        assert tuple(found.valid.values) == valid, path


@idle_axes
def test_only_the_site_with_another_places_name_is_not_valid():
    seville, madrid = fw.Site.named("Seville, Spain"), fw.Site.named("Madrid, Spain")
    system = fw.System(site=seville, load=fw.Load(hot_water=1000), method="f-chart-refit")
    misnamed = seville.copy(name="Oslo, Norway")
    for axes in (
        {"site": [misnamed, seville]},
        {"site": [misnamed, madrid]},
        {"site.name": ["Oslo, Norway", "Seville, Spain"]},
    ):
        for step in (1, -1):
            turned = {key: values[::step] for key, values in axes.items()}
            found = fw.sweep(system, turned | {"array.area": [20, 30]})
            assert found.valid.values.tolist() == [[False, False], [True, True]][::step]


def test_sites_and_collectors_that_differ_in_kind():
    madison = fw.Site.named("Madison, WI")
    sites = [
        madison,
        madison.copy(diffuse=None, albedo=designs.SNOW, name=""),
        fw.Site.named("São Paulo").copy(mains_temperature=18),
        madison.copy(latitude=70),
    ]
    collectors = [
        "unglazed",
        fw.Collector(iam={50: 0.9}),
        "selective",
        fw.Collector(iam={50: 0.8}),
        "air",
    ]
    found = assert_equals_single_solves(fw.System(), {"collector": collectors, "site": sites})
    assert len(set(found.site.values)) == 4
    assert found.latitude.values.tolist() == [site.latitude for site in sites]
    assert found.sel(collector="selective").annual_fraction.shape == (4,)


def test_components_choices_and_correlations():
    axes = {
        "hx.arrangement": list(fw.HX.parameters()["arrangement"].choices)[:2],
        "hx": [None, fw.HX(ua=800), fw.HX(ua=2000, arrangement="counterflow")],
        "correlations.sky": ["isotropic", "klein-theilacker"],
        "load": [fw.Load(hot_water=300), fw.Load(building_ua=200), fw.Load()],
    }
    found = assert_equals_single_solves(fw.System(), axes)
    assert found.hx.values.tolist() == ["hx", "ua=800", "ua=2000"]
    assert found.monthly_load.dims[-2:] == ("load", "month")


def test_a_monthly_parameter_takes_numbers_and_rows():
    found = assert_equals_single_solves(fw.System(), {"site.albedo": [0.2, designs.SNOW]})
    assert found["site.albedo"].values.tolist() == [0, 1]
    assert fw.sweep(fw.System(), {"site.albedo": designs.SNOW}).sizes == {"site.albedo": 12}


def test_a_dict_gives_the_labels():
    found = fw.sweep(fw.System(), {"site.albedo": {"grass": 0.2, "snow": designs.SNOW}})
    fraction = found.annual_fraction
    assert fraction.sel({"site.albedo": "snow"}) > fraction.sel({"site.albedo": "grass"})


def test_methods_by_name_class_and_instance():
    axes = {
        "array.area": [10, 40],
        "method": ["f-chart-air", Saturating, "phi-f-chart", Saturating(k=2)],
    }
    found = assert_equals_single_solves(fw.System(), axes)
    labels = ["f-chart-air", "saturating (default)", "phi-f-chart", "saturating (k=2)"]
    assert found.method.values.tolist() == labels


def test_a_plugins_parameters():
    system = fw.System(method=Saturating(k=2))
    axes = {
        "method.k": [0.5, 1.5],
        "method.stages": np.arange(1, 3),
        "method.halved": [False, True],
    }
    assert_equals_single_solves(system, axes)
    found = fw.sweep(system, {"k": [0.5, 2], "method": ["saturating", "f-chart-liquid"]})
    assert found.k.attrs["units"] == "1/Y"
    assert found.annual_fraction[1, 0] == pytest.approx(system.result.annual_fraction)
    np.testing.assert_allclose(found.annual_fraction[:, 1], fw.System().result.annual_fraction)


def test_a_method_that_replaces_an_input_does_not_compound_it(monkeypatch):
    class Steeper(Saturating):
        def prepare(self, case):
            return case.replace({"array.tilt": case.array.tilt + 10})

    limit_chunks(monkeypatch, 2)
    axes = {"method": [Steeper, "f-chart-liquid"], "array.area": [5, 10, 20, 40, 80]}
    assert_equals_single_solves(fw.System(method=Steeper), axes)


def test_a_method_written_for_one_design_is_solved_design_by_design():
    class Scalar(Saturating):
        def solve(self, case):
            return fw.Solution(np.full(12, math.tanh(case.array.area / 50 if self.k > 1 else 0)))

    with pytest.warns(UserWarning, match="one by one"):
        assert_equals_single_solves(
            fw.System(method=Scalar), {"array.area": [9, 30], "method.k": [0, 2]}
        )


def test_the_design_at_which_a_method_fails_is_named():
    class Brittle(Saturating):
        def solve(self, case):
            return fw.Solution(np.where(case.array.area == 30, np.nan, 0.5 + 0 * case.y))

    with pytest.raises(fw.PluginError, match="NaN") as caught:
        fw.sweep(fw.System(method=Brittle), {"array.area": [10, 30, 50]})
    assert caught.value.__notes__ == ["This was at array.area = 30.0."]


def test_hourly_weather_parts_sites_only_for_a_method_that_reads_it(counting):
    class Reader(fw.Method):
        def solve(self, case):
            return fw.Solution(np.full(12, case.site.hourly.ghi[0] / 1000))

    def site(level):
        hours = np.full(8760, level)
        return fw.Site(hourly=fw.HourlyWeather(hours, None, np.zeros(8760), 0), name=f"at {level}")

    sites = [site(100), site(200), site(300)]
    fw.sweep(counting, {"site": sites})
    assert Counting.shapes[-1] == (3,)
    found = fw.sweep(counting, {"site": sites, "method": [Reader]})
    np.testing.assert_allclose(found.annual_fraction[:, 0], [0.1, 0.2, 0.3])


def test_an_economics_axis_brings_the_economic_figures():
    axes = {"economics.life": [5, 30], "array.area": [10, 40], "economics.storage_cost": [0, 2]}
    found = assert_equals_single_solves(fw.System(economics=fw.Economics(currency="€")), axes)
    assert found.cost_of_heat.attrs["units"] == "€/kWh"


def test_labels_units_and_defaults():
    found = fw.sweep(fw.System(), {"array.tilt": range(0, 91, 45), "array.area": iter([10, 20])})
    assert set(found) == {
        "annual_fraction",
        "annual_solar",
        "annual_auxiliary",
        "annual_load",
        "valid",
    }
    assert found.valid.dims == ("array.tilt", "array.area")
    assert found.valid.dtype == bool
    assert [found[name].attrs["units"] for name in ("array.area", "annual_solar")] == ["m²", "MJ"]
    assert fw.sweep(fw.System(), {}, monthly=True).month.values.tolist() == list(range(1, 13))


def test_neither_the_system_nor_the_values_are_changed():
    system, areas, seen = fw.System(), np.array([10.0, 20.0]), []
    result, before = system.result, values_by_path(system)
    system.observe(seen.append)
    fw.sweep(system, {"array.area": areas, "method": ["f-chart-air", "phi-f-chart"]})
    assert system.result is result
    assert all(value is before[path] for path, value in values_by_path(system).items())
    assert not seen
    assert areas.flags.writeable


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_chunks_are_bounded_and_each_tilt_is_worked_out_once(order, counting, monkeypatch):
    limit_chunks(monkeypatch, 30)
    axes = [("array.area", range(5, 15)), ("array.tilt", range(11)), ("tank.volume", range(90, 97))]
    fw.sweep(counting, dict(axes[place] for place in order))
    sizes = [math.prod(shape) for shape in Counting.shapes]
    assert max(sizes) <= 30
    assert sum(sizes) == 770
    assert Counting.tilts == list(range(11))


def test_what_no_axis_touches_is_not_worked_out_again(counting):
    fw.sweep(counting, {"array.area": np.linspace(1, 99, 5000)})
    assert Counting.tilts == []


def test_memory_beyond_the_output_is_bounded():
    axes = {"array.area": np.linspace(5, 99, 2000), "tank.volume": np.linspace(500, 5000, 1000)}
    fw.sweep(fw.System(), {})
    tracemalloc.start()
    found = fw.sweep(fw.System(), axes, progress=False)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    # One array of every month of every design would take 192 MB.
    assert peak - found.nbytes < 100e6


@pytest.mark.parametrize(
    ("seconds", "low", "high"), [(1e-8, 65536, 65536), (1e-3, 256, 500), (0.1, 8, 8)]
)
def test_the_chunk_suits_the_methods_speed(seconds, low, high):
    pace = chunks.Pace()
    for _ in range(12):
        pace.record(pace.designs, 3e-4 + pace.designs * seconds)
    assert low <= pace.designs <= high


def test_progress_shows_only_when_long_and_wanted(capsys, monkeypatch):
    axes = {"array.area": np.linspace(1, 99, 2000)}
    monkeypatch.setattr(progress, "_QUIET", math.inf)
    fw.sweep(fw.System(), axes)
    monkeypatch.setattr(progress, "_QUIET", 0)
    fw.sweep(fw.System(), axes, progress=False)
    assert capsys.readouterr().err == ""
    fw.sweep(fw.System(), axes)
    assert "designs" in capsys.readouterr().err


def test_a_grid_that_cannot_fit_is_refused_before_it_starts(counting):
    with pytest.raises(fw.InputError, match=r"1,000,000,000,000,000 designs need .* GB"):
        fw.sweep(counting, {"array.area": range(10**7), "tank.volume": range(1, 10**8 + 1)})
    assert Counting.shapes == []


@pytest.mark.parametrize(
    ("axes", "message"),
    [
        ({"array.aera": [1]}, "Did you mean 'array.area'"),
        ({"tilt": [1]}, "Did you mean 'array.tilt'"),
        ({"array.area": 30}, "needs a list"),
        ({"site": "Madison, WI"}, "needs a list"),
        ({"array.area": []}, "no values"),
        ({"array.area": np.array([10, -1])}, "Array.area cannot be -1"),
        ({"array.area": np.array([10, np.nan])}, "cannot be nan"),
        ({"array.area": [10, None]}, "cannot be None"),
        ({"array.area": [10, True]}, "cannot be True"),
        ({"array.area": ["10"]}, "cannot be '10'"),
        ({"array.series": np.array([1, 1.5])}, "whole number"),
        ({"site.ghi": np.arange(12.0)}, "12 numbers"),
        ({"collector.fr_tau_alpha": [0.6, 65]}, "Did you mean 0.65"),
        ({"site": ["Atlantis Deep"]}, "No site matches"),
        ({"tank": [fw.Array()]}, "must be a Tank"),
        ({"method": ["f-chart"]}, "No method called"),
        ({"correlations.sky": ["perez!"]}, "No sky correlation"),
        ({"method": [Saturating], "k": [1], "method.k": [2]}, "given twice"),
        (["array.area"], "must be a dict"),
    ],
)
def test_bad_axes_are_refused_before_any_solve(axes, message, counting):
    with pytest.raises(fw.InputError, match=message):
        fw.sweep(counting, axes)
    assert Counting.shapes == []


def test_an_axis_with_no_effect_is_pointed_out():
    with pytest.warns(UserWarning, match=r"'tank.volume_per_area' has no effect.* by tank.volume"):
        fw.sweep(designs.process(), {"tank.volume_per_area": [50, 100]})
    with pytest.warns(UserWarning, match=r"'tank.ua' has no effect: the method does not use it"):
        fw.sweep(fw.System(), {"tank.ua": [1, 5]})
    with pytest.warns(UserWarning, match=r"overridden by load.energy\.$"):
        fw.sweep(designs.liquid_house(), {"load.hot_water": [1, 5]})


@pytest.mark.filterwarnings("error")
def test_an_axis_that_counts_for_some_design_or_figure_is_not():
    axes = {
        "tank.volume_per_area": [50, 100],
        "tank.volume": [None, 900],
        "economics.life": [9, 20],
    }
    assert len(np.unique(fw.sweep(designs.process(), axes).savings)) == 6


def test_sizing_and_appraisal_load_no_table_library():
    code = (
        "import sys, fchart_widgets as fw; s = fw.System(); "
        "fw.size(s); fw.optimize(s, 'array.tilt'); fw.appraise(s); "
        "print({'xarray', 'pandas', 'scipy', 'tqdm'} & set(sys.modules))"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert run.stdout.strip() == "set()"
