"""Radios that transmit together, as the templates see them."""

from dataclasses import dataclass

from mpe_report.assessment.groups import GroupResult
from mpe_report.calc.source import Source
from mpe_report.report import conclusions
from mpe_report.report.tables import simultaneous
from mpe_report.report.tables.model import Table
from mpe_report.report.working import Entry
from mpe_report.rules.sums import Share


@dataclass(frozen=True)
class Sum:
    """A sum over radios: each term's own working, the table of terms, then the total."""

    shares: tuple[Share, ...]
    table: Table
    total: list[Entry]


@dataclass(frozen=True)
class GroupView:
    """Radios that transmit together."""

    result: GroupResult

    @property
    def same_as_rule(self) -> str:
        """The clause whose own test of several sources is just the sum of density ratios."""
        group, test = self.result, self.result.best_test
        if not (group.density_decides and test and group.density_sum):
            return ""
        same = [s.value for s in test.shares] == [m.ratio for m in group.density_sum.modes]
        return str(test.check.cite) * same

    @property
    def density_sum(self) -> Sum | None:
        """The sum of density ratios, where it decides or is exceeded."""
        group, summed = self.result, self.result.density_sum
        if not summed or (summed.check.met and not group.density_decides):
            return None
        shares = tuple(
            Share(m.source, m.ratio, "Ratio to the limit") for m in summed.modes if m.ratio
        )
        terms = list(zip(summed.symbols, shares, strict=True))
        if group.density_decides and group.distance_symbols:
            distances = [
                Share(m.source, m.min_distance, "Distance at the limit")
                for m in group.farthest
                if m.min_distance
            ]
            terms += zip(group.distance_symbols, distances, strict=True)
            shares += tuple(distances)
        total: list[Entry] = [summed.check, group.min_distance if group.density_decides else None]
        return Sum(shares, simultaneous.terms_table("Worst mode of each radio", terms), total)

    @property
    def tests(self) -> list[Sum]:
        """The rule's test of several sources that comes nearest to being met."""
        test = None if self.same_as_rule else self.result.best_test
        return [Sum(test.shares, simultaneous.test_table(test), [test.check])] if test else []

    @property
    def combinations(self) -> Table | None:
        """The worst combinations, if there is a choice of modes."""
        several = self.result.density_decides and len(self.result.combinations) > 1
        return simultaneous.combinations_table(self.result) if several else None

    @property
    def matrix(self) -> Table | None:
        """Every combination of two radios."""
        return simultaneous.matrix_table(self.result) if self.result.density_decides else None

    @property
    def verdict_sentence(self) -> str:
        """What the radios come to together."""
        return conclusions.group_verdict(self.result)

    @property
    def sources(self) -> set[Source]:
        """The modes whose figures enter a sum that decides."""
        sums = [self.density_sum, *([] if self.result.density_decides else self.tests)]
        return {share.source for each in sums if each for share in each.shares}
