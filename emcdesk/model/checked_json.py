"""Gives JSON a checksum, by which damage is noticed. It does not guard against forgery."""

import json
from collections.abc import Mapping
from typing import Any

import xxhash

_KEY = "checksum"


def json_checksum(value: Any) -> str:
    """Return the checksum of JSON data. Its layout and the order of its keys do not enter it."""
    return xxhash.xxh3_64_hexdigest(json.dumps(value, sort_keys=True).encode())


def checked_json(document: Mapping[str, Any]) -> bytes:
    """Return a file's content: a JSON object with one more key, which holds its checksum."""
    checked = {**document, _KEY: json_checksum(document)}
    return json.dumps(checked, ensure_ascii=False, indent=1).encode(errors="backslashreplace")


def parse_checked_json(content: bytes) -> tuple[dict[str, Any], bool]:
    """Return the object that ``checked_json`` wrote, and whether it had a checksum.

    Release 0.1 wrote none. Damaged content raises a ``ValueError``.
    """
    try:
        document = json.loads(content)
    except RecursionError as error:
        raise ValueError(error) from None
    if not isinstance(document, dict):
        raise ValueError("The content is not a JSON object.")
    if _KEY not in document:
        return document, False
    if document.pop(_KEY) != json_checksum(document):
        raise ValueError("The checksum does not match.")
    return document, True
