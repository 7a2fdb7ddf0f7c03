from decimal import Decimal
from pathlib import Path

import pytest
import yaml

from tests.support import evaluation

CASES = yaml.safe_load(Path(__file__).with_name("public_exhibits.yaml").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["case"])
def test_to_half_a_per_cent_or_half_the_last_digit(case):
    found = evaluation(case["radio"], **case["exposure"])
    fields = found["modes"][0] | {"verdict": found["verdict"]}
    fields |= {
        f"{each['id']}.{key}": value for each in fields["exemptions"] for key, value in each.items()
    }
    for name, expected in case["expect"].items():
        if isinstance(expected, float):
            last_digit = 10.0 ** Decimal(str(expected)).as_tuple().exponent
            expected = pytest.approx(expected, rel=0.005, abs=last_digit / 2)
        assert fields[name] == expected, name
