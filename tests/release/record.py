"""Records what a release offers, into a folder beside this file that is named after its version.

    python tests/release/record.py CHECKOUT_OF_THE_RELEASE

The tests hold every such folder. Record a release once, and never edit its record. To cover a
new command, add a line at the end of ``outputs.LINES``.
"""

import json
import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path

from pydantic import BaseModel

HERE = Path(__file__).resolve().parent


def _import_release(checkout):
    """Make ``emcdesk`` that of the checkout, and ``tests`` the folder that holds this file."""
    sys.path.insert(0, str(checkout))
    release = import_module("emcdesk")
    sys.path[0] = str(HERE.parents[1])
    if not Path(release.__file__).is_relative_to(checkout):
        sys.exit(f"{checkout} is not a checkout of emcdesk.")
    return release


def _keys_of(model, path, describe):
    for name, field in model.model_fields.items():
        key = f"{path}.{field.alias or name}"
        yield key
        for part in describe.parts_of(field.annotation):
            if isinstance(part, type) and issubclass(part, BaseModel):
                yield from _keys_of(part, key, describe)


def _descendants(base):
    for each in base.__subclasses__():
        yield each
        yield from _descendants(each)


def _formats(release, describe):
    """Return the keys of the project file and of the scenario file.

    No public interface lists them, so they are read from the release's own classes. The tests
    only hold the fixtures against these lists.
    """
    study = release.load(describe.WHOLE / "invented.emcproj")
    project = next(value for value in vars(study).values() if isinstance(value, BaseModel))
    table = import_module("emcdesk.statistical.paths").PathModel.__base__
    tables = list(_descendants(table))
    return {
        "project": ["$.format_version", *sorted(set(_keys_of(type(project), "$", describe)))],
        "scenario": sorted({name for each in tables for name in each.model_fields}),
    }


def record(checkout, folder):
    """Write the record of a checkout, using an empty folder for its studies."""
    os.environ["EMCDESK_DATA"] = str(folder / "no-data")
    os.environ["EMCDESK_CACHE"] = str(folder / "cache")
    release = _import_release(checkout)
    describe = import_module("tests.release.describe")
    outputs = import_module("tests.release.outputs")
    target = HERE / release.__version__
    if target.exists():
        sys.exit(f"{target} exists, and a record is never replaced.")
    printed = outputs.run_all(folder)
    if failures := [f"{line}: {k['failure']}" for line, k in printed.items() if "failure" in k]:
        sys.exit("\n".join(failures))
    documents = {
        "commands": describe.commands(),
        "scripts": describe.scripts(checkout),
        "json": printed,
        "headings": outputs.headings(folder),
        "signatures": describe.signatures(),
        "names": describe.python_names(folder),
        "formats": _formats(release, describe),
    }
    target.mkdir()
    for name, document in documents.items():
        text = json.dumps(document, ensure_ascii=False, indent=1)
        (target / f"{name}.json").write_text(text + "\n", "utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        record(Path(sys.argv[1]).resolve(), Path(scratch))
