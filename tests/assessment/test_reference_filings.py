"""The five filings' inputs, against figures recomputed from them with exact π and limits."""

import pytest
from pytest import approx

import mpe_report
from tests.support import example

_ENDPOINT = [
    (0, {"limit_mw_cm2": 0.58667, "continuous_min_distance_cm": 11.647, "near_field_cm": 5.422}),
    (0, {"time_on_air_s": 37.2, "allowed_density_mw_cm2": 28.387, "min_distance_cm": 1.6743}),
    (1, {"limit_mw_cm2": 2.9333, "continuous_min_distance_cm": 5.2085}),
    (1, {"time_on_air_s": 37.2, "allowed_density_mw_cm2": 28.387, "min_distance_cm": 1.6743}),
    (2, {"limit_mw_cm2": 0.2694, "min_distance_cm": 5.5248}),
]
FIRST_MODE = {
    "flexnet_gas": _ENDPOINT,
    "flexnet_water": _ENDPOINT,
    "flexnet_electric": [
        (0, {"time_on_air_s": 62.06, "allowed_density_mw_cm2": 17.016, "min_distance_cm": 2.1626}),
        (
            1,
            {"time_on_air_s": 12.412, "allowed_density_mw_cm2": 85.079, "min_distance_cm": 0.96713},
        ),
    ],
    "aclara_llb09010c": [
        (0, {"average_eirp_mw": 0.16, "power_density_mw_cm2": 0.031831e-3, "limit_mw_cm2": 0.3}),
    ],
    "tantalus_lm142x": [
        (0, {"limit_mw_cm2": 0.60133, "average_eirp_mw": 81.6, "min_distance_cm": 3.2861}),
        (1, {"near_field_cm": 5.2897, "clearance_cm": 1.7897}),
    ],
}


def evaluations(name):
    return example(name).to_dict()["evaluations"]


@pytest.mark.parametrize("name", FIRST_MODE)
def test_single_radios(name):
    found = evaluations(name)
    for index, expected in FIRST_MODE[name]:
        mode = found[index]["modes"][0]
        assert {key: mode[key] for key in expected} == approx(expected, rel=2e-4)


def test_the_family_is_its_three_meters():
    family = example("flexnet_family").to_dict()
    meters = [example(f"flexnet_{kind}").to_dict() for kind in ("electric", "gas", "water")]
    assert (family["verdict"], family["chapters"]) == ("complies", meters)


def test_control4_adds_its_radios():
    for found in evaluations("control4_ec100"):
        assert [mode["eirp_mw"] for mode in found["modes"]] == approx(
            [69.663, 71.945, 104.71], rel=1e-4
        )
        densities = [mode["power_density_mw_cm2"] for mode in found["modes"]]
        assert densities == approx([0.013859, 0.014313, 0.020832], rel=1e-4)
        assert found["total_ratio"] == approx(0.049004, rel=1e-4)


def test_aclara_is_categorically_excluded():
    (found,) = evaluations("aclara_llb09010c")[0]["modes"][0]["exemptions"]
    assert (found["id"], found["threshold"], found["met"]) == ("categorical", 1500, True)


def test_tantalus_is_exempt_by_step_b():
    (found,) = evaluations("tantalus_lm142x")[0]["modes"][0]["exemptions"]
    assert [found[key] for key in ("value", "threshold", "unrounded")] == approx(
        [81.6, 174.3, 1.483], rel=3e-4
    )
    assert example("tantalus_lm142x").verdict == "exempt"


def test_x3200():
    (found,) = evaluations("smartgrid_x3200")
    ratios = {mode["mode"]: mode["ratio"] for mode in found["modes"]}
    expected = {
        "GPRS 850": 0.18484,
        "EV-DO 850": 0.17022,
        "GPRS 1900": 0.08718,
        "EV-DO 1900": 0.13189,
    }
    expected |= {"LTE 782": 0.08273, "2412 MHz": 0.19121, "2422 MHz": 0.11193}
    expected |= {"5745 MHz": 0.21954, "5755 MHz": 0.16064}
    assert {name: ratios[name] for name in expected} == approx(expected, rel=1e-4)
    worst = {
        "modes": [["Cellular", "GPRS 850"], ["Wi-Fi", "5745 MHz"]],
        "ratio": approx(0.40438, rel=1e-4),
    }
    assert (found["combinations"][0], len(found["combinations"])) == (worst, 48)


@pytest.mark.parametrize(
    "name", ["flexnet_family", "smartgrid_x3200", "iot_gateway", "ble_wearable"]
)
def test_a_well_made_profile_passes_with_no_noise(name):
    assessment = mpe_report.assess(mpe_report.load(name))
    assert assessment.verdict.passes
    assert [finding for part in assessment.walk() for finding in part.findings] == []
