import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mpe_report
from tests import strategies
from tests.support import STYLES, assessed, example, radio, text_of, visible_text, write


@settings(max_examples=60)
@given(strategies.devices, strategies.conditions, st.sampled_from(STYLES))
def test_every_style_is_true_of_any_device(device, conditions, style):
    assessment = assessed(*strategies.written(device), **conditions)
    page = mpe_report.render_html(assessment, style=style)
    text, verdicts = visible_text(page), {each.verdict for each in assessment.evaluations}
    assert set(re.findall(r'class="verdict ([a-z-]+)"', page)) == {assessment.verdict}
    assert ("complies with the exposure limits" in text) == ("complies" in verdicts)
    assert ("exceeds the exposure limits" in text) == ("exceeds" in verdicts)
    assert ("This equipment meets" in text) == assessment.verdict.passes
    assert not re.search(
        r"\bNone\b(?! is|:)|\bnan\b|\binf\b|\.\.|\b1 modes|[a-z]\.[A-Z][a-z]", text
    )
    anchors = re.findall(r' id="([^"]+)"', page)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r'href="#([^"]*)"', page)) <= set(anchors)


@pytest.mark.parametrize("style", STYLES)
def test_the_draft_is_one_file(style):
    page = mpe_report.render_html(example("flexnet_family"), style=style)
    addresses = re.findall(r"""(?:src=|href=|url\()["']?(.{5})""", page)
    assert addresses
    assert all(address.startswith(("#", "data:")) for address in addresses)


def test_the_styles_follow_their_own_outlines():
    marks = {
        "engineering": "Continuous transmission.",
        "summary": "3 Reference documents",
        "letter": "To whom it may concern:",
        "lab": "Matrix of simultaneous combinations",
    }
    for style in STYLES:
        text = text_of(example("smartgrid_x3200"), style=style)
        assert [name for name, mark in marks.items() if mark in text] == [style]


@pytest.mark.parametrize("style", STYLES)
def test_a_derivation_that_rule_sets_share_is_printed_once(style):
    page = mpe_report.render_html(example("flexnet_gas"), style=style)
    # Four evaluations have two averaging windows between them, and one antenna.
    assert page.count("<th>Whole periods in the window</th>") == 2
    assert page.count("<th>Numeric gain <cite>") == 1


@pytest.mark.parametrize("style", STYLES)
def test_canadian_figures_are_in_watts_per_square_metre(style):
    text = text_of(assessed(radio(power="1 W"), rules="ised-6"), style=style)
    assert "1.989 W/m²" in text
    assert "mW/cm²" not in text


@pytest.mark.parametrize("style", STYLES)
def test_a_failing_report_says_what_would_pass_and_offers_nothing_to_sign(style):
    text = text_of(assessed(radio(power="10 W"), rules=["fcc", "ised-6"]), style=style)
    assert "Keep the body at least 28.3 cm" in text
    assert "Lower the power by 3.0 dB" in text
    assert "I declare" not in text


def test_a_large_device_works_the_worst_modes_and_tabulates_the_rest():
    radios = [{"modes": [radio(power=f"{n} mW", name=f"M{n}") for n in range(1, 101)]}] * 2
    page = mpe_report.render_html(assessed(*radios), style="lab")
    assert re.findall('<p class="label">(.*?)</p>', page) == ["Radio 1 (M100)", "Radio 2 (M100)"]
    assert visible_text(page).count("M50 2450 50 mW 0 100 % 50 0.995 %") == 2


@pytest.mark.parametrize(
    ("radios", "conditions", "statements"),
    [
        (
            [radio()],
            {"distance": "10 in"},
            ["at least 25.4 cm from every", "à au moins 25,4 cm de", "at 0.254 m"],
        ),
        (
            [radio(power="1 mW")],
            {"distance": "0 mm"},
            ["needs no separation", "Neither the FCC grant"],
        ),
        (
            [radio(power="1 mW")],
            {"distance": "5 mm", "body_part": "limb"},
            ["at a limb only", "un membre"],
        ),
        (
            [radio()],
            {"populations": "occupational"},
            ["It is for occupational use only", "Controlled use"],
        ),
        (
            [radio(name="Far"), radio(name="Near", power="1 mW", distance="5 mm")],
            {},
            ["20 cm from the Far antennas, and 5 mm from the Near antennas"],
        ),
    ],
)
def test_the_paperwork_follows_the_results(radios, conditions, statements):
    text = text_of(assessed(*radios, rules=["fcc", "ised-6"], **conditions))
    assert [statement for statement in statements if statement not in text] == []


@pytest.mark.parametrize("style", STYLES)
def test_each_public_block_can_be_overridden(style, tmp_path):
    blocks = ("cover", "preface", "signatures", "afterword")
    variables = "{{ device.name }} {{ report.style }} {{ result.verdict }}"
    write(
        tmp_path / "blocks.html",
        "".join(f"{{% block {b} %}}<p>{b}: {variables}</p>{{% endblock %}}" for b in blocks),
    )
    write(tmp_path / "style.css", "h1 { color: olive }")
    page = mpe_report.render_html(assessed(radio()), style=style, templates=tmp_path)
    assert re.findall(rf"<p>(\w+): Device {style} complies", page) == list(blocks)
    assert "olive" in page


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{% block covr %}{% endblock %}", 'did you mean "cover"'),
        ("\n{% block cover %}{{ }}", "blocks.html:2:1"),
        ("{% block cover %}\n\n{{ device.colour }}{% endblock %}", "blocks.html:3:1"),
        ("<p>No block</p>", "defines no block"),
        (None, "needs a folder that holds"),
    ],
)
def test_a_mistake_in_a_template_is_located(text, message, tmp_path):
    if text:
        write(tmp_path / "blocks.html", text)
    with pytest.raises(mpe_report.InputError, match=message):
        mpe_report.render_html(assessed(radio()), templates=tmp_path)


def test_a_pass_that_rests_on_a_reported_sar_says_so():
    radios = radio(name="LTE", reported_sar="1.5 W/kg"), radio(name="BLE", power="0.1 mW")
    text = text_of(assessed(*radios, rules="ised-6", distance="5 mm", top={"simultaneous": "none"}))
    assert "relies on SAR values from a separate test report" in text
    assert "The reported SAR of LTE is 1.5 W/kg against 1.6 W/kg" in text
    assert "Worst value 1.5 W/kg (SAR) for LTE; measured" in text


def test_the_grant_note_keeps_apart_radios_that_were_not_added():
    texts = [text_of(assessed(radio(), radio(), top={"simultaneous": s})) for s in ("none", "all")]
    assert ["may transmit together only as" in text for text in texts] == [True, False]
