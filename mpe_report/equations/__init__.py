"""Expressions that give a number, a symbolic form and a substituted form from one tree."""

from mpe_report.equations.amounts import CalculationError
from mpe_report.equations.checks import Check
from mpe_report.equations.citations import Citation, Document
from mpe_report.equations.terms import (
    PI,
    Given,
    Literal,
    Named,
    Operation,
    Rounding,
    Step,
    Term,
    floor,
    greatest,
    least,
    log10,
    rounded,
    sqrt,
    step,
    term,
    total,
)

__all__ = [
    "PI",
    "CalculationError",
    "Check",
    "Citation",
    "Document",
    "Given",
    "Literal",
    "Named",
    "Operation",
    "Rounding",
    "Step",
    "Term",
    "floor",
    "greatest",
    "least",
    "log10",
    "rounded",
    "sqrt",
    "step",
    "term",
    "total",
]
