import re
from string import Formatter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from firmware_py.alerts.catalogue import Alert
from loadcalc import evaluate, load_condition, load_vessel
from loadcalc.base.phrases import Phrase, joined
from tests.support.running import EXAMPLES
from tests.support.wording import english
from web_ui.language import catalogue, translate
from web_ui.phrase_matching import as_phrase


def test_everything_that_can_be_shown_is_translated():
    assert english() - catalogue().keys() == set()


def test_the_examples_working_is_translated():
    results = [
        evaluate(load_vessel(path.parents[1]), load_condition(path)) for path in EXAMPLES.glob("*/conditions/fails*")
    ]
    names = {name for result in results for criterion in result.criteria for name in criterion.working}
    assert {name for name in names if "_" in name} - catalogue().keys() == set()


def test_each_translation_keeps_its_fields():
    for source, translation in catalogue().items():
        assert sorted(re.findall(r"\{[^}]*\}", source)) == sorted(re.findall(r"\{[^}]*\}", translation)), source


def test_figures_get_a_decimal_comma_and_users_text_is_left_alone():
    assert (
        translate(Phrase("{name} holds only {mass:.1f} t.", name="Cargo {0} 1.5", mass=1234.5), "vi")
        == "Cargo {0} 1.5 chỉ còn 1234,5 t."
    )
    assert translate("Cargo", "vi") == "Cargo"
    assert translate(Phrase("{angle:.3f}", angle=30), "vi") == "30,000"


@pytest.mark.parametrize("alert", Alert)
def test_an_alert_sent_in_english_reads_ashore_as_it_does_aboard(alert):
    inner = Phrase("{name} holds only {mass:.1f} t.", name="No. 2.5", mass=7.5)
    fields = {name: 12.25 if spec else inner for _, name, spec, _ in Formatter().parse(alert.value.text) if name}
    aboard = Phrase(alert.value.text, **fields)
    assert translate(as_phrase(str(aboard)), "vi") == translate(aboard, "vi") != aboard


def test_a_list_of_phrases_is_recognised_and_other_text_is_left_alone():
    parts = [Phrase("Initial GM"), "Két 2.5"]
    assert (
        translate(as_phrase("Initial GM, Két 2.5"), "vi")
        == translate(joined(parts, ", "), "vi")
        == "GM ban đầu, Két 2.5"
    )


@given(st.sampled_from(sorted(catalogue())), st.text("0123456789.+-; {}ae", max_size=8))
def test_recognising_a_text_never_changes_its_english(template, filling):
    text = re.sub(r"\{[^}]*\}", lambda _: filling, template)
    assert as_phrase(text) == text
    assert bool(translate(as_phrase(text), "vi")) == bool(text)
