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
