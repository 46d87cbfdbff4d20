"""Describes the commands and the Python names that the importable emcdesk offers.

The recorder stores these descriptions for a release. The tests make them again and compare.
"""

import dataclasses
import inspect
import tomllib
from collections.abc import Mapping
from enum import Enum
from pathlib import Path
from typing import Literal, get_args, get_origin, get_type_hints

import typer
from pydantic import BaseModel

import emcdesk
from emcdesk.cli.commands.app import make_app
from emcdesk.propagation import p1812

WHOLE = Path(__file__).parents[1] / "files" / "format-1-whole"
RELEASES = sorted(file.parent for file in Path(__file__).parent.glob("*/commands.json"))


def parts_of(annotation):
    """Yield an annotation and all that is nested in it."""
    yield annotation
    if get_origin(annotation) is not Literal:
        for inner in get_args(annotation):
            yield from parts_of(inner)


def choices_of(annotation):
    """Return the words that an annotation allows, or none if it is not a choice."""
    words = set()
    for part in parts_of(annotation):
        if get_origin(part) is Literal:
            words.update(get_args(part))
        elif isinstance(part, type) and issubclass(part, Enum):
            words.update(member.value for member in part)
    return sorted(words)


def _plain(default):
    if isinstance(default, Enum):
        return default.value
    return default.as_posix() if isinstance(default, Path) else default


def _parameter(parameter, annotation):
    return {
        "required": parameter.required,
        "multiple": parameter.multiple or parameter.nargs != 1,
        "default": _plain(parameter.default),
        "choices": choices_of(annotation),
    }


def _commands_under(name, command):
    hints = get_type_hints(inspect.unwrap(command.callback)) if command.callback else {}
    arguments = []
    options = {}
    for parameter in command.params:
        described = _parameter(parameter, hints[parameter.name])
        if parameter.param_type_name == "argument":
            arguments.append({"name": parameter.metavar or parameter.name} | described)
            continue
        for spelling in (*parameter.opts, *parameter.secondary_opts):
            flag = {"flag": parameter.is_flag, "negates": spelling in parameter.secondary_opts}
            options[spelling] = described | flag
    yield name, {"arguments": arguments, "options": options}
    for word, inner in getattr(command, "commands", {}).items():
        yield from _commands_under(f"{name} {word}", inner)


def commands():
    """Return the arguments and the options of every command."""
    return dict(_commands_under("emcdesk", typer.main.get_command(make_app())))


def scripts(checkout):
    """Return the programs that an installation of a checkout gives, after their kind."""
    project = tomllib.loads((checkout / "pyproject.toml").read_text("utf-8"))["project"]
    return [f"{kind}: {name}" for kind in ("scripts", "gui-scripts") for name in project[kind]]


def _signature(function):
    return [
        {
            "name": each.name,
            "kind": each.kind.name,
            "default": None if each.default is each.empty else repr(each.default),
        }
        for each in inspect.signature(function).parameters.values()
        if each.name != "self"
    ]


def signatures():
    """Return the parameters of every public function and method.

    Only emcdesk itself makes a Study or a Result, so their constructors are left out.
    """
    found = {name: getattr(emcdesk, name) for name in ("load", "new", "Raster")}
    found |= {f"p1812.{name}": getattr(p1812, name) for name in p1812.__all__}
    for owner in (emcdesk.Study, emcdesk.Result, emcdesk.Raster):
        for name, member in inspect.getmembers(owner, inspect.isfunction):
            if not name.startswith("_"):
                found[f"{owner.__name__}.{name}"] = member
    return {name: _signature(function) for name, function in found.items()}


def _attributes(path, value):
    """Yield the path of every attribute, and the words that it may hold."""
    if isinstance(value, BaseModel):
        for name, field in type(value).model_fields.items():
            yield f"{path}.{name}"
            yield from (f"{path}.{name} = {word}" for word in choices_of(field.annotation))
            yield from _attributes(f"{path}.{name}", getattr(value, name))
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _attributes(f"{path}[]", item)
    elif isinstance(value, Mapping):
        yield from (f"{path}[{key!r}]" for key in value)


def _public_names():
    yield from (f"emcdesk.{name}" for name in emcdesk.__all__ if hasattr(emcdesk, name))
    yield from (f"p1812.{name}" for name in p1812.__all__ if hasattr(p1812, name))
    for name in ("EmcdeskError", "InputError", "InputWarning"):
        yield from (f"{name} is a {base.__name__}" for base in getattr(emcdesk, name).__mro__[1:])
    for owner in (emcdesk.Study, emcdesk.Result):
        for name, _ in inspect.getmembers(owner, lambda member: isinstance(member, property)):
            if not name.startswith("_"):
                yield f"{owner.__name__}.{name}"


def _one_path():
    profile = p1812.Profile([0, 4, 9, 12], [210, 260, 190, 180], [0, 15, 15, 0])
    link = p1812.Link(f_mhz=674, time_pct=10, tx_height_m=150, rx_height_m=10, latitude_deg=56.8)
    prediction = p1812.predict(profile, link)
    for owner in (profile, link, prediction):
        yield from (f"{type(owner).__name__}.{name}" for name in dir(owner) if name[0] != "_")
    yield from _attributes("Prediction.intermediate", prediction.intermediate)


def _maps(result):
    for layer in ("status", "margin", "wanted", "overload", "dominant", "without"):
        raster = result.raster(layer, "MUX", "fixed")
        yield f"raster({layer!r}) holds {raster.values.dtype}, with nodata {raster.nodata:g}"
    for layer in ("status", "margin"):
        yield f"terminal_raster({layer!r}) holds {result.terminal_raster(layer).values.dtype}"
    yield from (f"Raster.{field.name}" for field in dataclasses.fields(raster))
    frames = ("tv_stations", "sectors", "zones", "coverage", "failing_areas", "terminal_failures")
    for name in (*frames, "report_points", "control_points"):
        yield from (f"frame({name!r})[{column!r}]" for column in result.frame(name).columns)


def python_names(folder):
    """Return the names that a script can use, from the studies that ``outputs.run_all`` left."""
    study = emcdesk.load(folder / "invented.emcproj")
    result = study.run()
    mitigation, mitigated = emcdesk.load(folder / "blocked.emcproj").mitigate()
    returned = {
        "tv": list(study.tv.values()),
        "sectors": list(study.sectors.values()),
        "settings": study.settings,
        "measures": list(study.measures),
        "summary": result.summary,
        "point": study.point(55.01, 40.031),
        "mitigation": mitigation,
    }
    names = {*_public_names(), *_one_path(), *_maps(result)}
    for name, value in returned.items():
        names.update(_attributes(name, value))
    names.update(_attributes("summary", mitigated.summary))
    names.update(_attributes("summary.model_dump()", result.summary.model_dump()))
    return sorted(names)


def _nodes(path, value):
    yield path, value
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _nodes(f"{path}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from _nodes(f"{path}[]", inner)


def key_types(document):
    """Return every key path of a JSON document, with the types that it holds, parted by bars."""
    words = {dict: "object", list: "array", str: "string", bool: "boolean", type(None): "null"}
    words |= {int: "integer", float: "number"}
    found = {}
    for path, value in _nodes("$", document):
        found.setdefault(path, set()).add(words[type(value)])
    return {path: "|".join(sorted(types)) for path, types in sorted(found.items())}
