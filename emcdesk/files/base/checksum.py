"""Computes the checksum by which a damaged file is noticed. It does not guard against forgery."""

from pathlib import Path

import xxhash

from emcdesk.files.base.disk import reading

_CHUNK_BYTES = 1 << 20


def file_checksum(path: Path) -> str:
    """Return the checksum of a file's bytes."""
    digest = xxhash.xxh3_64()
    with reading(path), path.open("rb") as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            digest.update(chunk)
    return digest.hexdigest()
