"""`validate` and `fit`, mostly against references whose answer is known."""

import numpy as np
import pytest
from pytest import approx

import fchart_widgets as fw


class Saturating(fw.Method):
    name = "saturating"
    k = fw.parameter(1.0, low=0, high=3, help="Steepness")

    def solve(self, case):
        return fw.Solution(fraction=1 - np.exp(-self.k * case.y))


class Flat(fw.Method):
    name = "flat"
    level = fw.parameter(0.5, low=0.3, high=1)
    unused = fw.parameter(2.0)

    def solve(self, case):
        return fw.Solution(self.level * np.ones(12))


def test_the_first_plugin_needs_no_other_argument(fresh_plugins):
    fw.register(Saturating)
    found = fw.validate("saturating")
    assert "hourly-simulation: 300 designs (space and water heating), 60 sites" in repr(found)
    assert 0 < found.rms < 0.15
    fitted = fw.fit("saturating", load="process", sites=10)
    assert fitted.after.rms < fitted.before.rms
    assert fw.System(method=fitted.method).method.k == fitted.parameters["k"] < 1
    assert fw.methods()["saturating"]().k == 1


def test_a_known_offset_is_what_is_measured():
    found = fw.validate([Flat(level=0.4), Flat], against=Flat, sites=3)
    assert found.errors["flat"] == approx((-0.1, 0.1, -0.1, 0.1, -0.1))
    assert found.errors["flat (2)"] == approx((0,) * 5)
    with pytest.raises(fw.InputError, match="several methods"):
        found.rms  # noqa: B018


def test_a_point_can_be_rebuilt_from_its_row():
    row = fw.validate(Saturating, load="water", sites=2, designs=2).to_frame().iloc[-3]
    system = fw.System(site=fw.Site.named(row["site"]), load=fw.Load(), method="hourly-simulation")
    system.update({path: value for path, value in row.items() if "." in path})
    assert row["reference"] == approx(system.result.fraction[row["month"] - 1])
    assert row["fraction"] == approx(1 - np.exp(-row["Y"]))


def test_the_seed_sets_the_sample_and_vary_widens_it():
    options = {"against": Flat, "sites": 3, "vary": {"tank.ua": (2, 3)}}
    first, again, other = (fw.validate(Saturating, seed=s, **options).to_frame() for s in (1, 1, 2))
    assert first.equals(again) and set(first.site) != set(other.site)
    assert first["tank.ua"].between(2, 3).all() and first["tank.ua"].nunique() == 15


def test_the_load_suits_the_method():
    assert "(water heating)" in repr(fw.validate("f-chart-dhw", against=Flat, sites=1))


def test_around_a_system():
    system = fw.examples()["hot-water"]
    points = fw.validate(Saturating, system=system, against=Flat, sites=4).to_frame()
    assert points.site.iloc[0] == system.site.name and points.site.str.contains("Spain").all()
    assert points["array.area"].between(2, 8).all()


@pytest.mark.parametrize(
    "fraction",
    [lambda case: case.y / (1 + case.y.max()), lambda case: case.y / (1 + max(case.y.tolist()))],
)
def test_a_method_that_does_not_broadcast_is_solved_singly(fraction):
    class Scalar(fw.Method):
        def solve(self, case):
            return fw.Solution(fraction(case))

    points = fw.validate(Scalar, against=Flat, sites=2).to_frame()
    assert np.allclose(
        points.fraction, points.Y / (1 + points.groupby("design").Y.transform("max"))
    )


def test_against_measurements_the_year_is_weighted_by_the_measured_load():
    table = {"month": [1, 7], "solar": [300, 90], "load": [1000, 100]}
    found = fw.validate(Flat, system=fw.System(), measured=table)
    assert found.bias == approx((0.2 - 0.4) / 2)
    assert found.rms == approx(np.sqrt(0.1))
    assert found.annual_bias == approx(0.5 - 390 / 1100)


def test_the_page_has_three_pictures_and_names_stay_text():
    named = type("Named", (Flat,), {"name": "<b>$x"})
    page = fw.fit(named, against=Saturating, sites=3)._repr_html_()
    assert page.count("data:image/png") == 3 and "<b>$x" not in page


def test_fit_recovers_a_known_value_on_other_sites():
    start = Saturating(k=0.0)
    fitted = fw.fit(start, against=Saturating(k=0.6), sites=10)
    assert fitted.method.k == approx(0.6, abs=1e-4) and start.k == 0
    assert fitted.after.rms < 1e-4 < fitted.before.rms
    assert len(fitted.held_out) == 3
    assert set(fitted.validation.to_frame().site) == set(fitted.held_out)


