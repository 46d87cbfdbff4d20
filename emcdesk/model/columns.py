"""Gives the headings of the station tables, and the text of their cells."""

import re

from emcdesk.model.language import tr
from emcdesk.model.patterns import AntennaPattern


def column_headings() -> dict[str, str]:
    """Return the heading of each column, with its unit, by the column's key."""
    return {
        "id": tr("Id"),
        "name": tr("Name"),
        "lat": tr("Latitude, °"),
        "lon": tr("Longitude, °"),
        "height_m": tr("Height, m"),
        "channel": tr("Channel"),
        "power_kw": tr("Power, kW"),
        "gain_dbd": tr("Gain, dBd"),
        "erp_kw": tr("E.r.p., kW"),
        "feeder_loss_db": tr("Feeder loss, dB"),
        "polarisation": tr("Polarisation"),
        "system": tr("System"),
        "modulation": tr("Modulation"),
        "code_rate": tr("Code rate"),
        "pilot_pattern": tr("Pilots"),
        "carriers": tr("Carriers"),
        "mask": tr("Mask"),
        "reception": tr("Reception"),
        "sfn": tr("SFN"),
        "pattern": tr("Pattern, dB"),
        "vertical_pattern": tr("Vertical pattern, dB"),
        "emission_mask": tr("Own mask, MHz:dB"),
        "rx_filter_db": tr("Receiver filter, dB"),
        "rx_filter_loss_db": tr("Its loss, dB"),
        "turn_antenna": tr("Turn aerials"),
        "site": tr("Site"),
        "operator": tr("Operator"),
        "status": tr("Status"),
        "technology": tr("Technology"),
        "station_class": tr("Class"),
        "antenna": tr("Antenna"),
        "azimuth_deg": tr("Azimuth, °"),
        "tilt_deg": tr("Electrical tilt, °"),
        "mechanical_tilt_deg": tr("Mechanical tilt, °"),
        "gain_dbi": tr("Gain, dBi"),
        "beamwidth_h_deg": tr("Beamwidth H, °"),
        "beamwidth_v_deg": tr("Beamwidth V, °"),
        "power_w": tr("Power, W"),
        "mimo": "MIMO",
        "tx_mhz": tr("Downlink, MHz"),
        "rx_mhz": tr("Uplink, MHz"),
        "bandwidth_mhz": tr("Bandwidth, MHz"),
        "environment": tr("Environment"),
        "sensitivity_dbm": tr("Sensitivity, dBm"),
        "noise_figure_db": tr("Noise figure, dB"),
        "radius_km": tr("Radius, km"),
        "l_min_m": tr("L_min, m"),
        "ue_power_dbm": tr("UE power, dBm"),
        "ue_gain_dbi": tr("UE gain, dBi"),
        "bs_selectivity": tr("BS selectivity, MHz:dB"),
        "ue_selectivity": tr("UE selectivity, MHz:dB"),
        "array_rows": tr("Array rows"),
        "array_columns": tr("Array columns"),
        "element_gain_dbi": tr("Element gain, dBi"),
        "spacing_v_wavelengths": tr("Spacing V, λ"),
        "spacing_h_wavelengths": tr("Spacing H, λ"),
        "side_lobe_db": tr("Side lobes, dB"),
        "back_lobe_db": tr("Back lobe, dB"),
        "scan_h_deg": tr("Scan H, ±°"),
        "scan_v_deg": tr("Scan V, ±°"),
        "tx_filter_db": tr("Transmitter filter, dB"),
        "ue_emission_limit_dbm": tr("UE emission limit, dBm"),
        "bs_rx_filter_db": tr("BS receiver filter, dB"),
        "ue_rx_filter_db": tr("UE receiver filter, dB"),
        "eirp_limits_dbw": tr("EIRP limits, dBW"),
        "erp_limits_dbw": tr("E.r.p. limits, dBW"),
        "ue_feeder_loss_db": tr("UE feeder loss, dB"),
        "address": tr("Address"),
        "emission_class": tr("Emission class"),
        "permit_number": tr("Permit number"),
        "permit_date": tr("Permit issued"),
        "permit_until": tr("Permit valid until"),
        "refusal_reason": tr("Reason for refusal"),
        "other_columns": tr("Other columns"),
    }


def parse_other_columns(text: str) -> list[tuple[str, str]]:
    """Return a station's other columns from the text that ``cell_text`` makes of them."""
    entries = [entry.partition(" = ") for entry in re.split(r" \| (?=[^|]+ = )", text)]
    if not all(heading.strip() and cell.strip() for heading, _, cell in entries):
        raise ValueError(tr("write each column as heading = text, with | between the columns."))
    return [(heading.strip(), cell.strip()) for heading, _, cell in entries]


def cell_text(value: object) -> str:
    """Return a value of a station as it would be typed into a table."""
    if isinstance(value, list | tuple):
        entries = [item for item in value if isinstance(item, list | tuple)]
        if not entries:
            return " ".join(map(cell_text, value))
        if isinstance(entries[0][0], str):  # a station's other columns
            return " | ".join(f"{heading} = {text}" for heading, text in entries)
        # A point of a mask reads "4:-30", and a limit by direction reads "30-90:40".
        return " ".join(
            f"{'-'.join(map(cell_text, keys))}:{cell_text(last)}" for *keys, last in entries
        )
    if isinstance(value, AntennaPattern):
        return value.name
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.10g}"
    return "" if value is None else str(value)
