"""Which key of a mode a table's column holds, and in what unit, judged by its heading."""

import re
import unicodedata
from dataclasses import dataclass

from mpe_report.profile.radio import Mode
from mpe_report.profile.spelling import UNITS, unit_key
from mpe_report.profile.tree import key_name

_KNOWN_UNITS = {spelling for units in UNITS.values() for spelling in units} - {"x", "min", "in"}

# The first pattern that matches decides. A key of None marks a result or a comment.
_PATTERNS: tuple[tuple[str, str | None], ...] = (
    (r"\beirp\b.*\b(limit|cap)|(limit|cap)\b.*\beirp\b", "eirp_limit"),
    (r"\berp\b.*\b(limit|cap)|(limit|cap)\b.*\berp\b", "erp_limit"),
    (r"\btune ?up (power )?limit", "power"),
    (r"\b(limit|density|ratio|result|margin|threshold|mpe|verdict|allowed|safe|bandwidth)", None),
    (r"\b(calculated|compliance|required)\b.*\b(distance|separation)\b", None),
    (r"\b(time averaged|(average|avg) e?irp|(average|avg) erp)\b", None),
    (r"\bsar\b", "reported_sar"),
    (r"\b(reason|justification)\b", "duty_reason"),
    (r"\bbasis\b", "duty_basis"),
    (r"\bduty\b|^dc$", "duty"),
    (r"\beirp\b", "eirp"),
    (r"\berp\b", "erp"),
    (r"\bfield\b", "field_strength"),
    (r"\bgain\b", "gain"),
    (r"\b(loss|attenuation)\b", "loss"),
    (r"\b(tolerance|tol)\b", "tolerance"),
    (r"\btune ?up\b", "power"),
    (r"\bmeasured\b", "measured"),
    (r"\b(power|pwr|output|conducted|pout)\b", "power"),
    (r"\b(low|lower|lowest|start|from|min)\b.*\bfreq|\bfreq.*\b(low|start|from|min)", "low"),
    (r"\b(high|upper|highest|stop|end|to|max)\b.*\bfreq|\bfreq.*\b(high|stop|end|to|max)", "high"),
    (r"\bfreq", "frequency"),
    (r"\b(distance|separation)\b", "distance"),
    (r"\b(part|rule)\b", "rule_part"),
    (r"\bmodulation\b", "modulation"),
    (r"^(radio|transmitter|module|transceiver)( name)?$", "radio"),
    (r"\b(mode|name|technology|band|standard|protocol)\b", "name"),
    (r"^ant(enna)?( type| model)?$", "antenna"),
)
_ENDS = dict.fromkeys(("low", "start", "from", "min"), "low") | dict.fromkeys(
    ("high", "stop", "end", "to", "max"), "high"
)


@dataclass(frozen=True)
class Column:
    """A column. Besides a mode's keys, `key` may be "low" or "high" (band ends) or "radio"."""

    index: int
    heading: str
    key: str | None
    unit: str


def is_unit(text: str) -> bool:
    """Whether a cell holds nothing but a unit, as in a second row of headings."""
    return unit_key(unicodedata.normalize("NFKC", text).strip("()[] ")) in _KNOWN_UNITS | {"in"}


def _split(heading: str) -> tuple[str, str]:
    """A heading's words in lower case, and its unit."""
    text = " ".join(unicodedata.normalize("NFKC", heading[:200]).replace("_", " ").split())
    text = text.lower() if text.isupper() else text  # In POWER (MW), the capital says nothing.
    text = re.sub(r"(?i)\be\.(i\.)?r\.p\.?", lambda found: found[0].replace(".", ""), text)
    bracketed = [part.strip() for part in re.findall(r"[(\[]([^()\[\]]*)[)\]]", text)]
    loose = re.findall(r"(?i)dB[uμ]V/m|[mμu]?V/m|W/kg|mW/g|%|[^\W\d]+", text)[1:]
    units = [part.replace(" ", "") for part in bracketed if is_unit(part)]
    units += [part for part in reversed(loose) if unit_key(part) in _KNOWN_UNITS]
    if re.search(r"(?i)\b(numeric|linear)\b", text):
        units.append("numeric")
    return " ".join(re.findall(r"[^\W_]+", text.lower())), units[0] if units else ""


def _key(words: str, unit: str) -> str | None:
    matches = [key for pattern, key in _PATTERNS if re.search(pattern, words)]
    key, spelling = next(iter(matches), None), unit_key(unit)
    if not matches and spelling in UNITS["power"]:
        return "power"  # Such as "Max (dBm)". Beside another power, the user is asked.
    if matches in ([], ["antenna"]) and spelling in ("dbi", "dbd"):
        return "gain"
    if spelling in UNITS["frequency"] and key in (None, "name") and "width" not in words:
        named = "frequency" if re.match("(band|range|f|channel)( |$)", words) else None
        return _ENDS.get(words.split()[0], named)
    if key == "tolerance" and spelling in UNITS["power"] and "tune" in words:
        return "power"  # "Tune-up tolerance (dBm)" holds figures such as 8 ± 1.
    if key == "power" and spelling in UNITS["tolerance"] and "tune" in words:
        return "tolerance"
    return key


def read_heading(index: int, heading: str) -> Column:
    """The column that a heading describes."""
    words, unit = _split(heading)
    exact = key_name(heading)
    return Column(index, heading, exact if exact in Mode.model_fields else _key(words, unit), unit)
