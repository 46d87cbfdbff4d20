"""Lists every key that a scenario may have with its value in a document, for an editor's form."""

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
    """One row of the form: a key of a scenario, its value and what it may be.

    A table has ``children``. ``given`` is None where the document does not have the key.
    """

    path: KeyPath
    given: Any
    default: Any = None
    choices: tuple[str, ...] = ()
    may_be_distribution: bool = False  # it may be a distribution
    children: tuple["Key", ...] = ()

    @property
    def meaning(self) -> str:
        """The key's description in the user's language; empty for an unknown or a plug-in's key."""
        names = [name for name in self.path if isinstance(name, str)]
        meanings = _meanings()
        texts = meanings.get(".".join(names[-2:])) or meanings.get(names[-1])
        return texts[LANGUAGES.index(current_language())] if texts else ""


@cache
def _meanings() -> dict[str, list[str]]:
    return tomllib.loads(resource("scenario-keys.toml").read_text("utf-8"))


def key_tree(document: dict[str, Any]) -> tuple[Key, ...]:
    """Return the tree of all keys of a scenario, with the values that a document gives them."""
    return tuple(_keys(Scenario, document, ()))


def as_toml(value: Any) -> str:
    """Return a value as TOML on one line."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {as_toml(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(as_toml, value)) + "]"
    if isinstance(value, float):
        return f"{value:.12g}"
    return json.dumps(value, ensure_ascii=False, default=str)


def _types_within(annotation: Any) -> Iterator[Any]:
    """Yield an annotation and all the types that stand inside it."""
    yield annotation
    if get_origin(annotation) is not Literal:
        for inner in get_args(annotation):
            yield from _types_within(inner)


def _keys(section: type[ScenarioSection], stated: dict[str, Any], path: KeyPath) -> Iterator[Key]:
    """Yield the keys of a section: those that are stated, then the others, then unknown ones."""
    for name in sorted(section.model_fields, key=lambda name: name not in stated):
        field = section.model_fields[name]
        types = list(_types_within(field.annotation))
        subsection = next(filter(_is_section, types), None)
        # A distribution and the list of speeds are tables too, but each is edited as one value.
        if subsection and subsection is not Distribution and name != "speeds":
            yield from _tables(subsection, stated.get(name), (*path, name))
            continue
        default = None if field.is_required() else field.default
        if isinstance(default, Distribution):
            default = default.value if isinstance(default, Constant) else default.given()
        yield Key(
            path=(*path, name),
            given=stated.get(name),
            default=default,
            choices=_choices(name, types),
            may_be_distribution=subsection is Distribution,
        )
    for name, value in stated.items():
        if name not in section.model_fields:
            yield Key((*path, name), value)


def _is_section(annotation: Any) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, ScenarioSection)


def _choices(name: str, types: list[Any]) -> tuple[str, ...]:
    """Return the words that the form offers for a key of these types."""
    words = [word for each in types if get_origin(each) is Literal for word in get_args(each)]
    if bool in types:
        words += ["true", "false"]
    if name == "model":
        words += list(MODELS)
    return tuple(words)


def _tables(section: type[ScenarioSection], given: Any, path: KeyPath) -> Iterator[Key]:
    """Yield a key with its children for a table, or for each table of a list."""
    if isinstance(given, list):
        for number, each in enumerate(given):
            yield from _tables(section, each, (*path, number))
        return
    stated = given if isinstance(given, dict) else {}
    if section is PathModel:
        stated = {"model": given} if isinstance(given, str) else stated
        with suppress(InputError):
            section = model_named(str(stated.get("model")))
    yield Key(path, given, children=tuple(_keys(section, stated, path)))
