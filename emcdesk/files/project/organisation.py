"""The organisation's details as a TOML file. One in the data folder serves every report."""

import json
import tomllib
from pathlib import Path

from emcdesk.files.base.disk import read_bytes, write_text
from emcdesk.files.itu.data import data_folder
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.organisation import Organisation
from emcdesk.model.values import FieldError


def _remembered_file() -> Path:
    return data_folder() / "organisation.toml"


def read_organisation(path: Path) -> Organisation:
    try:
        return Organisation.build(tomllib.loads(read_bytes(path).decode("utf-8-sig")))
    except FieldError as error:
        raise InputError(placed(path, error)) from None
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        message = tr("{path}: this is not TOML in UTF-8 ({cause}).", path=path, cause=error)
        raise InputError(message) from None


def remembered_organisation() -> Organisation:
    return read_organisation(_remembered_file()) if _remembered_file().exists() else Organisation()


def remember_organisation(organisation: Organisation) -> None:
    def assignments(texts: dict[str, str]) -> str:
        """A JSON string is a TOML one, but for the character DEL."""
        lines = (f"{key} = {json.dumps(text, ensure_ascii=False)}\n" for key, text in texts.items())
        return "".join(lines).replace("\x7f", "")

    own = organisation.model_dump()
    signatories = [f"\n[[signatories]]\n{assignments(each)}" for each in own.pop("signatories")]
    write_text(_remembered_file(), assignments(own) + "".join(signatories))
