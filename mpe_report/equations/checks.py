"""Decisions, whose outcome is derived from their two sides."""

import typing
from dataclasses import dataclass

from mpe_report.equations.citations import Citation
from mpe_report.equations.terms import Literal, Named
from mpe_report.units import at_most, below


@dataclass(frozen=True, slots=True)
class Check:
    """A comparison of a result with its limit."""

    left: Named
    relation: typing.Literal["≤", "<"]
    right: Named | Literal
    title: str
    cite: Citation | None = None

    @property
    def ratio(self) -> float:
        """The left side as a share of the right."""
        return self.left.to(self.right.unit) / self.right.number

    @property
    def met(self) -> bool:
        """Whether the relation holds."""
        compare = at_most if self.relation == "≤" else below
        return compare(self.left.to(self.right.unit), self.right.number)
