"""Derives a station's fields from the columns that a table has instead of them."""

import re
from contextlib import suppress
from typing import Any

from emcdesk.files.tables.cells import (
    Span,
    channel_at,
    emission_width_mhz,
    mode_parts,
    sector_polarisation,
)
from emcdesk.files.tables.cuts import rotated_cut
from emcdesk.files.tables.patterns import PatternFile
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.records import Record
from emcdesk.files.tables.units import rounded
from emcdesk.model.errors import outside_range
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.patterns import AntennaPattern
from emcdesk.model.values import FieldError, parse_number
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI

_LINKS = (("tx_mhz", "tx_low_mhz", "tx_high_mhz"), ("rx_mhz", "rx_low_mhz", "rx_high_mhz"))
_GUARD_SHARE = 0.1  # the guard bands' share of an LTE channel; stated edges may leave them out
_TILT_ROUNDING_DEG = 0.11


def _complete_station(record: Record, power: str) -> None:
    """Derive what both kinds of station share. ``power`` names the field of the power."""
    fields = record.fields
    fields.pop("altitude_m", None)
    above_roof_m = fields.pop("above_roof_m", None)
    if above_roof_m is not None and above_roof_m > fields.get("height_m", above_roof_m):
        raise FieldError("height_m", tr("the height above the roof exceeds that above the ground."))
    if not fields.pop("active", True) and fields.get("status", "existing") == "existing":
        fields["status"] = "off-air"
    if (at_antenna := fields.pop(f"antenna_{power}", None)) is not None:
        loss_db = min(fields.get("feeder_loss_db", 0.0), 100.0)
        fields.setdefault(power, rounded(at_antenna * 10.0 ** (loss_db / 10.0)))
    if "emission_class" in fields:  # the permit's form has the polarisation in the same cell
        last_word = re.split(r"[\s,;/]+", fields["emission_class"])[-1]
        with suppress(ValueError):
            polarisation = sector_polarisation(last_word)
            if polarisation != "cross":
                fields.setdefault("polarisation", polarisation)


def complete_tv(record: Record, problems: Problems) -> None:
    """Derive a TV station's channel, mode, e.r.p. and pattern, or raise a ``FieldError``."""
    fields = record.fields
    _complete_station(record, "power_kw")
    if (frequency := fields.pop("frequency_mhz", None)) is not None:
        try:
            channel = channel_at(frequency)
            if parse_number(fields.setdefault("channel", channel)) != channel:
                raise ValueError(
                    tr("these frequencies are those of channel {number}.", number=channel)
                )
        except ValueError as error:
            raise FieldError("frequency_mhz", message_of(error)) from None
    if (mode := fields.pop("dvb_mode", None)) is not None:
        _apply_mode(record, mode, problems)
    if (eirp_kw := fields.pop("eirp_kw", None)) is not None:
        fields.setdefault("erp_kw", rounded(eirp_kw * 10.0 ** (-DIPOLE_GAIN_DBI / 10.0)))
    _apply_tv_pattern(record, problems)


def _apply_tv_pattern(record: Record, problems: Problems) -> None:
    """Turn a pattern from a file to the station's azimuth, and take its gain and vertical cut."""
    row, fields = record
    azimuth_deg = fields.pop("azimuth_deg", None)
    if azimuth_deg is not None and not 0.0 <= azimuth_deg <= 360.0:
        raise FieldError("azimuth_deg", outside_range(f"{azimuth_deg:g}", 0, 360) + ".")
    from_boresight = False
    if isinstance(file := fields.get("pattern"), PatternFile):
        pattern, from_boresight = file
        turn_deg = azimuth_deg if from_boresight and azimuth_deg else 0.0
        fields["pattern"] = rotated_cut(pattern.horizontal_db, turn_deg)
        if pattern.vertical_db:
            fields.setdefault("vertical_pattern", pattern.vertical_db)
        if pattern.gain_dbi is not None and "erp_kw" not in fields:
            fields.setdefault("gain_dbd", rounded(pattern.gain_dbi - DIPOLE_GAIN_DBI))
        if from_boresight and azimuth_deg is None and pattern.beamwidth_deg < 360.0:
            problems.warn(tr("with no azimuth_deg the antenna points north."), row, "pattern")
    if azimuth_deg and not from_boresight:
        cause = (
            tr("it is not used: attenuations by azimuth are counted from north.")
            if "pattern" in fields
            else tr("it is not used: with no pattern the antenna is omnidirectional.")
        )
        problems.warn(cause, row, "azimuth_deg")


