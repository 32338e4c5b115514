import gc
import pickle
import weakref
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import fchart_widgets as fw
from tests.random_designs import random_designs


@pytest.fixture
def system():
    return fw.System()


@pytest.fixture
def results(system):
    seen = []
    system.observe(lambda change: seen.append(change.new), "result")
    return seen


def test_each_kind_of_change_makes_one_result(system, results):
    system.array.area = 30
    system.site = fw.Site.named("Hamburg")
    system.site.albedo = [0.3] * 12
    system.method = "f-chart-air"
    system.correlations = {"sky": "klein-theilacker"}
    assert len(results) == 5 and results[-1] is system.result


def test_no_change_makes_none(system, results):
    system.array.area = 25
    system.site.ghi = list(system.site.ghi)
    system.method = "f-chart-liquid"
    assert results == []


def test_a_part_swapped_out_is_no_longer_followed(system, results):
    old, system.array = system.array, fw.Array(area=10)
    old.area = 99
    system.array.area = 11
    assert [result.case.array.area for result in results] == [10, 11]


def test_batches_make_one_result(system, results):
    with system.batch():
        system.array.area = 30
        with system.batch():
            system.tank = fw.Tank(volume=900)
    with system.array.hold_trait_notifications():
        system.array.area, system.array.tilt = 40, 50
    system.update(
        {"array.area": 5, "array": fw.Array(tilt=10), "correlations.sky": "klein-theilacker"}
    )
    assert len(results) == 3
    assert (system["array.area"], system["array.tilt"]) == (5, 10)


def test_a_failed_batch_is_undone(system, results):
    tank = system.tank
    with pytest.raises(fw.InputError), system.batch():
        system.array.area = 30
        system.tank = fw.Tank(ua=3)
        system.array.tilt = -5
    assert (system.array.area, system.tank, results) == (25, tank, [])


def test_an_edit_that_the_method_cannot_solve_is_undone(system):
    class Fragile(fw.Method):
        name = "fragile"

        def solve(self, case):
            return fw.Solution(np.full(12, 0.5 if case.array.area < 50 else np.nan))

    system.method = Fragile
    before = system.result
    with pytest.raises(fw.PluginError, match="'fragile' gave NaN"):
        system.array.area = 60
    assert system.array.area == 25 and system.result is before


def test_what_is_kept_between_edits_is_never_stale():
    for first, second in zip(
        random_designs(20, False, seed=1), random_designs(20, False, seed=2), strict=True
    ):
        system = fw.System(**first, method="f-chart-air")
        system.method = "phi-f-chart-tank-loss"
        for part in ("array", "collector", "hx", "load_hx", "tank", "load", "site"):
            for name, value in second[part].to_dict().items():
                setattr(getattr(system, part), name, value)
            assert_array_equal(system.result.solar, system.copy().result.solar)


def test_a_result_never_changes(system):
    system.method = "utilizability-hourly"
    result, twin = system.result, system.copy().result
    system.update({"method.inlet_temperature": [60] * 24, "array.area": 1})
    assert str(result.explain(1)) == str(twin.explain(1))
    assert result.method.inlet_temperature is None
    with pytest.raises(ValueError, match="read-only"):
        result.fraction[0] = 1
    with pytest.raises(Exception, match="read-only"):
        system.result = twin


def test_a_copy_is_independent(system):
    twin = system.copy()
    twin.array.area = 1
    assert system.array.area == 25 and twin.result.annual_fraction < system.result.annual_fraction


def test_a_pickled_system_is_live_and_its_arrays_stay_frozen(system):
    twin = pickle.loads(pickle.dumps(system))
    assert twin.result.annual_fraction == system.result.annual_fraction
    assert not twin.site.ghi.flags.writeable
    twin.array.area = 0
    assert twin.result.annual_fraction == 0


def test_holding_a_systems_notifications_is_a_batch(system, results):
    with system.hold_trait_notifications():
        system.array.area, system.tank.ua, system.site = 3, 1, fw.Site.named("Hamburg")
    assert len(results) == 1


def test_a_shared_part_drives_both_systems(system):
    other = fw.System(array=system.array, method="f-chart-air")
    system.array.area = 0
    assert system.result.annual_fraction == other.result.annual_fraction == 0


def test_a_method_keeps_its_parameters_when_returned_to(system):
    system.update({"method": "utilizability-hourly", "method.inlet_temperature": [60] * 24})
    system.method = "f-chart-liquid"
    system.method = "utilizability-hourly"
    assert system.method == "utilizability-hourly" and system.method.inlet_temperature[0] == 60


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("method", "fchart-liquid", "Did you mean 'f-chart-liquid'"),
        ("site", "Hamburg", "Site.named"),
        ("array", fw.Tank(), "must be a"),
        ("correlations", {"skye": "isotropic"}, "Did you mean 'sky'"),
        ("correlations", {"sky": "klein"}, "Did you mean 'klein-theilacker'"),
    ],
)
def test_wrong_parts_are_refused(system, results, name, value, message):
    with pytest.raises(fw.InputError, match=message):
        setattr(system, name, value)
    assert results == []


def test_correlations_cannot_change_unnoticed(system):
    with pytest.raises(TypeError, match="whole"):
        system.correlations["sky"] = "klein-theilacker"
    system.correlations |= {"sky": "klein-theilacker"}
    assert system.correlations["sky"] == "klein-theilacker"


def test_a_dropped_system_is_freed():
    reference = weakref.ref(fw.System())
    gc.collect()
    assert reference() is None


def test_a_design_pickled_by_the_first_release_opens():
    system = pickle.loads((Path(__file__).parent / "released_design.pickle").read_bytes())
    assert type(system.method) is fw.methods()["phi-f-chart"] and system.array.area == 31
    assert system.result.annual_fraction == pytest.approx(0.44372407)  # as that release gave


def test_the_tanks_layers_go_from_method_to_method_but_not_to_another_design():
    system = fw.System(method="f-chart-refit")
    system.method.nodes = 1
    system.method = "f-chart-liquid"
    system.method = "hourly-simulation"
    assert system.method.nodes == 1
    system.update({"method.nodes": 15, "method.seed": 5})
    system.method = "f-chart-refit"
    assert system.method.nodes == 10
    system.update(fw.System().parts())
    system.method = "hourly-simulation"
    assert (system.method.nodes, system.method.seed) == (3, 0)
