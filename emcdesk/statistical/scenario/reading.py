"""From the text of a scenario to its checked tables, once for each step of a translation."""

import copy
import tomllib
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.values import FieldError
from emcdesk.statistical.scenario.scenario import Scenario
from emcdesk.statistical.scenario.systems import under

Document = dict[str, Any]
StationKeys = Callable[[str, bool], Document]
"""What a project knows of a station as a transmitter (True) or as a receiver."""

_OF_THE_LINK = ("frequency_mhz", "bandwidth_mhz")
_FIXED_IN_A_TRANSLATION = ("events", "seed", "title", "translation")


class Series(NamedTuple):
    """``steps`` is the scenario at each value of its translation."""

    scenario: Scenario
    steps: list[tuple[float, Scenario]]


def read_scenario(
    text: str, changes: Mapping[str, Any] | None = None, stations: StationKeys | None = None
) -> Series:
    """``changes`` replace keys, named as in ``interferer.2.power_dbm``."""
    document = parse(text)
    for key, value in (changes or {}).items():
        document = with_key(document, key, value)
    scenario = _built(document, stations)
    if not scenario.translation:
        return Series(scenario, [])
    key, steps = scenario.translation.parameter, []
    if key.split(".")[0] in _FIXED_IN_A_TRANSLATION:
        raise FieldError("translation.parameter", tr('"{key}" cannot be varied.', key=key))
    for value in scenario.translation.steps:
        try:
            steps.append((value, _built(with_key(document, key, value), stations)))
        except FieldError as error:
            cause = tr("at {value:g}, {fault}", value=value, fault=message_of(error))
            raise FieldError("translation.parameter", cause) from None
    return Series(scenario, steps)


def parse(text: str) -> Document:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(tr("this is not valid TOML ({cause}).", cause=error)) from None


def read_assignment(assignment: str) -> tuple[str, Any]:
    """KEY=VALUE, with the value as TOML has it. A word needs no quotes."""
    key, equals, value = (part.strip() for part in assignment.partition("="))
    if not key or not equals:
        raise InputError(tr('"{text}" is not of the form KEY=VALUE.', text=assignment))
    try:
        return key, parse(f"value = {value}")["value"]
    except InputError:
        return key, value


def with_key(document: Document, key: str, value: Any) -> Document:
    """``interferer`` with no number after it stands for every one."""
    changed = copy.deepcopy(document)
    *parents, last = key.split(".")
    with under(key):
        for table in _tables_at(changed, parents):
            table[last] = value
    return changed


def _tables_at(node: Any, path: list[str]) -> Iterator[Document]:
    if isinstance(node, list):
        if path and path[0].isdecimal():
            if not 1 <= int(path[0]) <= len(node):
                raise FieldError("", tr("the list has only {count}.", count=len(node)))
            node, path = [node[int(path[0]) - 1]], path[1:]
        for item in node:
            yield from _tables_at(item, path)
    elif not isinstance(node, dict):
        raise FieldError("", tr("it leads into a value, not a table."))
    elif not path:
        yield node
    else:
        if path[0] == "propagation" and isinstance(node.get(path[0]), str):
            node[path[0]] = {"model": node[path[0]]}
        if path[0] == "interferer" and isinstance(node.get(path[0]), dict):
            node[path[0]] = [node[path[0]]]
        yield from _tables_at(node.setdefault(path[0], {}), path[1:])


def _built(document: Document, stations: StationKeys | None) -> Scenario:
    document = copy.deepcopy(document)
    others = document.get("interferer")
    parties = [("victim", document.get("victim"), "transmitter", False)]
    for number, party in enumerate(others if isinstance(others, list) else [others], start=1):
        parties.append((f"interferer.{number}", party, "receiver", True))
    for key, party, partner, transmits in parties:
        if isinstance(party, dict):
            with under(key):
                _fill_in(party, party, transmits, stations)
                with under(partner):
                    _fill_in(party.get(partner), party, not transmits, stations)
    return Scenario.build(document)


def _fill_in(end: Any, party: Document, transmits: bool, stations: StationKeys | None) -> None:
    """What the scenario leaves unsaid of a project's station."""
    if not isinstance(end, dict) or "station" not in end:
        return
    if stations is None:
        raise FieldError("station", tr("it names a station of a project. Give --project."))
    end["station"] = str(end["station"])
    with under("station"):
        known = stations(end["station"], transmits)
    if end is not party:
        known.pop("noise_floor_dbm", None)
    for key, value in known.items():
        table = party if key in _OF_THE_LINK else end
        stated = table.setdefault(key, value)
        if isinstance(stated, dict) and key == "antenna":
            table[key] = value | stated
