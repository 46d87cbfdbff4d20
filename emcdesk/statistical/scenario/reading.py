"""Reads the text of a scenario into checked sections, once for each step of a translation."""

import copy
import tomllib
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.values import FieldError
from emcdesk.statistical.scenario.scenario import Scenario
from emcdesk.statistical.scenario.systems import errors_under

Document = dict[str, Any]
StationKeys = Callable[[str, bool], Document]
"""Gives the keys of a project's station, by its id, as a transmitter (True) or as a receiver."""

_KEYS_OF_THE_SYSTEM = ("frequency_mhz", "bandwidth_mhz")
_FIXED_IN_A_TRANSLATION = ("events", "seed", "title", "translation")


class ScenarioSeries(NamedTuple):
    """A scenario, and in ``steps`` its variant at each value of its translation."""

    scenario: Scenario
    steps: list[tuple[float, Scenario]]


def read_scenario(
    text: str, changes: Mapping[str, Any] | None = None, stations: StationKeys | None = None
) -> ScenarioSeries:
    """Read and check a scenario and every step of its translation.

    ``changes`` replace keys, which are named as in ``interferer.2.power_dbm``.
    """
    document = parse(text)
    for key, value in (changes or {}).items():
        document = with_key(document, key, value)
    scenario = _build_scenario(document, stations)
    if not scenario.translation:
        return ScenarioSeries(scenario, [])
    key = scenario.translation.parameter
    steps = []
    if key.split(".")[0] in _FIXED_IN_A_TRANSLATION:
        raise FieldError("translation.parameter", tr('"{key}" cannot be varied.', key=key))
    for value in scenario.translation.steps:
        try:
            steps.append((value, _build_scenario(with_key(document, key, value), stations)))
        except FieldError as error:
            cause = tr("at {value:g}, {fault}", value=value, fault=message_of(error))
            raise FieldError("translation.parameter", cause) from None
    return ScenarioSeries(scenario, steps)


def parse(text: str) -> Document:
    """Return the document that a TOML text holds, without checking its keys."""
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(tr("this is not valid TOML ({cause}).", cause=error)) from None


def read_assignment(assignment: str) -> tuple[str, Any]:
    """Return the key and the value of a text ``KEY=VALUE``.

    The value is read as TOML, but a word needs no quotes.
    """
    key, equals, value = (part.strip() for part in assignment.partition("="))
    if not key or not equals:
        raise InputError(tr('"{text}" is not of the form KEY=VALUE.', text=assignment))
    try:
        return key, parse(f"value = {value}")["value"]
    except InputError:
        return key, value


def with_key(document: Document, key: str, value: Any) -> Document:
    """Return a copy of a document in which a dotted key has a new value.

    ``interferer`` with no number after it stands for every interferer.
    """
    changed = copy.deepcopy(document)
    *parents, last = key.split(".")
    with errors_under(key):
        for table in _tables_at(changed, parents):
            table[last] = value
    return changed


def _tables_at(node: Any, path: list[str]) -> Iterator[Document]:
    """Yield the tables that a path of keys leads to, and create those that are missing.

    On the way, a model given by its name becomes a table, and a lone interferer becomes a list.
    """
    if isinstance(node, list):
        if path and path[0].isdecimal():
            if not 1 <= int(path[0]) <= len(node):
                raise FieldError("", tr("the list has only {count}.", count=len(node)))
            node = [node[int(path[0]) - 1]]
            path = path[1:]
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


def _build_scenario(document: Document, stations: StationKeys | None) -> Scenario:
    """Fill in the stations of a project that the document names, and check the whole."""
    document = copy.deepcopy(document)
    with errors_under("victim"):
        _fill_in_system(document.get("victim"), stations, transmits=False)
    interferers = document.get("interferer")
    if not isinstance(interferers, list):
        interferers = [interferers]
    for number, interferer in enumerate(interferers, start=1):
        with errors_under(f"interferer.{number}"):
            _fill_in_system(interferer, stations, transmits=True)
    return Scenario.build(document)


def _fill_in_system(system: Any, stations: StationKeys | None, *, transmits: bool) -> None:
    """Fill in the victim or an interferer, and then the other end of its link."""
    if not isinstance(system, dict):
        return
    _fill_in_station(system, system, transmits, stations)
    other_end = "receiver" if transmits else "transmitter"
    with errors_under(other_end):
        _fill_in_station(system.get(other_end), system, not transmits, stations)


def _fill_in_station(
    end: Any, system: Document, transmits: bool, stations: StationKeys | None
) -> None:
    """Give an end that names a project's station the keys that the scenario leaves out.

    The frequency and the bandwidth go to ``system``, the victim or the interferer of that end.
    """
    if not isinstance(end, dict) or "station" not in end:
        return
    if stations is None:
        raise FieldError("station", tr("it names a station of a project. Give --project."))
    end["station"] = str(end["station"])
    with errors_under("station"):
        station_keys = stations(end["station"], transmits)
    if end is not system:
        station_keys.pop("noise_floor_dbm", None)
    for key, value in station_keys.items():
        table = system if key in _KEYS_OF_THE_SYSTEM else end
        stated = table.setdefault(key, value)
        if isinstance(stated, dict) and key == "antenna":
            table[key] = value | stated
