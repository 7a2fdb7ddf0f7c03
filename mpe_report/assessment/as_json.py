"""The parts of the JSON result. Its field names are public: add to them, never change them."""

from collections.abc import Sequence
from typing import Any

from mpe_report.assessment.evaluation import Evaluation
from mpe_report.assessment.findings import Finding
from mpe_report.assessment.gains import GainLimits
from mpe_report.assessment.groups import GroupResult
from mpe_report.assessment.modes import ModeResult
from mpe_report.assessment.remedies import Remedy
from mpe_report.equations import Check, Term
from mpe_report.rules.exemptions import Exemption

Json = dict[str, Any]
_REMEDY_FIELDS = {"distance": "distance_cm", "power": "cut_db", "gain": "cut_db", "duty": "duty"}


def _number(term: Term | None, unit: str = "") -> float | None:
    return term.to(unit) if term else None


def _check(check: Check) -> Json:
    return {
        "value": check.left.to(check.right.unit),
        "threshold": check.right.to(check.right.unit),
        "unit": check.right.unit,
        "met": check.met,
        "clause": str(check.cite),
    }


def _exemption(route: Exemption) -> Json:
    return {
        "id": route.id,
        **_check(route.check),
        "unrounded": _number(route.unrounded),
        "frequency_mhz": _number(route.frequency, "MHz"),
        "checked": route.checked,
    }


def _mode(mode: ModeResult, gains: GainLimits | None) -> Json:
    source, output, limit = mode.source, mode.source.output, mode.limit
    return {
        "radio": source.radio,
        "mode": source.mode.name,
        "verdict": mode.verdict.value,
        "basis": mode.basis.value,
        "frequency_mhz": limit.frequency.number if limit else source.mode.frequency.low,
        "distance_cm": source.distance.to("cm"),
        "power_mw": output.power.to("mW"),
        "gain_dbi": output.gain_dbi.number,
        "eirp_mw": output.eirp.to("mW"),
        "erp_mw": output.erp.number,
        "duty": mode.averaging.share,
        "averaging_time_s": mode.averaging.window.number,
        "time_on_air_s": mode.averaging.window.number * mode.averaging.share,
        "average_eirp_mw": mode.average_eirp.to("mW"),
        "power_density_mw_cm2": mode.density.to("mW/cm²"),
        "e_field_v_m": mode.field_strength.number,
        "limit_mw_cm2": _number(limit.density if limit else None, "mW/cm²"),
        "e_field_limit_v_m": _number(limit.field if limit else None, "V/m"),
        "allowed_density_mw_cm2": _number(
            mode.allowed_density or (limit.density if limit else None), "mW/cm²"
        ),
        "ratio": _number(mode.ratio),
        "min_distance_cm": _number(mode.min_distance, "cm"),
        "continuous_min_distance_cm": _number(mode.continuous_min_distance, "cm"),
        "near_field_cm": source.near_field.number,
        "clearance_cm": _number(mode.clearance, "cm"),
        "max_gain_dbi": _number(gains.alone if gains else None, "dBi"),
        "max_gain_collocated_dbi": _number(gains.collocated if gains else None, "dBi"),
        "reported_sar": _check(mode.sar) if mode.sar else None,
        "exemptions": [_exemption(route) for route in mode.exemptions],
    }


def _group(group: GroupResult) -> Json:
    tests = [{"id": test.id, **_check(test.check), "checked": test.checked} for test in group.tests]
    return {"radios": list(group.names), "verdict": group.verdict.value, "tests": tests}


def _remedy(remedy: Remedy) -> Json:
    return {
        "kind": remedy.kind,
        _REMEDY_FIELDS[remedy.kind]: remedy.value,
        "radios": list(remedy.radios),
        "verdict": str(remedy.verdict),
    }


def evaluation_json(evaluation: Evaluation, remedies: Sequence[Remedy]) -> Json:
    """One entry of `evaluations`."""
    return {
        "rules": evaluation.rules.name,
        "population": evaluation.population.value,
        "verdict": evaluation.verdict.value,
        "margin_db": evaluation.margin_db,
        "total_ratio": evaluation.total_ratio,
        "min_distance_cm": _number(evaluation.min_distance, "cm"),
        "combinations": [
            {
                "modes": [[m.source.radio, m.source.mode.name] for m in each.modes],
                "ratio": each.ratio,
            }
            for each in evaluation.combinations
        ],
        "groups": [_group(group) for group in evaluation.groups],
        "remedies": [_remedy(remedy) for remedy in remedies],
        "modes": [_mode(mode, evaluation.gains.get(mode)) for mode in evaluation.modes],
    }


def finding_json(finding: Finding) -> Json:
    """One entry of `findings`."""
    return {"level": finding.level, "code": finding.code, "message": finding.message}
