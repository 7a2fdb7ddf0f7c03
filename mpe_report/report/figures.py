"""What the plot of a rule set shows, and its caption."""

import math
from collections.abc import Sequence

from mpe_report.assessment.evaluation import Evaluation
from mpe_report.assessment.modes import ModeResult
from mpe_report.equations import Rounding
from mpe_report.report import numbers
from mpe_report.report.phrases import distance_of, listing
from mpe_report.report.plot import Curve, LimitLine, Plot


def _plotted(evaluation: Evaluation) -> Sequence[ModeResult]:
    """The combination that meets the limit farthest out, or else the worst mode."""
    if evaluation.farthest_group:
        return evaluation.farthest_group.farthest
    return [max(evaluation.modes, key=lambda mode: mode.severity)]


def _at_one_cm(mode: ModeResult) -> float:
    return mode.density.number * mode.source.distance.to("cm") ** 2


def _weighted(modes: Sequence[ModeResult]) -> bool:
    return len({mode.limit.density.number for mode in modes if mode.limit}) > 1


def _limit_line(evaluation: Evaluation, suffix: str) -> LimitLine | None:
    modes = _plotted(evaluation)
    distance = evaluation.min_distance or modes[0].min_distance
    if not distance:
        return None
    density = sum(map(_at_one_cm, modes)) / distance.number**2
    figure = numbers.figure(density, rounding=Rounding.DOWN)
    name = "Weighted limit" if _weighted(modes) else "Limit"
    label = f"{name}{suffix}: {figure} {evaluation.table.unit}"
    return LimitLine(
        label, density, f"Limit met{suffix}: {numbers.quantity(distance)}", distance.number
    )


def plot_of(evaluations: Sequence[Evaluation], colour: str) -> tuple[Plot, str]:
    """The plot of one rule set's evaluations, with its caption."""
    words = evaluations[0].rules.authority.populations
    suffixes = [f", {words[each.population]}" * (len(evaluations) > 1) for each in evaluations]
    plotted = [_plotted(each) for each in evaluations]
    modes = [mode for combination in plotted for mode in combination]
    averaged = any(mode.averaging.share < 1 for mode in modes)
    name = "Time-averaged" if averaged else "Power density"
    heights = [sum(map(_at_one_cm, combination)) for combination in plotted]
    curves = [
        Curve(name + suffix, height) for suffix, height in zip(suffixes, heights, strict=True)
    ]
    if math.isclose(min(heights), max(heights)):
        curves = [Curve(name, heights[0])]
    if averaged:
        continuous = max(sum(_at_one_cm(m) / m.averaging.share for m in each) for each in plotted)
        if not math.isclose(continuous, max(heights)):
            curves.append(Curve("If transmitting continuously", continuous, continuous=True))
    declared = {mode.source.distance.to("cm"): mode.source for mode in modes}
    contact = any(not source.separated for source in declared.values())
    distances = listing(
        (numbers.quantity(s.distance) if contact else distance_of(s) for s in declared.values()), 3
    )
    near_field = max((mode.source.near_field for mode in modes), key=lambda step: step.number)
    plot = Plot(
        evaluations[0].table.unit,
        tuple(curves),
        tuple(filter(None, map(_limit_line, evaluations, suffixes))),
        f"{'Distance used' if contact else 'Declared distance'}: {distances}",
        tuple(declared),
        f"Near field, inside λ/2π = {numbers.quantity(near_field)}",
        near_field.number,
        colour,
    )
    return plot, _caption(evaluations, plotted)


def _caption(evaluations: Sequence[Evaluation], plotted: Sequence[Sequence[ModeResult]]) -> str:
    caption = f"Power density against distance, {evaluations[0].rules.title}"
    if len(evaluations[0].modes) > 1:
        labels = (" + ".join(mode.source.label for mode in modes) for modes in plotted)
        caption += f": {' or '.join(dict.fromkeys(labels))}"
    caption += "."
    if any(map(_weighted, plotted)):
        caption += " The weighted limit is the total density at which the ratios add up to 1."
    if not any(mode.density_check for each in evaluations for mode in each.modes):
        caption += " It is for information: the density does not decide this verdict."
    elif not all(mode.density_decides for modes in plotted for mode in modes):
        caption += " It includes modes for which the density is not the whole test."
    return caption
