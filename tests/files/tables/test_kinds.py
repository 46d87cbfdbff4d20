"""Tests the labels of the targets that a column can be read as."""

import pytest

from emcdesk.files.tables.kinds import MODELS, quantity_label, targets
from emcdesk.files.tables.units import units_of
from emcdesk.model.language import LANGUAGES, use_language


def test_a_quantity_is_a_label_without_its_unit():
    with use_language("en"):
        assert quantity_label("power_kw") == "Power"
        assert quantity_label("scan_h_deg") == "Scan H"
        assert quantity_label("lat/lon") == "Latitude / Longitude"
        assert quantity_label("dvb_mode") == "Modulation, code rate and pilots"


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_translation_leaves_a_unit_in_a_quantity(language):
    with_units = {target for kind in MODELS for target in targets(kind) if units_of(target)}
    with use_language(language):
        assert [target for target in with_units if ", " in quantity_label(target)] == []
