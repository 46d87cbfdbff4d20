"""A message keeps its mentions and its other language wherever it is passed."""

import pickle

import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.files.project.result import load_result, save_result
from emcdesk.model.errors import InputError, out_of_memory
from emcdesk.model.language import in_language, tr
from emcdesk.model.messages import Setting, joined, message_of, parts_of, placed
from emcdesk.model.values import FieldError
from tests import invented


@pytest.mark.parametrize(
    "passed_on",
    [
        lambda message: message_of(InputError(message)),
        lambda message: message_of(FieldError("area", message)),
        lambda message: placed("a.tif", InputError(message)),
        lambda message: "Before. " + message + " After.",
        lambda message: joined("\n", ["First", message]),
        lambda message: tr("Error: {message}", message=InputError(message)),
        lambda message: pickle.loads(pickle.dumps(message)),
    ],
)
def test_a_message_can_still_be_worded_after_it_was_passed_on(passed_on):
    message = passed_on(out_of_memory())
    assert "Raise the setting step_m" in message
    assert Setting("step_m") in parts_of(message, "en")
    assert "памят" in in_language("ru", message)


def test_a_stored_warning_keeps_its_mentions(plain, tmp_path):
    study = invented.project(plain, missing_terrain="sea")
    save_result(run_study(study), tmp_path / "a.emcproj")
    warnings = load_result(tmp_path / "a.emcproj").summary.warnings
    [warning] = [text for text in warnings if "taken as sea" in text]
    assert Setting("missing_terrain") in parts_of(warning, "ru")
    assert "мор" in in_language("ru", warning)
