"""Reads and writes the organisation's details as TOML.

The file in the data folder serves every report.
"""

import json
import tomllib
from pathlib import Path

from emcdesk.files.base.disk import read_bytes, write_text
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.organisation import Organisation
from emcdesk.model.resources import data_folder
from emcdesk.model.values import FieldError


def _remembered_file() -> Path:
    return data_folder() / "organisation.toml"


def read_organisation(path: Path) -> Organisation:
    """Return the organisation that a TOML file describes."""
    try:
        return Organisation.build(tomllib.loads(read_bytes(path).decode("utf-8-sig")))
    except FieldError as error:
        raise InputError(placed(path, error)) from None
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        message = tr("{path}: this is not TOML in UTF-8 ({cause}).", path=path, cause=error)
        raise InputError(message) from None


def remembered_organisation() -> Organisation:
    """Return the organisation stored in the data folder, or a blank one."""
    return read_organisation(_remembered_file()) if _remembered_file().exists() else Organisation()


def remember_organisation(organisation: Organisation) -> None:
    """Store an organisation in the data folder for later reports."""

    def assignments(texts: dict[str, str]) -> str:
        """Return lines of TOML. A JSON string is valid TOML, except for the character DEL."""
        lines = (f"{key} = {json.dumps(text, ensure_ascii=False)}\n" for key, text in texts.items())
        return "".join(lines).replace("\x7f", "")

    details = organisation.model_dump()
    signatories = [
        f"\n[[signatories]]\n{assignments(signatory)}" for signatory in details.pop("signatories")
    ]
    write_text(_remembered_file(), assignments(details) + "".join(signatories))
