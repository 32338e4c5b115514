"""The closed forms against sums taken year by year."""

import math

import numpy as np
import pytest

from fchart_widgets.physics import economics

RATES = [
    (0.03, 0.04),
    (0.05, 0.05),
    (0.05, 0.05 + 1e-13),
    (0, 0),
    (0, 0.08),
    (0.1, 0),
    (-0.02, -0.01),
]


@pytest.mark.parametrize(("escalation", "discount"), RATES)
@pytest.mark.parametrize("years", [1, 20, 100])
def test_present_worth_is_the_discounted_sum(years, escalation, discount):
    total = sum((1 + escalation) ** (n - 1) / (1 + discount) ** n for n in range(1, years + 1))
    assert economics.present_worth_factor(years, escalation, discount) == pytest.approx(
        total, rel=1e-12
    )


@pytest.mark.parametrize("rate", [0, 1e-12, 0.05, 1])
def test_the_payments_clear_a_loan(rate):
    owed, payment = 1000.0, economics.loan_payment(1000, rate, 12)
    for _ in range(12):
        owed = owed * (1 + rate) - payment
    assert owed == pytest.approx(0, abs=1e-7)


def test_a_loan_at_the_discount_rate_costs_what_cash_does():
    assert economics.life_cycle_cost(5000, 0, 10, 0.06, 0.8, 0.06, 30) == pytest.approx(5000)


def test_a_loan_that_outlasts_the_system_is_repaid_in_full():
    cost = economics.life_cycle_cost(1000, 10, 2, 0.1, 0.6, 0.0, 3)
    assert cost == pytest.approx(400 + 210 / 1.1 + 210 / 1.1**2 + 200 / 1.1**3)


def test_heat_sold_at_its_levelised_cost_repays_the_system():
    price = economics.levelised_cost(9000, 4000, 20, 0.05)
    assert sum(price * 4000 / 1.05**n for n in range(1, 21)) == pytest.approx(9000)
    assert math.isnan(economics.levelised_cost(9000, 0, 20, 0.05))


def test_simple_payback():
    years = economics.simple_payback(1000, np.array([250, 0, -5]))
    assert years.tolist() == [4, math.inf, math.inf]


def test_discounted_payback_by_hand():
    # Worth 500 / 1.1, 500 / 1.21 and 500 / 1.331 today.
    expected = 2 + (1000 - 500 / 1.1 - 500 / 1.21) / (500 / 1.331)
    assert economics.discounted_payback(1000, 600, 100, 3, 0, 0.1) == pytest.approx(expected)
    assert economics.discounted_payback(1000, 600, 100, 2, 0, 0.1) == math.inf
    assert economics.discounted_payback(1000, 110, 0, 20, 0.1, 0.1) == pytest.approx(10)
    assert economics.discounted_payback(0, 10, 0, 20, 0, 0) == 0
    assert economics.discounted_payback(1000, 0, 0, 20, 0, 0) == math.inf


def test_every_argument_broadcasts():
    lives, rates = np.array([[3], [30]]), np.array([0.0, 0.02, 0.2])
    grid = economics.discounted_payback(1000, 150, 10, lives, 0.02, rates)
    singles = [
        [economics.discounted_payback(1000, 150, 10, life, 0.02, rate) for rate in rates]
        for life in (3, 30)
    ]
    np.testing.assert_allclose(grid, singles)
    assert np.isfinite(grid).tolist() == [[False] * 3, [True, True, False]]
