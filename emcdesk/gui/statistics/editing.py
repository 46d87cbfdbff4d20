"""Changes one key in the text of a scenario, and leaves its comments and layout alone."""

from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.values import parse_number
from emcdesk.statistical.scenario.form_keys import KeyPath, as_toml
from emcdesk.statistical.scenario.reading import parse, read_assignment

_ALWAYS_TEXT = ("title", "name", "station", "parameter")


def with_typed(text: str, path: KeyPath, typed: str) -> str:
    """Return a scenario's text with one key set to what the user has typed.

    What is typed may be a TOML value, a bare word, or a number with a decimal comma.
    An empty text removes the key.
    """
    try:
        changed = _rewritten(text, path, typed)
        parse(changed)
    except (TOMLKitError, ValueError, LookupError, TypeError):
        raise InputError(tr("The form cannot write this here. Change it in the text.")) from None
    return changed


def _rewritten(text: str, path: KeyPath, typed: str) -> str:
    document = tomlkit.parse(text)
    node: Any = document
    for depth, name in enumerate(path[:-1]):
        if isinstance(name, str) and not isinstance(node.get(name), dict | list):
            if not typed and name not in node:
                return text
            table = tomlkit.inline_table() if depth else tomlkit.table()
            if name == "propagation" and name in node:
                table["model"] = node[name]  # it was a model's bare name, and becomes a table
            node[name] = table
        node = node[name]
    if typed:
        node[path[-1]] = tomlkit.value(as_toml(_parse_typed(path[-1], typed)))
    elif isinstance(path[-1], int) or path[-1] in node:
        del node[path[-1]]
    return tomlkit.dumps(document)


def _parse_typed(name: str | int, typed: str) -> Any:
    if name in _ALWAYS_TEXT:
        return typed
    value = read_assignment(f"value={typed}")[1]
    try:
        return parse_number(value) if isinstance(value, str) else value
    except ValueError:
        return value


def with_interferer(text: str) -> str:
    """Return a scenario's text with one more interferer at its end."""
    return text.rstrip("\n") + "\n\n[[interferer]]\nreceived_dbm = -110\n"
