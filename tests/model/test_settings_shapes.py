"""A setting of any shape that a project file can hold is taken or refused by its name."""

import pytest

from emcdesk.model.settings import Settings
from emcdesk.model.values import FieldError

LEAVES = [None, True, 7, -1, 10**400, float("nan"), "", "x", {}, {"a": None}, {"10": [1]}, []]


def nested(value, depth, length):
    return nested([value] * length, depth - 1, length) if depth else value


@pytest.mark.parametrize("name", list(Settings.model_fields))
def test_no_shape_gives_another_error(name):
    shapes = [
        nested(leaf, depth, length) for leaf in LEAVES for depth in range(5) for length in (1, 4)
    ]
    refused = []
    for value in [*shapes, *([[[[0, 0]] * 4], leaf] for leaf in LEAVES)]:
        try:
            Settings.build({name: value})
        except FieldError as error:
            refused.append(error.field.split(".")[0])
    assert set(refused) == {name}
