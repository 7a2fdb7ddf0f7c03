"""Typesets an expression tree in HTML, with symbols or with the numbers put in.

WeasyPrint has no MathML, and HTML keeps the equations small and searchable.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

from markupsafe import Markup, escape

from mpe_report.equations import CalculationError, Literal, Named, Operation, Step, Term
from mpe_report.equations.amounts import Amount
from mpe_report.report import numbers
from mpe_report.units import unit as named_unit

_REPRODUCED_WITHIN = 1e-3


class _Binding(IntEnum):
    """How tightly a piece holds together. It is bracketed where something tighter is needed."""

    SUM = 1
    SLASH = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


class _Piece(NamedTuple):
    html: str
    binding: _Binding
    tall: bool = False


def symbol(name: str) -> Markup:
    """A symbol: one Latin letter is italic, and "_" starts the subscript."""
    base, _, subscript = map(escape, name.partition("_"))
    letter = f"<i>{base}</i>" if len(base) == 1 and base.isascii() else base
    return Markup(f"{letter}<sub>{subscript}</sub>" if subscript else letter)


def _enclosed(piece: _Piece, left: str = "(", right: str = ")") -> _Piece:
    if piece.tall:
        left, right = (f'<span class="tall">{sign}</span>' for sign in (left, right))
    return _Piece(left + piece.html + right, _Binding.ATOM, piece.tall)


def _at_least(binding: _Binding, piece: _Piece) -> _Piece:
    return piece if piece.binding >= binding else _enclosed(piece)


def _joined(sign: str, pieces: list[_Piece], binding: _Binding) -> _Piece:
    return _Piece(sign.join(p.html for p in pieces), binding, any(p.tall for p in pieces))


def _number(text: str, unit: str) -> _Piece:
    unsigned = _Binding.PRODUCT if unit or "×" in text else _Binding.ATOM
    binding = _Binding.SUM if text.startswith("−") else unsigned
    return _Piece(_unbroken(numbers.with_unit(text, unit)), binding)


def _unbroken(text: str) -> str:
    return f'<span class="unit">{text}</span>' if "/" in text else text


def _is_multiple_of_pi(term: Term) -> bool:
    """Whether the term is like 4π, which takes no multiplication sign."""
    match term:
        case Operation(operator="*", operands=(Literal(unit="", sign=""), Literal(sign="π"))):
            return True
    return False


@dataclass(frozen=True)
class _Typesetter:
    """Sets symbols through `name`, or else numbers to `digits`."""

    name: Callable[[Named], str] | None
    digits: int = numbers.DIGITS
    inline: bool = False
    """Inside a fraction or an exponent, a division is a slash."""

    def set(self, term: Term, bare_in: str | None = None) -> _Piece:
        if isinstance(term, Operation):
            return self._operation(term)
        assert isinstance(term, Named | Literal)
        if isinstance(term, Literal) and term.sign:
            return _Piece(term.sign, _Binding.ATOM)
        if self.name and not isinstance(term, Literal):
            return _Piece(self.name(term), _Binding.ATOM)
        text = numbers.spell(numbers.shown(term, bare_in, self.digits))
        return _number(text, term.unit if bare_in is None else "")

    def _operation(self, term: Operation) -> _Piece:
        first, *rest = term.operands
        match term.operator:
            case "number_in":
                return self.set(first, term.unit)
            case "with_unit":
                body = _at_least(_Binding.PRODUCT, self.set(first))
                return _Piece(
                    body.html + numbers.NBSP + _unbroken(term.unit), _Binding.PRODUCT, body.tall
                )
            case "+" | "-":
                later = [_at_least(_Binding.SLASH, self.set(part)) for part in rest]
                sign = " + " if term.operator == "+" else " − "
                return _joined(sign, [self.set(first), *later], _Binding.SUM)
            case "*":
                return self._product(first, rest[0])
            case "/":
                return self._fraction(first, rest[0])
            case "**":
                base = _at_least(_Binding.ATOM, self.set(first))
                exponent = replace(self, inline=True).set(rest[0]).html
                raised = '<sup class="high">' if base.tall else "<sup>"
                return _Piece(f"{base.html}{raised}{exponent}</sup>", _Binding.POWER, base.tall)
        return self._function(term.operator, [self.set(part) for part in term.operands])

    def _product(self, left: Term, right: Term) -> _Piece:
        pieces = [_at_least(_Binding.PRODUCT, self.set(part)) for part in (left, right)]
        base = (
            right.operands[0] if isinstance(right, Operation) and right.operator == "**" else right
        )
        letter = self.name and isinstance(base, Named) and _is_multiple_of_pi(left)
        tight = letter or _is_multiple_of_pi(left * right)
        sign = "" if tight else " · " if self.name else " × "
        return _joined(sign, pieces, _Binding.PRODUCT)

    def _fraction(self, top: Term, bottom: Term) -> _Piece:
        over, under = (replace(self, inline=True).set(part) for part in (top, bottom))
        if self.inline:
            pieces = [_at_least(_Binding.PRODUCT, over), _at_least(_Binding.POWER, under)]
            return _joined("/", pieces, _Binding.SLASH)
        html = f'<span class="frac"><span>{over.html}</span> <span>{under.html}</span></span>'
        return _Piece(html, _Binding.POWER, tall=True)

    @staticmethod
    def _function(name: str, arguments: list[_Piece]) -> _Piece:
        first = arguments[0]
        if name == "sqrt":
            html = f'<span class="root"><span>{first.html}</span></span>'
            return _Piece(html, _Binding.POWER, first.tall)
        if name == "floor":
            return _enclosed(first, "⌊", "⌋")
        whole_number = name == "round" and arguments[1].html == "0"
        inside = _enclosed(first if whole_number else _joined(", ", arguments, _Binding.SUM))
        label = "log<sub>10</sub>" if name == "log10" else name
        return _Piece(label + inside.html, _Binding.POWER, inside.tall)


def leaves(term: Term, bare_in: str | None = None) -> Iterator[tuple[Named, str | None]]:
    """Each symbol of an expression, with the unit in which it is a bare number, if it is one."""
    if isinstance(term, Operation):
        for operand in term.operands:
            yield from leaves(operand, term.unit if term.operator == "number_in" else None)
    elif isinstance(term, Named):
        yield term, bare_in


def _digits_to_reproduce(step: Step) -> int:
    """How many digits the inputs need for a reader's calculator to give the printed result."""
    expression = step.expression
    for digits in range(numbers.DIGITS, numbers.MOST_DIGITS):
        if not isinstance(expression, Operation):
            return digits

        def printed(leaf: Term, digits: int = digits) -> Amount:
            assert isinstance(leaf, Named | Literal)
            return Amount(float(numbers.shown(leaf, digits=digits)), leaf.amount.unit)

        try:
            redone = expression.evaluate_with(printed).to(named_unit(step.unit))
        except CalculationError:
            continue
        if math.isclose(redone, step.number, rel_tol=_REPRODUCED_WITHIN, abs_tol=1e-300):
            return digits
    return numbers.MOST_DIGITS


def symbolic(
    term: Term, name: Callable[[Named], str] | None = None, inline: bool = False
) -> Markup:
    """An expression in symbols. `name` may wrap each one, as in a link."""
    return Markup(
        _Typesetter(name or (lambda named: symbol(named.symbol)), inline=inline).set(term).html
    )


def forms(step: Step, name: Callable[[Named], str] | None = None) -> list[Markup]:
    """What follows a step's symbol: symbols, numbers and the result, less any that repeat."""
    substituted = _Typesetter(None, _digits_to_reproduce(step)).set(step.expression).html
    units = (step.unit, step.also_in) if step.also_in else (step.unit,)
    results = [_unbroken(numbers.quantity(step, unit)) for unit in units]
    has_symbols = any(leaves(step.expression))
    written = [symbolic(step.expression, name)] if has_symbols else []
    written += [Markup(html) for html in (substituted, *results)]
    return list({form.striptags(): form for form in written}.values())
