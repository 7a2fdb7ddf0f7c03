import math

import pytest

from mpe_report.equations import CalculationError, Check, Given, Literal, log10, rounded, sqrt, step

POWER, DISTANCE = Given("P", 2, "W", "Power"), Given("R", 50, "cm", "Distance")


def test_units_are_converted():
    assert step("S", POWER / DISTANCE**2, "mW/cm²", "Density").number == pytest.approx(0.8)
    assert (DISTANCE + Literal(1, "in")).to("mm") == pytest.approx(525.4)


@pytest.mark.parametrize(
    "calculate",
    [
        lambda: step("S", POWER / DISTANCE, "mW/cm²", "Density"),
        lambda: POWER + DISTANCE,
        lambda: log10(POWER),
        lambda: 10**DISTANCE,
        lambda: Given("P", 30, "dBm", "Level").to("mW"),
        lambda: Given("P", 30, "dBm", "Level") + Given("G", 3, "dBi", "Gain"),
        lambda: Check(POWER, "≤", DISTANCE, "Nonsense").met,
        lambda: POWER / Literal(0),
        lambda: sqrt(Literal(-1)),
        lambda: log10(Literal(0)),
        lambda: Literal(10) ** 400,
        lambda: Literal(1e200) * 1e200,
        lambda: Given("P", math.nan, "W", "Power"),
    ],
)
def test_a_wrong_dimension_or_a_value_that_is_not_finite_raises(calculate):
    with pytest.raises(CalculationError):
        calculate()


@pytest.mark.parametrize(
    ("milliwatts", "at_most", "less"),
    [
        (1999.99, True, True),
        (2000, True, False),
        (2000.0000001, True, False),
        (2000.01, False, False),
    ],
)
def test_a_tie_meets_at_most_but_not_less_than(milliwatts, at_most, less):
    value = Given("P", milliwatts, "mW", "Power")
    assert Check(value, "≤", POWER, "").met is at_most
    assert Check(value, "<", POWER, "").met is less


@pytest.mark.parametrize(
    ("value", "places", "expected"), [(2.5, 0, 3), (0.49, 0, 0), (3.05, 1, 3.1)]
)
def test_ordered_rounding_takes_halves_up(value, places, expected):
    assert rounded(Literal(value), places).to() == expected
