from emcdesk.model.resources import resource
from emcdesk.statistical.scenario.form_keys import key_tree
from emcdesk.statistical.scenario.models import MODELS


def flattened(keys):
    for key in keys:
        yield key
        yield from flattened(key.children)


def every_key():
    return list(flattened(key_tree({"interferer": [{"propagation": name} for name in MODELS]})))


def test_every_key_has_a_meaning_in_the_form():
    assert len(every_key()) > 500 and [key.path for key in every_key() if not key.meaning] == []


def test_the_manual_names_every_key():
    manual = (resource().parent / "docs/scenarios.md").read_text(encoding="utf-8")
    names = {key.path[-1] for key in every_key() if isinstance(key.path[-1], str)}
    assert {name for name in names if not any(f"{name}{end}" in manual for end in "`] ")} == set()
