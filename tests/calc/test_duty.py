import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.support import exemption, mode, radio


@settings(max_examples=60)
@given(st.integers(1, 500), st.integers(1, 3), st.integers(0, 900))
def test_a_schedule_agrees_with_sliding_the_window(burst, count, gap):
    seconds = ([1] * burst * count + [0] * gap) * (1 + 720 // (burst * count + gap) + 1)
    worst = max(sum(seconds[start : start + 360]) for start in range(burst * count + gap))
    duty = {"burst": f"{burst} s", "count": count, "gap": f"{gap} s"}
    assert mode(radio(duty=duty), populations="occupational")["duty"] == approx(worst / 360)


@pytest.mark.parametrize(
    ("rules", "frequency", "seconds"),
    [
        ("fcc", 60000, 1800),
        ("ised-6", 15000, 360),
        ("ised-6", 60000, 68.227),
        ("ised-4", "30-60 GHz", 68.227),
        ("eu", 10000, 360),
        ("eu", 60000, 55.412),
    ],
)
def test_averaging_times(rules, frequency, seconds):
    found = mode(radio(frequency, duty={"burst": "1 s", "every": "1 h"}), rules=rules)
    assert found["duty"] == approx(1 / seconds, rel=1e-4)


def test_usage_counts_only_for_occupational_density():
    push_to_talk = radio(duty="50 %", duty_basis="usage")
    assert mode(push_to_talk)["duty"] == 1
    assert mode(push_to_talk, populations="occupational")["duty"] == 0.5
    assert exemption("sar-based", push_to_talk, populations="occupational")["value"] == 100


@settings(max_examples=40)
@given(
    st.integers(1, 9), st.integers(1, 3), st.integers(0, 90), st.sampled_from([{}, {"at_most": 4}])
)
def test_a_band_has_the_highest_duty_of_any_frequency_in_it(burst, count, gap, cap):
    on, period = burst * count, burst * count + gap
    windows = (60 * 616000 / f**1.2 for f in range(57000, 71001))
    most = cap.get("at_most", 1e9) * burst
    sweep = max(min(w // period * on + min(w % period, on), most) / w for w in windows)
    duty = {"burst": f"{burst} s", "count": count, "gap": f"{gap} s"} | cap
    assert mode(radio("57-71 GHz", duty=duty), rules="ised-6")["duty"] == approx(sweep, rel=1e-3)
