"""Downloads one file over HTTP, and resumes where an earlier attempt stopped."""

import http.client
import re
import ssl
import urllib.request
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.error import HTTPError

import certifi

from emcdesk import __version__
from emcdesk.files.base.disk import writing
from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of

PAUSES_S = (1.0, 2.0, 4.0, 8.0)  # between attempts that bring no new bytes
_TIMEOUT_S = 20.0
_MAX_ATTEMPTS = 100
_CHUNK_BYTES = 1 << 18
_NOT_FOUND = 404
_PARTIAL_CONTENT = 206
_BAD_RANGE = 416
# These are worth another attempt, as is every server error (500 and above).
_TEMPORARY_ERRORS = (408, _BAD_RANGE, 429)

Progress = Callable[[int, int], None]
"""Receives the bytes done and the total, which is 0 if unknown. It may raise to stop the work."""


def trusted_certificates() -> ssl.SSLContext:
    """Return a context for HTTPS that trusts both the system's certificates and certifi's.

    The system's hold an office's own authority. certifi's serve where Python finds none.
    """
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def refuse_bad_certificate(url: str, error: Exception) -> None:
    """Raise an ``InputError`` if a request failed on a certificate, which no retry would mend."""
    cause = getattr(error, "reason", None)
    if isinstance(cause, ssl.SSLCertVerificationError):
        message = tr(
            "{url}: the server's certificate is not trusted ({cause}). Check the address and this "
            "computer's date. If your network inspects HTTPS, add its root certificate to the "
            "system, or name that file in the environment variable SSL_CERT_FILE.",
            url=url,
            cause=cause.verify_message.rstrip("."),
        )
        raise InputError(message) from None


class _PartialFile:
    """Holds the part of a file that has arrived, and the server's tag for that file's version."""

    def __init__(self, path: Path) -> None:
        self.file = path.with_name(f"{path.name}.part")
        self._tag_file = path.with_name(f"{path.name}.part.tag")
        if self.file.is_symlink() or self._tag_file.is_symlink():
            self.discard()

    @property
    def size(self) -> int:
        """The number of bytes that have arrived."""
        return self.file.stat().st_size if self.file.exists() else 0

    def headers(self) -> dict[str, str]:
        """Return the HTTP headers that ask for the rest of the same version of the file."""
        if not self.size:
            return {}
        tag = self._tag_file.read_text("latin-1") if self._tag_file.exists() else ""
        headers = {"Range": f"bytes={self.size}-"}
        if tag and tag.isprintable():
            headers["If-Range"] = tag
        return headers

    def restart(self, tag: str) -> None:
        """Begin an empty file for the version that has this tag."""
        self.file.parent.mkdir(parents=True, exist_ok=True)
        self.file.write_bytes(b"")
        self._tag_file.write_text(tag, "latin-1")

    def discard(self) -> None:
        """Delete what has arrived."""
        self.file.unlink(missing_ok=True)
        self._tag_file.unlink(missing_ok=True)


def fetch(
    url: str,
    path: Path,
    check: Callable[[Path], None],
    progress: Progress,
    pause: Callable[[float], None],
) -> bool:
    """Download ``url`` to ``path``, and return False if the server has no such file.

    ``path`` appears only after ``check`` has accepted the file; it refuses with an ``InputError``.
    ``pause`` is called with the seconds to wait between attempts.
    """
    if not re.match(r"https?://\w|https?://\[", url):
        raise InputError(tr("{url}: the address must start with http:// or https://.", url=url))
    partial = _PartialFile(path)
    context = trusted_certificates()
    pauses_s = list(PAUSES_S)
    received_bytes = 0
    for _ in range(_MAX_ATTEMPTS):
        try:
            _receive(url, context, partial, progress)
            _accept(partial, path, check)
        except HTTPError as error:
            error.close()
            if error.code == _NOT_FOUND:
                return False
            if error.code == _BAD_RANGE:
                partial.discard()
            cause = f"HTTP {error.code}"
            if error.code < 500 and error.code not in _TEMPORARY_ERRORS:
                break
        except (OSError, http.client.HTTPException, UnicodeError) as error:
            refuse_bad_certificate(url, error)
            cause = message_of(getattr(error, "reason", error))
        else:
            return True
        if partial.size > received_bytes:
            pauses_s = list(PAUSES_S)
            received_bytes = partial.size
        if not pauses_s:
            break
        pause(pauses_s.pop(0))
    raise InputError(
        tr(
            "{url} could not be downloaded ({cause}). Try again: what has arrived is kept.",
            url=url,
            cause=cause,
        )
    )


def _receive(url: str, context: ssl.SSLContext, partial: _PartialFile, progress: Progress) -> None:
    """Make one attempt to download the rest of the file."""
    headers = {"User-Agent": f"emcdesk/{__version__}"} | partial.headers()
    request = urllib.request.Request(url, headers=headers)
    with urllib.request.urlopen(request, timeout=_TIMEOUT_S, context=context) as response:
        total = _begin(response, partial)
        limits.require_size(url, total, limits.DOWNLOAD_BYTES)
        progress(0, total)
        while chunk := response.read1(_CHUNK_BYTES):
            with writing(partial.file), partial.file.open("ab") as stream:
                stream.write(chunk)
            limits.require_size(url, partial.size, limits.DOWNLOAD_BYTES)
            progress(partial.size, total)
    if partial.size < total:
        raise ConnectionError(tr("the connection broke"))


def _begin(response: Any, partial: _PartialFile) -> int:
    """Prepare the partial file for a response, and return the whole file's size in bytes.

    A server may send the whole file although only the rest was asked for.
    """
    if response.status == _PARTIAL_CONTENT:
        span = re.fullmatch(r"bytes (\d+)-\d+/(\d+)", response.headers.get("Content-Range", ""))
        if span and int(span[1]) == partial.size:
            return int(span[2])
        partial.discard()
        raise ConnectionError(tr("the server sent the wrong part"))
    with writing(partial.file):
        partial.restart(response.headers.get("ETag") or response.headers.get("Last-Modified", ""))
    return int(response.length or 0)


def _accept(partial: _PartialFile, path: Path, check: Callable[[Path], None]) -> None:
    """Move a complete download to ``path``, or delete it if ``check`` refuses it."""
    try:
        check(partial.file)
    except InputError:
        partial.discard()
        raise ConnectionError(tr("what arrived is not the tile")) from None
    with writing(path):
        partial.file.replace(path)
        partial.discard()
