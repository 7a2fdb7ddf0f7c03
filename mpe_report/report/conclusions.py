"""The sentences that state a result. They are built from it, so they are true of any device."""

from collections.abc import Iterator, Sequence

from mpe_report.assessment.evaluation import Evaluation
from mpe_report.assessment.groups import GroupResult
from mpe_report.assessment.modes import ModeResult
from mpe_report.assessment.verdicts import Basis, Verdict
from mpe_report.assessment.whole import Assessment
from mpe_report.equations import Check
from mpe_report.report import numbers
from mpe_report.report.phrases import listing, lower_first, position, upper_first

_PREDICATES = {
    Verdict.EXCEEDS: "exceeds the exposure limits",
    Verdict.NEEDS_EVALUATION: "needs further evaluation",
    Verdict.COMPLIES: "complies with the exposure limits",
    Verdict.EXEMPT: "is exempt from further evaluation",
}
_MOST_MODES_DISCUSSED = 3


def against(check: Check) -> str:
    """A check's two sides, as "2 mW against 2.717 mW"."""
    return " against ".join(
        numbers.with_unit(side, check.right.unit) for side in numbers.sides(check)
    )


def _rules_with(verdict: Verdict, evaluations: Sequence[Evaluation]) -> Iterator[str]:
    for each in evaluations:
        if each.verdict is verdict:
            alike = all(
                other.verdict is verdict for other in evaluations if other.rules is each.rules
            )
            population = each.rules.authority.populations[each.population]
            yield each.rules.title if alike else f"{each.rules.title} ({population})"


def device_verdict(assessment: Assessment) -> str:
    """What was found for one device, the worst first."""
    first, *others = (
        f"{predicate} under the {listing(titles)} rules"
        for verdict, predicate in _PREDICATES.items()
        if (titles := list(_rules_with(verdict, assessment.evaluations)))
    )
    lead = f"{upper_first(position(assessment.sources))}, {assessment.profile.device.name} {first}."
    sentences = [lead, *(f"It {other}." for other in others)]
    if any(mode.basis is Basis.SAR for each in assessment.evaluations for mode in each.modes):
        sentences.append("This relies on SAR values from a separate test report.")
    return " ".join(sentences)


def family_verdict(family: Assessment) -> str:
    """What was found for the devices of a family."""
    devices = family.devices()
    failing = [device.profile.device.name for device in devices if not device.verdict.passes]
    if failing:
        return f"This document does not show compliance for {listing(failing)}."
    return "Each device in this document meets the requirements of the rules applied to it."


def tightest(assessment: Assessment) -> Evaluation:
    """The evaluation with the least margin; among failing ones, the worst."""
    return max(assessment.all_evaluations(), key=lambda e: (e.verdict.failure, e.usage or 0))


def worst_case(assessment: Assessment) -> str:
    """How near the worst case comes to its limit; empty if no figure decides."""
    evaluation = tightest(assessment)
    if evaluation.usage is None or evaluation.margin_db is None:
        return ""
    bound = "limit" if evaluation.density_decides else "limit or threshold"
    share = f"The worst case is at {numbers.percent(evaluation.usage)} of its {bound}"
    return f"{share}, a margin of {numbers.margin(evaluation.margin_db)}."


def mode_verdict(mode: ModeResult) -> str:
    """Why a mode has its verdict."""
    label, route = mode.source.label, mode.best_exemption
    if mode.basis is Basis.DENSITY and mode.density_check:
        check, where = mode.density_check, upper_first(position([mode.source]))
        share = numbers.percent(check.ratio)
        return (
            f"{where}, the power density of {label} is {against(check)}, or {share} of the limit."
        )
    if mode.basis is Basis.SAR and mode.sar:
        needs = f" It needs {mode.needed}." if mode.verdict is Verdict.NEEDS_EVALUATION else ""
        return f"The reported SAR of {label} is {against(mode.sar)}.{needs}"
    if mode.basis is Basis.EXEMPTION and route:
        compared = f"the {lower_first(route.check.title)}, with {against(route.check)}"
        if route.met:
            return f"{label} meets {compared}."
        return (
            f"{label} meets no exemption and needs {mode.needed}. It comes nearest to {compared}."
        )
    return f"{label} needs {mode.needed}."


def group_verdict(group: GroupResult) -> str:
    """What several radios come to together."""
    names, test, summed = listing(group.names), group.best_test, group.density_sum
    if summed and (group.density_decides or not summed.check.met):
        share = numbers.percent(summed.check.ratio)
        which = " in their worst modes" if len(group.modes) > len(group.radios) else ""
        radios = listing(mode.source.radio for mode in summed.modes)
        return f"Transmitting together{which}, {radios} reach {share} of the limit."
    if not test:
        lacking = listing((mode.source.label for mode in group.without_a_term), 4)
        return (
            f"{names} transmit together. The rule’s sum has no term for {lacking}, so the "
            "combination needs evaluation."
        )
    compared = f"{test.check.cite}, with {against(test.check)}"
    if test.check.met:
        return f"Together, {names} meet the test of {compared}."
    return f"Together, {names} do not meet the test of {compared}, so they need evaluation."


def evaluation_verdict(evaluation: Evaluation) -> str:
    """The result of one evaluation, in a few sentences."""
    group = evaluation.worst_group
    ranked = sorted(evaluation.modes, key=lambda mode: mode.severity, reverse=True)
    failing = [mode for mode in ranked if not mode.verdict.passes]
    together = len(group.radios) > 1
    discussed = failing[:_MOST_MODES_DISCUSSED] or (
        [] if together and group.density_decides else ranked[:1]
    )
    if not failing and not evaluation.density_decides:
        discussed = list({mode.basis: mode for mode in reversed(ranked)}.values())
    sentences = [mode_verdict(mode) for mode in discussed]
    if len(failing) > len(discussed):
        sentences.append(f"In all, {len(failing)} modes do not pass.")
    elif discussed and not failing and len(ranked) > len(discussed):
        sentences.append("Every other mode passes on its own too.")
    if not together and not failing:
        group = max(evaluation.groups, key=lambda each: (len(each.radios) > 1, each.usage or 0))
    if len(group.radios) > 1:
        sentences.append(group_verdict(group))
    if evaluation.density_decides and evaluation.min_distance:
        distance = numbers.quantity(evaluation.min_distance)
        sentences.append(f"By the far-field formula, the limit is met from {distance} outwards.")
    return " ".join(sentences)


def basis_of(evaluation: Evaluation) -> str:
    """What an evaluation's verdict rests on, for a table."""
    names = {
        Basis.DENSITY: "power density",
        Basis.SAR: "reported SAR",
        Basis.NONE: "no test applies",
    }
    bases = (
        lower_first(mode.best_exemption.check.title)
        if mode.basis is Basis.EXEMPTION and mode.best_exemption
        else names[mode.basis]
        for mode in evaluation.modes
    )
    return upper_first("; ".join(dict.fromkeys(bases)))
