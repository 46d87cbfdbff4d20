"""Fetches one file over HTTP. It goes on where an earlier attempt stopped."""

import http.client
import re
import urllib.request
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.error import HTTPError

from emcdesk import __version__
from emcdesk.files.base.disk import writing
from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

PAUSES_S = (1.0, 2.0, 4.0, 8.0)  # between attempts that bring nothing
_TIMEOUT_S = 20.0
_MOST_ATTEMPTS = 100
_CHUNK_BYTES = 1 << 18
_NOT_FOUND, _PARTIAL, _BAD_RANGE = 404, 206, 416
_PASSING = (408, _BAD_RANGE, 429)  # besides the server's own faults, 500 and above

Progress = Callable[[int, int], None]
"""Gets the bytes done and their number, or 0 if that is unknown. It may raise, to stop."""


class _Draft:
    """The part that has arrived, and the version of the file that it is a part of."""

    def __init__(self, path: Path) -> None:
        self.file = path.with_name(f"{path.name}.part")
        self._tag = path.with_name(f"{path.name}.part.tag")
        if self.file.is_symlink() or self._tag.is_symlink():
            self.discard()

    @property
    def size(self) -> int:
        return self.file.stat().st_size if self.file.exists() else 0

    def headers(self) -> dict[str, str]:
        if not self.size:
            return {}
        tag = self._tag.read_text("latin-1") if self._tag.exists() else ""
        return {"Range": f"bytes={self.size}-"} | (
            {"If-Range": tag} if tag and tag.isprintable() else {}
        )

    def restart(self, tag: str) -> None:
        self.file.parent.mkdir(parents=True, exist_ok=True)
        self.file.write_bytes(b"")
        self._tag.write_text(tag, "latin-1")

    def discard(self) -> None:
        self.file.unlink(missing_ok=True)
        self._tag.unlink(missing_ok=True)


def fetch(
    url: str,
    path: Path,
    check: Callable[[Path], None],
    progress: Progress,
    pause: Callable[[float], None],
) -> bool:
    """False if the server has no such file. ``path`` appears once ``check`` has accepted it."""
    if not re.match(r"https?://\w|https?://\[", url):
        raise InputError(tr("{url}: the address must start with http:// or https://.", url=url))
    draft, pauses_s, most_bytes = _Draft(path), list(PAUSES_S), 0
    for _ in range(_MOST_ATTEMPTS):
        try:
            _receive(url, draft, progress)
            _accept(draft, path, check)
        except HTTPError as error:
            error.close()
            if error.code == _NOT_FOUND:
                return False
            if error.code == _BAD_RANGE:
                draft.discard()
            cause = f"HTTP {error.code}"
            if error.code < 500 and error.code not in _PASSING:
                break
        except (OSError, http.client.HTTPException, UnicodeError) as error:
            cause = str(getattr(error, "reason", error))
        else:
            return True
        if draft.size > most_bytes:
            pauses_s, most_bytes = list(PAUSES_S), draft.size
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


def _receive(url: str, draft: _Draft, progress: Progress) -> None:
    headers = {"User-Agent": f"emcdesk/{__version__}"} | draft.headers()
    request = urllib.request.Request(url, headers=headers)
    with urllib.request.urlopen(request, timeout=_TIMEOUT_S) as response:
        total = _begin(response, draft)
        limits.require_size(url, total, limits.DOWNLOAD_BYTES)
        progress(0, total)
        while chunk := response.read1(_CHUNK_BYTES):
            with writing(draft.file), draft.file.open("ab") as stream:
                stream.write(chunk)
            limits.require_size(url, draft.size, limits.DOWNLOAD_BYTES)
            progress(draft.size, total)
    if draft.size < total:
        raise ConnectionError(tr("the connection broke"))


def _begin(response: Any, draft: _Draft) -> int:
    """The size of the whole file. A server may send all of it though only the rest was asked."""
    if response.status == _PARTIAL:
        span = re.fullmatch(r"bytes (\d+)-\d+/(\d+)", response.headers.get("Content-Range", ""))
        if span and int(span[1]) == draft.size:
            return int(span[2])
        draft.discard()
        raise ConnectionError(tr("the server sent the wrong part"))
    with writing(draft.file):
        draft.restart(response.headers.get("ETag") or response.headers.get("Last-Modified", ""))
    return int(response.length or 0)


def _accept(draft: _Draft, path: Path, check: Callable[[Path], None]) -> None:
    try:
        check(draft.file)
    except InputError:
        draft.discard()
        raise ConnectionError(tr("what arrived is not the tile")) from None
    with writing(path):
        draft.file.replace(path)
        draft.discard()
