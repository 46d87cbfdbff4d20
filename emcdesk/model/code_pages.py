"""Guesses the code page of text that does not state its encoding."""

import re

_SAMPLE_BYTES = 20_000
_RUSSIAN_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"


def code_page(raw: bytes) -> str:
    """Return the likeliest one-byte encoding of Russian or Western text.

    A table holds too few words for a general detector, so only the usual code pages compete.
    """
    if not re.search(rb"[\x80-\xff]{3}", raw) and re.search(rb"[a-z][\xc0-\xff]", raw):
        return "windows-1252"  # accents within Latin words
    non_ascii = raw.translate(None, bytes(range(128)))[:_SAMPLE_BYTES]
    if not non_ascii.strip(b"\xa0\xb0\xb9\x96\x97\x91\x92\x93\x94"):
        return "windows-1251"  # only spaces, degrees, dashes and quotation marks

    def russian_score(encoding: str) -> float:
        letters = non_ascii.decode(encoding, errors="replace")
        return sum(
            (40 - _RUSSIAN_BY_FREQUENCY.index(letter.lower())) * (1.0 if letter.islower() else 0.8)
            for letter in letters
            if letter.lower() in _RUSSIAN_BY_FREQUENCY
        )

    return max(("windows-1251", "cp866", "koi8-r"), key=russian_score)
