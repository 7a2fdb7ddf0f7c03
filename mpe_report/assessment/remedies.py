"""What would make a failing device pass. Each answer is found by assessing the changed device."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Literal

from mpe_report.assessment.evaluation import Evaluation, evaluate
from mpe_report.assessment.modes import ModeResult
from mpe_report.calc.source import MOBILE_DISTANCE_CM, source_of
from mpe_report.profile.quantities import Value
from mpe_report.profile.radio import RADIATED_KEYS, Mode

Kind = Literal["distance", "power", "gain", "duty"]
Change = Callable[[ModeResult, float], Mode]

_DEEPEST_CUT_TENTHS_DB = 900
_FIGURES_PER_DECADE = 900


@dataclass(frozen=True)
class Remedy:
    """One change that is enough by itself: a distance in cm, a cut in dB, or a highest duty."""

    kind: Kind
    value: float
    radios: tuple[str, ...]
    verdict: str
    """The verdict after the change."""


def _moved(result: ModeResult, centimetres: float) -> Mode:
    source = result.source
    if not source.contact and source.distance.to("cm") >= centimetres:
        return source.mode
    return source.mode.model_copy(update={"distance": Value(centimetres, "cm")})


def _lowered(mode: Mode, keys: tuple[str, ...], decibels: float) -> dict[str, object]:
    stated = {key: figure for key in keys if (figure := getattr(mode, key))}
    return {key: replace(f, level=f.level.lowered(decibels)) for key, f in stated.items()}


def _with_less_power(result: ModeResult, decibels: float) -> Mode:
    mode = result.source.mode
    measured = mode.measured.lowered(decibels) if mode.measured else None
    lowered = _lowered(mode, ("power", *RADIATED_KEYS), decibels)
    return mode.model_copy(update=lowered | {"measured": measured})


def _with_less_gain(result: ModeResult, decibels: float) -> Mode:
    mode = result.source.mode
    gains = tuple(gain.lowered(decibels) for gain in mode.gain or (Value(0.0, "dBi"),))
    fixed_by_power = mode.power and not mode.gain
    update = _lowered(mode, RADIATED_KEYS, decibels) | {"gain": () if fixed_by_power else gains}
    return mode.model_copy(update=update)


def _with_less_duty(result: ModeResult, share: float) -> Mode:
    if result.emission.averaging.share <= share:
        return result.source.mode
    return result.source.mode.model_copy(update={"duty": share, "duty_basis": "source"})


def _three_figures(index: int) -> float:
    """The numbers of three significant figures in order: index 0 is 1.00 and 900 is 10.0."""
    decade, position = divmod(index, _FIGURES_PER_DECADE)
    return float(f"{100 + position}e{decade - 2}")


def _index_of(number: float) -> int:
    """The index of the first number of three figures that is at least `number`."""
    decade = math.floor(math.log10(number))
    return decade * _FIGURES_PER_DECADE + math.ceil(number / math.pow(10, decade - 2) - 1e-9) - 100


def _first_passing(passes: Callable[[int], bool], low: int, high: int, guess: int) -> int | None:
    """The least index above `low` that passes, by bisection that starts at a guess."""
    guessed = low < guess <= high and passes(guess)
    if not guessed and (high <= low or not passes(high)):
        return None
    high = guess if guessed else high
    middle = high - 1 if guessed else (low + high) // 2
    while high - low > 1:
        low, high = (low, middle) if passes(middle) else (middle, high)
        middle = (low + high) // 2
    return high


class _Search:
    """Tries changes to some radios of an evaluation."""

    def __init__(self, evaluation: Evaluation, radios: tuple[str, ...]) -> None:
        self.evaluation, self.radios = evaluation, radios
        self.modes = [mode for mode in evaluation.modes if mode.source.radio in radios]

    def _changed(self, change: Change, value: float) -> Evaluation:
        before = self.evaluation
        sources = [
            source_of(mode.source.radio, change(mode, value), mode.source.exposure)
            if mode.source.radio in self.radios
            else mode.source
            for mode in before.modes
        ]
        groups = [group.names for group in before.groups]
        return evaluate(sources, groups, before.rules, before.population)

    def _find(
        self, kind: Kind, change: Change, value_of: Callable[[int], float], *bounds: int
    ) -> Remedy | None:
        verdict = cache(lambda index: self._changed(change, value_of(index)).verdict)
        index = _first_passing(lambda index: verdict(index).passes, *bounds)
        return None if index is None else Remedy(kind, value_of(index), self.radios, verdict(index))

    def distance(self) -> Remedy | None:
        """The least distance. The test changes at 20 cm, so each side is searched by itself."""
        nearest = _index_of(min(mode.source.distance.to("cm") for mode in self.modes)) - 1
        mobile = _index_of(MOBILE_DISTANCE_CM)
        limit = self.evaluation.min_distance
        guess = max(mobile, _index_of(limit.number) if limit else mobile)
        find = partial(self._find, "distance", _moved, _three_figures)
        # "At least this far" must hold at every greater distance too.
        portable = not any(group.exceeds_at_20_cm for group in self.evaluation.groups)
        closer = find(nearest, mobile - 1, nearest) if portable else None
        return closer or find(mobile - 1, _index_of(1e7), guess)

    def cut(self, kind: Kind, change: Change) -> Remedy | None:
        """The least cut, in tenths of a decibel."""
        guess = math.ceil(-10 * (self.evaluation.margin_db or 0))
        return self._find(
            kind, change, lambda tenths: tenths / 10, 0, _DEEPEST_CUT_TENTHS_DB, guess
        )

    def duty(self) -> Remedy | None:
        """The highest duty, built into the device."""
        now = max(mode.averaging.share for mode in self.modes)
        guess = 1 - _index_of(now / (self.evaluation.usage or 1))
        return self._find(
            "duty", _with_less_duty, lambda i: _three_figures(-i), 0, -_index_of(1e-6), guess
        )


def _candidates(evaluation: Evaluation) -> Iterator[Remedy | None]:
    failing = [group for group in evaluation.groups if not group.verdict.passes]
    radios = tuple(dict.fromkeys(name for group in failing for name in group.names))
    search = _Search(evaluation, radios)
    yield search.distance()
    yield search.cut("power", _with_less_power)
    if len(radios) > 1:
        strongest = max(search.modes, key=lambda mode: mode.severity).source.radio
        yield _Search(evaluation, (strongest,)).cut("power", _with_less_power)
    yield search.cut("gain", _with_less_gain)
    yield search.duty()


def remedies_for(evaluation: Evaluation) -> tuple[Remedy, ...]:
    """The changes that would each make the evaluation pass; none if it passes already."""
    if evaluation.verdict.passes or any(mode.barred for mode in evaluation.modes):
        return ()
    return tuple(filter(None, _candidates(evaluation)))