def test_what_is_held_out_has_no_say_in_the_fit():
    levels = {"Madison, WI": 0.4, "Madrid, Spain": 0.8}
    systems = [fw.System(site=fw.Site.named(name)) for name in levels]
    fitted = fw.fit(Flat, "level", system=systems, measured=[[v] * 12 for v in levels.values()])
    assert fitted.method.level == approx(0.8 if "Madison" in fitted.held_out[0] else 0.4, abs=1e-4)
    assert fitted.after.rms == approx(0.4, abs=1e-4)


def test_one_installation_holds_out_months_and_limits_are_kept():
    fitted = fw.fit(Flat, system=fw.System(), measured=[0.1] * 12)
    assert fitted.parameters == approx({"level": 0.3, "unused": 2}, abs=1e-4)
    assert fitted.held_out == (2, 5, 8, 11)
    assert "level ended at its limit" in repr(fitted) and np.isnan(fitted.standard_errors["level"])
    assert "unused makes no difference" in repr(fitted)


def test_a_validation_says_which_reference_it_used():
    given = Flat(level=0.7)
    found = fw.validate(Saturating, against=given, sites=1)
    given.level = 0.9
    assert (found.against, found.reference.level) == ("flat", 0.7)
    assert "The reference is flat with level = 0.7, unused = 2." in repr(found)
    assert "level = 0.7" in found._repr_html_()
    usual = fw.validate(Saturating, sites=1, designs=1)
    assert usual.reference == "hourly-simulation" and "nodes = 3" in repr(usual)
    measured = fw.validate(Flat, system=fw.System(), measured=[0.5] * 12)
    assert (measured.against, measured.reference) == ("measurements", None)


def test_the_standard_error_of_a_level_is_that_of_a_mean():
    months = np.random.default_rng(0).uniform(0.4, 0.8, 12)
    fitted = fw.fit(Flat, system=fw.System(), measured=months)
    used = np.delete(months, np.subtract(fitted.held_out, 1))
    error = used.std(ddof=1) / np.sqrt(used.size)
    assert fitted.standard_errors == approx({"level": error, "unused": np.inf}, rel=1e-3)
    assert f"± {error:.2g}" in repr(fitted)


def test_twelve_equal_months_at_a_site_count_as_one_observation():
    sites = fw.Site.search()[::100][:16]
    levels = dict(zip((site.name for site in sites), np.linspace(0.4, 0.9, 16), strict=True))
    systems, tables = [fw.System(site=s) for s in sites], [[v] * 12 for v in levels.values()]
    fitted = fw.fit(Flat, "level", system=systems, measured=tables)
    used = np.array([level for name, level in levels.items() if name not in fitted.held_out])
    error = used.std(ddof=1) / np.sqrt(used.size)
    assert fitted.standard_errors["level"] == approx(error, rel=1e-3)


def test_parameters_that_only_act_together_have_no_standard_error():
    class Product(Flat):
        def solve(self, case):
            return fw.Solution(self.level * self.unused / 2 * np.ones(12))

    fitted = fw.fit(Product, system=fw.System(), measured=np.linspace(0.5, 0.7, 12))
    assert fitted.standard_errors == {"level": np.inf, "unused": np.inf}
    assert "cannot decide level" in repr(fitted) and "±" not in repr(fitted)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: fw.validate("f-chart-liqid"), "f-chart-liquid"),
        (lambda: fw.validate([]), "at least one"),
        (lambda: fw.validate(Flat, load="watr"), "'water'"),
        (lambda: fw.validate(Flat, sites=0), "sites cannot be 0"),
        (lambda: fw.validate(Flat, vary={"tank.ua": 3}), "two values"),
        (lambda: fw.validate(Flat, vary={"tank.ua": (-1, 3)}), "cannot be -1"),
        (lambda: fw.validate(Flat, measured=[0.5] * 12), "needs system="),
        (lambda: fw.validate(Flat, system=fw.System(load=fw.Load())), "No month"),
        (lambda: fw.fit("f-chart-liquid"), "no parameter"),
        (lambda: fw.fit(Flat, "levl"), "'level'"),
        (lambda: fw.fit(Flat, site=3), "'sites'"),
        (lambda: fw.fit(Flat, hold_out=30), "between 0 and 1"),
    ],
)
def test_bad_arguments_are_explained(call, words):
    with pytest.raises(fw.InputError, match=words):
        call()


def test_a_fit_that_makes_an_error_larger_says_so():
    class Level(fw.Method):
        level = fw.parameter(0.2, low=0, high=1)

        def solve(self, case):
            return fw.Solution(self.level)

    # February, May, August and November are held out, and only they agree with the start.
    found = fw.fit(Level, system=fw.System(), measured=[0.5, 0.2, 0.5] * 4)
    assert "The annual RMS error rose from 0.000 to 0.300." in str(found)
    assert "The monthly RMS error rose from 0.000 to 0.300." in str(found)
