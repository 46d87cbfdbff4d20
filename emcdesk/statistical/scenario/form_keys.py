"""Every key that a scenario may have, beside what a document gives it. For an editor's form."""

import json
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any, Literal, NamedTuple, get_args, get_origin

from emcdesk.model.errors import InputError
from emcdesk.model.language import LANGUAGES, current_language
from emcdesk.model.resources import resource
from emcdesk.statistical.distributions import Constant, Distribution
from emcdesk.statistical.keys import ScenarioSection
from emcdesk.statistical.scenario.models import MODELS, model_named
from emcdesk.statistical.scenario.paths import PathModel
from emcdesk.statistical.scenario.scenario import Scenario

KeyPath = tuple[str | int, ...]


class Key(NamedTuple):
    """A table has ``children``. ``given`` is None where the document is silent."""

    path: KeyPath
    given: Any
    default: Any = None
    choices: tuple[str, ...] = ()
    is_drawn: bool = False  # it may be a distribution
    children: tuple["Key", ...] = ()

    @property
    def meaning(self) -> str:
        """Nothing for a key that is unknown, or of an added model."""
        names, known = [name for name in self.path if isinstance(name, str)], _meanings()
        texts = known.get(".".join(names[-2:])) or known.get(names[-1])
        return texts[LANGUAGES.index(current_language())] if texts else ""


@cache
def _meanings() -> dict[str, list[str]]:
    return tomllib.loads(resource("scenario-keys.toml").read_text("utf-8"))


def outline(document: dict[str, Any]) -> tuple[Key, ...]:
    return tuple(_keys(Scenario, document, ()))


def as_toml(value: Any) -> str:
    """On one line."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {as_toml(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(as_toml, value)) + "]"
    if isinstance(value, float):
        return f"{value:.12g}"
    return json.dumps(value, ensure_ascii=False, default=str)


def _kinds(annotation: Any) -> Iterator[Any]:
    """All the types that stand inside an annotation."""
    yield annotation
    if get_origin(annotation) is not Literal:
        for inner in get_args(annotation):
            yield from _kinds(inner)


def _keys(table: type[ScenarioSection], stated: dict[str, Any], path: KeyPath) -> Iterator[Key]:
    for name in sorted(table.model_fields, key=lambda name: name not in stated):
        field, given, here = table.model_fields[name], stated.get(name), (*path, name)
        kinds = list(_kinds(field.annotation))
        inner = next(
            (k for k in kinds if isinstance(k, type) and issubclass(k, ScenarioSection)), None
        )
        if inner and inner is not Distribution and name != "speeds":
            yield from _tables(inner, given, here)
            continue
        words = [word for kind in kinds if get_origin(kind) is Literal for word in get_args(kind)]
        words += ["true", "false"] * (bool in kinds) + list(MODELS) * (name == "model")
        default = None if field.is_required() else field.default
        if isinstance(default, Distribution):
            default = default.value if isinstance(default, Constant) else default.given()
        yield Key(here, given, default, tuple(words), is_drawn=inner is Distribution)
    yield from (
        Key((*path, name), stated[name]) for name in stated if name not in table.model_fields
    )


def _tables(table: type[ScenarioSection], given: Any, path: KeyPath) -> Iterator[Key]:
    if isinstance(given, list):
        for number, each in enumerate(given):
            yield from _tables(table, each, (*path, number))
        return
    stated = given if isinstance(given, dict) else {}
    if table is PathModel:
        stated = {"model": given} if isinstance(given, str) else stated
        with suppress(InputError):
            table = model_named(str(stated.get("model")))
    yield Key(path, given, children=tuple(_keys(table, stated, path)))
