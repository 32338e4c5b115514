import pytest

import fchart_widgets as fw

CODES = {"parent-prepare-skipped", "override-without-effect"}


def extended(example, parent, calls_super=True):
    class Child(fw.methods()[parent]):
        name = "child"
        dust = fw.parameter(0.0, low=0, high=1)

        def prepare(self, case):
            case = super().prepare(case) if calls_super else case
            return case.override(tau_alpha_ratio=(1 - self.dust) * case.tau_alpha_ratio)

    system = fw.examples()[example]
    system.method = Child
    return system


def codes(system):
    return CODES & {flag.code for flag in system.result.flags}


@pytest.mark.parametrize(
    ("example", "parent", "is_used"),
    [
        ("hotel", "f-chart-refit", True),
        ("pool", "pool", True),
        ("hotel", "hourly-simulation", False),
        ("en-15316", "en-15316", False),
        ("direct-gain", "direct-gain", False),
    ],
)
def test_an_override_counts_or_is_warned_of(example, parent, is_used):
    system = extended(example, parent)
    assert not codes(system)
    system.method.dust = 0.2
    assert codes(system) == (set() if is_used else {"override-without-effect"})


def test_a_sweep_marks_the_designs_whose_override_is_lost():
    system = extended("en-15316", "en-15316")
    assert fw.sweep(system, {"method.dust": [0, 0.1, 0.2]}).valid.values.tolist() == [1, 0, 0]


def test_leaving_out_the_parents_prepare_is_warned_of():
    system = extended("hotel", "phi-f-chart-open-loop", calls_super=False)
    assert codes(system) == {"parent-prepare-skipped"} and not system.result.valid
    assert not codes(extended("house", "f-chart-liquid", calls_super=False))
