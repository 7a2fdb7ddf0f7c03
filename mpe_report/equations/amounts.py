"""Arithmetic on numbers with units.

pint does the algebra of the units and supplies each conversion. Its answers are cached, because a
large device repeats the same few dozen combinations of units a million times.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import pint

from mpe_report.units import TOLERANCE, factor, unit

_PLAIN = unit("")


class CalculationError(ArithmeticError):
    """A formula has the wrong dimension or no finite value."""


class Amount(NamedTuple):
    """A magnitude in a pint unit."""

    magnitude: float
    unit: pint.Unit

    def to(self, target: pint.Unit) -> float:
        """The magnitude in another unit of the same dimension."""
        if target is self.unit:
            return self.magnitude
        try:
            return self.magnitude * factor(self.unit, target)
        except pint.DimensionalityError as error:
            raise CalculationError(str(error)) from error


@cache
def _product(left: pint.Unit, right: pint.Unit, exponent: float) -> pint.Unit:
    product: pint.Unit = left * right**exponent
    return product


def _power(base: Amount, exponent: float) -> Amount:
    powered = _PLAIN if base.unit is _PLAIN else _product(_PLAIN, base.unit, exponent)
    return Amount(math.pow(base.magnitude, exponent), powered)


def _alike(combine: Callable[[list[float]], float]) -> Callable[..., Amount]:
    """An operation whose operands share one dimension."""
    return lambda *parts: Amount(combine([p.to(parts[0].unit) for p in parts]), parts[0].unit)


def _floor(number: float) -> float:
    return float(math.floor(number + abs(number) * TOLERANCE))


def _round_half_up(value: Amount, places: Amount) -> Amount:
    scale = 10**places.magnitude
    return Amount(_floor(value.to(_PLAIN) * scale + 0.5) / scale, _PLAIN)


_OPERATIONS: dict[str, Callable[..., Amount]] = {
    "+": _alike(math.fsum),
    "-": _alike(lambda pair: pair[0] - pair[1]),
    "min": _alike(min),
    "max": _alike(max),
    "*": lambda a, b: Amount(a.magnitude * b.magnitude, _product(a.unit, b.unit, 1)),
    "/": lambda a, b: Amount(a.magnitude / b.magnitude, _product(a.unit, b.unit, -1)),
    "**": lambda a, b: _power(a, b.to(_PLAIN)),
    "sqrt": lambda a: _power(a, 0.5),
    "log10": lambda a: Amount(math.log10(a.to(_PLAIN)), _PLAIN),
    "floor": lambda a: Amount(_floor(a.to(_PLAIN)), _PLAIN),
    "round": _round_half_up,
}


def apply(operator: str, operands: list[Amount], unit_name: str = "") -> Amount:
    """The result of one operation. `unit_name` is the unit that is taken off or put on."""
    try:
        if operator == "number_in":
            result = Amount(operands[0].to(unit(unit_name)), _PLAIN)
        elif operator == "with_unit":
            result = Amount(operands[0].to(_PLAIN), unit(unit_name))
        else:
            result = _OPERATIONS[operator](*operands)
    except (ZeroDivisionError, OverflowError, ValueError) as error:
        raise CalculationError(f"{operator} has no finite value: {error}") from error
    return finite(result)


def finite(amount: Amount) -> Amount:
    """The amount, unless it is infinite or not a number."""
    if not math.isfinite(amount.magnitude):
        raise CalculationError(f"{amount.magnitude} is not a finite value")
    return amount
