import pytest

import fchart_widgets as fw

NAME = "example"


def test_it_is_found_by_its_entry_point():
    assert NAME in fw.methods(), "Install it first: python -m pip install -e ."


def test_it_broadcasts_and_keeps_to_physical_bounds():
    assert fw.check_method(fw.methods()[NAME])


def test_a_month_with_a_known_answer():
    system = fw.System(
        collector=fw.Collector(fr_tau_alpha=0.5, tau_alpha_ratio=1),
        array=fw.Array(area=10, radiation=[10] * 12),
        load=fw.Load(energy=[1550] * 12),
        method=NAME,
    )
    system.method.k = 1
    # January absorbs 0.5 * 10 * 10 * 31 = 1550 MJ, so Y is 1 and f is 1 - 1/e.
    assert system.result.fraction[0] == pytest.approx(0.632, abs=0.001)