def _apply_mode(record: Record, mode: str, problems: Problems) -> None:
    """Set the fields that a DVB-T2 mode states. They must agree with their own columns."""
    if (parts := mode_parts(mode)) is None:
        cause = tr('"{value}" is not understood as a mode of DVB-T2, and is not used.', value=mode)
        problems.warn(cause, record.row, "dvb_mode")
    elif any(record.fields.setdefault(name, part) != part for name, part in parts.items()):
        raise FieldError("dvb_mode", tr('"{value}" disagrees with another column.', value=mode))


def complete_sector(record: Record, problems: Problems) -> None:
    """Derive a sector's antenna, frequencies and power, or raise a ``FieldError``."""
    fields = record.fields
    _complete_station(record, "power_w")
    if "antenna" not in fields and fields.get("beamwidth_h_deg") == 360.0:
        fields["antenna"] = "omni"
    antenna = fields.get("antenna")
    if antenna == "omni":
        fields.setdefault("azimuth_deg", 0.0)
    elif isinstance(antenna, AntennaPattern) and antenna.gain_dbi is not None:
        fields.setdefault("gain_dbi", antenna.gain_dbi)
    _derive_tilts(fields)
    _derive_bands(fields)
    _derive_power(record, problems)


def _derive_tilts(fields: dict[str, Any]) -> None:
    """Derive the missing tilt from the total. A total that stands alone is taken as electrical."""
    total_deg = fields.pop("total_tilt_deg", None)
    if total_deg is None:
        return
    electrical_deg = fields.setdefault(
        "tilt_deg", rounded(total_deg - fields.get("mechanical_tilt_deg", 0.0))
    )
    rest_deg = round(total_deg - electrical_deg, 9)
    if "mechanical_tilt_deg" not in fields and rest_deg:
        fields["mechanical_tilt_deg"] = rest_deg
    if abs(fields.get("mechanical_tilt_deg", 0.0) - rest_deg) > _TILT_ROUNDING_DEG:
        cause = tr("it is not the sum of the electrical and the mechanical tilt.")
        raise FieldError("total_tilt_deg", cause)


def _derive_power(record: Record, problems: Problems) -> None:
    """Derive the power of one transmitter from the power of all of them, or from the EIRP."""
    fields = record.fields
    total_w = fields.pop("total_power_w", None)
    eirp_w = fields.pop("eirp_w", None)
    source = "eirp_w" if total_w is None else "total_power_w"
    if total_w is None and eirp_w is not None and "gain_dbi" in fields:
        net_db = fields["gain_dbi"] - fields.get("feeder_loss_db", 0.0)
        total_w = eirp_w * 10.0 ** (-max(net_db, -100.0) / 10.0)
    if total_w is not None:
        mimo = str(fields.get("mimo", 1))
        transmitters = max(int(mimo), 1) if mimo.isdecimal() else 1
        each_w = rounded(total_w / transmitters)
        if abs(fields.setdefault("power_w", each_w) - each_w) > 0.1 * each_w:
            cause = tr("it disagrees with the power of one transmitter, which is used.")
            problems.warn(cause, record.row, source)


def _derive_bands(fields: dict[str, Any]) -> None:
    """Derive centres and the bandwidth from band edges. Every stated width must agree."""
    for name, low_name, high_name in _LINKS:
        low_mhz = fields.pop(low_name, None)
        high_mhz = fields.pop(high_name, None)
        if low_mhz is not None and high_mhz is not None and not isinstance(fields.get(name), float):
            fields[name] = Span(low_mhz, high_mhz)
        if isinstance(span := fields.get(name), Span):
            width_mhz = span.width_mhz
            fields[name] = span.centre_mhz
            stated_mhz = fields.setdefault("bandwidth_mhz", width_mhz)
            if abs(stated_mhz - width_mhz) > _GUARD_SHARE * max(stated_mhz, width_mhz) + 1e-6:
                cause = tr(
                    "this band is {width:g} MHz wide, but the bandwidth is {other:g} MHz.",
                    width=width_mhz,
                    other=stated_mhz,
                )
                raise FieldError(name, cause)
    if "bandwidth_mhz" not in fields and "emission_class" in fields:
        try:
            fields["bandwidth_mhz"] = emission_width_mhz(fields["emission_class"])
        except ValueError as error:
            raise FieldError("emission_class", message_of(error)) from None
