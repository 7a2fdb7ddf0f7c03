"""Small pieces of English that the report and the terminal share."""

from collections.abc import Iterable

from mpe_report.assessment.remedies import Remedy
from mpe_report.assessment.verdicts import Verdict
from mpe_report.calc.source import Source
from mpe_report.report import numbers

VERDICTS = {
    Verdict.COMPLIES: "Complies",
    Verdict.EXEMPT: "Exempt",
    Verdict.NEEDS_EVALUATION: "Needs evaluation",
    Verdict.EXCEEDS: "Exceeds",
}


def listing(items: Iterable[str], most: int = 12) -> str:
    """The distinct items as "a, b and c"; with semicolons if any of them holds a comma."""
    *rest, last = distinct = list(dict.fromkeys(items))
    if len(distinct) > most:
        rest, last = distinct[: most - 1], f"{len(distinct) - most + 1} others"
    if any(", " in item for item in distinct):
        return f"{'; '.join(rest)}; and {last}" if rest else last
    return f"{', '.join(rest)} and {last}" if rest else last


def lower_first(text: str) -> str:
    """A title inside a sentence. An abbreviation keeps its capital."""
    return text[0].lower() + text[1:] if text[1:2].islower() or text[1:2] == " " else text


def upper_first(text: str) -> str:
    """A phrase as a title."""
    return text[:1].upper() + text[1:]


def distance_of(source: Source) -> str:
    """A source's distance from the body."""
    return "contact" if source.contact else numbers.quantity(source.distance)


def position(sources: Iterable[Source]) -> str:
    """Where the body is, as "at 20 cm" or "in contact with the body"."""
    nearest_first = sorted(
        sources, key=lambda source: (not source.contact, source.distance.to("cm"))
    )
    nearest, farthest = nearest_first[0], nearest_first[-1]
    if nearest.implanted:
        return "as an implant"
    if farthest.contact:
        return f"in contact with {'a limb' if nearest.on_limb else 'the body'}"
    where = " from a limb" if nearest.on_limb else ""
    if nearest.distance.to("cm") == farthest.distance.to("cm") and not nearest.contact:
        return f"at {distance_of(nearest)}{where}"
    return f"at each antenna’s distance{where} ({distance_of(nearest)} to {distance_of(farthest)})"


def remedy_lead(count: int) -> str:
    """What introduces that many remedies."""
    if not count:
        return "No change of distance, power, gain or duty was found that passes by itself."
    return f"{'This change' if count == 1 else 'Any one of these changes'} would pass:"


def remedy(change: Remedy, radios: int) -> str:
    """A change that would make a device of that many radios pass, as an instruction."""
    named = listing(change.radios) if len(change.radios) < radios else "every radio"
    whose = f" of {named}" if radios > 1 else ""
    if change.kind == "distance":
        distance = numbers.with_unit(numbers.figure(change.value), "cm")
        return f"Keep the body at least {distance} from each antenna{whose}."
    if change.kind == "duty":
        duty = numbers.with_unit(numbers.figure(change.value * 100), "%")
        return f"Limit the duty{whose} to {duty}, by the design of the device."
    what = "power" if change.kind == "power" else "antenna gain"
    return (
        f"Lower the {what}{whose} by {numbers.with_unit(numbers.decibels(change.value, 1), 'dB')}."
    )
