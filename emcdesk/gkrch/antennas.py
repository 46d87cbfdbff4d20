"""Section 2.2.2 and the radiated powers (7.2), (7.4), (7.5) (readings A1 to A4)."""

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.patterns import AntennaPattern
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio import cuts, f1336, m2101
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI, db

TERMINAL_HEIGHT_M = 1.5
ELEMENT_BEAMWIDTH_DEG = 65.0


def sector_gain_dbi(
    sector: Sector, azimuth_deg: Floats, elevation_deg: Floats, *, in_band: bool
) -> Floats:
    """Towards a compass direction and an angle above the horizontal.

    An active antenna forms a beam only ``in_band``, where the other station shares its channel.
    """
    phi_deg = f1336.off_boresight_deg(azimuth_deg, sector.azimuth_deg)
    phi_deg, theta_deg = f1336.mechanically_tilted(
        phi_deg, elevation_deg, sector.mechanical_tilt_deg
    )
    if sector.antenna == "aas":
        return _active_gain_dbi(sector, phi_deg, theta_deg, in_band)
    if isinstance(sector.antenna, AntennaPattern):
        return sector.gain_dbi - _measured_attenuation_db(
            sector, sector.antenna, phi_deg, theta_deg
        )
    return _untilted_gain_dbi(
        sector, phi_deg, f1336.electrically_tilted(theta_deg, sector.tilt_deg)
    )


def horizontal_cut_dbi(sector: Sector, azimuth_deg: Floats, *, in_band: bool) -> Floats:
    """The gain in the cut through the pattern's maximum, for (5.2), (6.1) and (6.2)."""
    phi_deg = f1336.off_boresight_deg(azimuth_deg, sector.azimuth_deg)
    if sector.antenna == "aas":
        nearest_tilt_deg = _beam_tilt_deg(sector, np.zeros_like(phi_deg))
        return _active_gain_dbi(sector, phi_deg, -nearest_tilt_deg * in_band, in_band)
    if isinstance(sector.antenna, AntennaPattern):
        return sector.gain_dbi - cuts.horizontal_db(sector.antenna.horizontal_db, phi_deg)
    return _untilted_gain_dbi(sector, phi_deg, np.zeros_like(phi_deg))


def _measured_attenuation_db(
    sector: Sector, pattern: AntennaPattern, phi_deg: Floats, theta_deg: Floats
) -> Floats:
    """The vertical cut is moved to the sector's tilt. A pattern with none takes that of 2.2.2."""
    if pattern.vertical_db:
        theta_deg = theta_deg + (sector.tilt_deg - pattern.tilt_deg)
        return cuts.combined_db(pattern.horizontal_db, pattern.vertical_db, phi_deg, theta_deg)
    theta_deg = f1336.electrically_tilted(theta_deg, sector.tilt_deg)
    across_db = cuts.horizontal_db(pattern.horizontal_db, phi_deg)
    ahead_dbi = _untilted_gain_dbi(sector, np.zeros_like(theta_deg), theta_deg)
    return cuts.summed_db(across_db, sector.gain_dbi - ahead_dbi, max(pattern.horizontal_db))


def _beam_tilt_deg(sector: Sector, theta_deg: Floats) -> Floats:
    scan_deg = sector.scan_v_deg
    return np.clip(-theta_deg, sector.tilt_deg - scan_deg, sector.tilt_deg + scan_deg)


def _active_gain_dbi(sector: Sector, phi_deg: Floats, theta_deg: Floats, in_band: bool) -> Floats:
    """The element; or the array, with its beam as near to the direction as it can be steered."""
    element = m2101.Element(
        sector.element_gain_dbi,
        sector.beamwidth_h_deg,
        sector.beamwidth_v_deg or ELEMENT_BEAMWIDTH_DEG,
        sector.back_lobe_db,
        sector.side_lobe_db,
    )
    gain_dbi = m2101.element_gain_dbi(element, phi_deg, theta_deg)
    if not in_band:
        return gain_dbi
    spacings = sector.spacing_v_wavelengths, sector.spacing_h_wavelengths
    array = m2101.Array(sector.array_rows, sector.array_columns, *spacings)
    beam = (
        np.clip(phi_deg, -sector.scan_h_deg, sector.scan_h_deg),
        _beam_tilt_deg(sector, theta_deg),
    )
    return gain_dbi + m2101.array_gain_db(array, phi_deg, theta_deg, *beam)


def _untilted_gain_dbi(sector: Sector, phi_deg: Floats, theta_deg: Floats) -> Floats:
    if sector.antenna == "omni" or getattr(sector.antenna, "beamwidth_deg", None) == 360.0:
        theta3_deg = sector.beamwidth_v_deg or f1336.omni_beamwidth_deg(sector.gain_dbi)
        return sector.gain_dbi + f1336.omni_pattern_db(theta_deg, theta3_deg)
    phi3_deg = sector.beamwidth_h_deg
    theta3_deg = sector.beamwidth_v_deg or f1336.panel_beamwidth_deg(sector.gain_dbi, phi3_deg)
    return sector.gain_dbi + f1336.panel_pattern_db(phi_deg, theta_deg, phi3_deg, theta3_deg)


def tv_erp_dbkw(
    station: TvStation, azimuth_deg: Floats, elevation_deg: Floats | None = None
) -> Floats:
    """(7.2) and (8.2). A stated e.r.p. already includes the feeder loss.

    With no elevation it is that of the cut through the pattern's maximum.
    """
    if station.power_kw is not None and station.gain_dbd is not None:
        peak_dbkw = db(station.power_kw) + station.gain_dbd - station.feeder_loss_db
    else:
        assert station.erp_kw is not None
        peak_dbkw = db(station.erp_kw)
    if elevation_deg is None or not station.vertical_pattern:
        return peak_dbkw - cuts.horizontal_db(station.pattern, azimuth_deg)
    patterns = station.pattern, station.vertical_pattern
    return peak_dbkw - cuts.combined_db(*patterns, azimuth_deg, elevation_deg)


def base_station_erp_dbkw(sector: Sector, gain_dbi: Floats, azimuth_deg: Floats) -> Floats:
    """(7.4), held to the sector's limits on EIRP (section 9.1)."""
    eirp_dbw = gain_dbi + (db(sector.mimo * sector.power_w) - sector.feeder_loss_db)
    for from_deg, to_deg, limit_dbw in sector.eirp_limits_dbw:
        span_deg = (to_deg - from_deg) % 360.0 or 360.0
        limited = (azimuth_deg - from_deg) % 360.0 <= span_deg
        eirp_dbw = np.where(limited, np.minimum(eirp_dbw, limit_dbw), eirp_dbw)
    return eirp_dbw - (DIPOLE_GAIN_DBI + 30.0)


def terminal_erp_dbkw(sector: Sector) -> float:
    """(7.5)"""
    return (sector.ue_power_dbm - 30.0) + (sector.ue_gain_dbi - DIPOLE_GAIN_DBI) - 30.0
