"""Chooses a station's pattern among those of a file, by its name or by frequency and tilt."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from emcdesk.files.tables.cells import Span
from emcdesk.files.tables.patterns import PatternFile
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.records import Record
from emcdesk.files.tables.vendor_patterns import Offer
from emcdesk.model.errors import suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.patterns import AntennaPattern
from emcdesk.model.values import parse_number
from emcdesk.radio.channels import tv_channel

_NEAR_SHARE = 0.1  # how far from a station's frequency a pattern may have been measured
_ALIKE_DB = 1.5  # how far the main lobes of an antenna's ports may differ
_MAIN_LOBE_DB = 6.0
_NAMES_LISTED = 6


@dataclass(frozen=True)
class Undecided:
    """Holds the patterns of one antenna, of which the station's other cells must choose one."""

    file_name: str
    offers: Sequence[Offer]


def named_offers(file_name: str, offers: list[Offer], name: str) -> list[Offer]:
    """Return the patterns that have a name, or else those whose names contain it.

    Raise a ``ValueError`` if there is none, or if they are not all of one antenna.
    """
    wanted = name.strip().casefold()
    exact = [offer for offer in offers if offer.name.casefold() == wanted]
    is_catalogue = any(offer.antenna for offer in offers)
    found = exact or [offer for offer in offers if wanted in offer.name.casefold()]
    if not found or (wanted and is_catalogue and not exact):
        message = tr('{path} has no pattern "{name}".', path=file_name, name=name)
        raise ValueError(message + suggestion(name, [offer.name for offer in found or offers]))
    if len({offer.antenna for offer in found}) > 1:
        raise _undecided(file_name, found)
    return found


def choose_patterns(record: Record, problems: Problems) -> None:
    """Replace a record's undecided pattern by the one that suits it, and say which that is."""
    row, fields = record
    for target in ("antenna", "pattern"):
        if isinstance(undecided := fields.get(target), Undecided):
            del fields[target]
            try:
                offer = _best_offer(undecided, _frequency_mhz(fields), fields.get("tilt_deg"))
                pattern = offer.read()
            except ValueError as error:
                problems.fault(message_of(error), row, target)
                continue
            is_tv = target == "pattern"
            fields[target] = PatternFile(pattern, offer.from_boresight) if is_tv else pattern
            cause = tr(
                'of the patterns in {path}, "{name}" suits the station best and is taken.',
                path=undecided.file_name,
                name=offer.name,
            )
            problems.warn(cause, row, target)


def _frequency_mhz(fields: dict[str, Any]) -> float | None:
    """Return the frequency on which a record's station transmits, or None if it is not known."""
    for name in ("tx_mhz", "tx_low_mhz", "frequency_mhz"):
        if isinstance(value := fields.get(name), Span):
            return value.centre_mhz
        if isinstance(value, float | int) and value > 0.0:
            return value
    with suppress(KeyError, ValueError, OverflowError):
        return tv_channel(round(parse_number(fields["channel"]))).centre_mhz
    return None


def _best_offer(undecided: Undecided, frequency_mhz: float | None, tilt_deg: float | None) -> Offer:
    """Return the pattern of the station's band that is nearest in tilt, and then in frequency.

    Of ports whose main lobes are alike, the one with the highest gain is taken.
    """
    offers = list(undecided.offers)
    if not all(offer.frequency_mhz or offer.band_mhz for offer in offers):
        frequency_mhz = None
    if frequency_mhz is not None:
        offers = _of_the_band(undecided, frequency_mhz)
    if tilt_deg is not None:
        nearest = min(offers, key=lambda offer: abs((offer.tilt_deg or 0.0) - tilt_deg))
        offers = [offer for offer in offers if offer.tilt_deg == nearest.tilt_deg]
    if frequency_mhz is not None and len({offer.tilt_deg for offer in offers}) == 1:
        nearest = min(offers, key=lambda offer: abs(_measured_mhz(offer) - frequency_mhz))
        offers = [offer for offer in offers if _measured_mhz(offer) == _measured_mhz(nearest)]
    are_ports = len({(offer.tilt_deg, offer.frequency_mhz) for offer in offers}) == 1
    if len(offers) > 1 and not (are_ports and _are_alike([offer.read() for offer in offers])):
        raise _undecided(undecided.file_name, offers)
    return max(offers, key=lambda offer: offer.read().gain_dbi or 0.0)


def _of_the_band(undecided: Undecided, frequency_mhz: float) -> list[Offer]:
    """Return the patterns whose band holds a frequency, or else those measured near it."""
    offers = undecided.offers
    in_band = [offer for offer in offers if _is_in_band(offer, frequency_mhz)]
    near = [o for o in offers if abs(_measured_mhz(o) / frequency_mhz - 1.0) <= _NEAR_SHARE]
    if not (in_band or near):
        cause = tr("no pattern is for {value:g} MHz.", value=frequency_mhz)
        raise ValueError(cause + " " + message_of(_undecided(undecided.file_name, offers)))
    return in_band or near


def _is_in_band(offer: Offer, frequency_mhz: float) -> bool:
    return offer.band_mhz is not None and offer.band_mhz[0] <= frequency_mhz <= offer.band_mhz[1]


def _measured_mhz(offer: Offer) -> float:
    """Return the frequency of a pattern, or else the middle of its band."""
    return offer.frequency_mhz or sum(offer.band_mhz or ()) / 2.0


def _are_alike(patterns: list[AntennaPattern]) -> bool:
    """Tell whether patterns have nearly the same gain and main lobe."""
    for cuts in ([p.horizontal_db for p in patterns], [p.vertical_db for p in patterns]):
        if len(set(map(len, cuts))) > 1:
            return False
        values_db = np.array(cuts)
        in_lobe = values_db.min(axis=0) <= _MAIN_LOBE_DB
        if (np.ptp(values_db, axis=0)[in_lobe] > _ALIKE_DB).any():
            return False
    return bool(np.ptp([pattern.gain_dbi or 0.0 for pattern in patterns]) <= _ALIKE_DB)


def _undecided(file_name: str, offers: Sequence[Offer]) -> ValueError:
    names = [offer.name for offer in offers]
    more = f", … (+{len(names) - _NAMES_LISTED})" if names[_NAMES_LISTED:] else ""
    return ValueError(
        tr(
            '{path} holds several patterns: {names}. Name one, as in "{example}".',
            path=file_name,
            names=", ".join(names[:_NAMES_LISTED]) + more,
            example=f"{file_name}#{names[0]}",
        )
    )
