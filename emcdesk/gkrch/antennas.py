"""Section 2.2.2: the stations' antenna gains, and from them their e.r.p. (readings A1 to A7)."""

import numpy as np

from emcdesk.gkrch.formulas.section_7 import bs_erp_dbkw, ue_erp_dbkw, wanted_erp_dbkw
from emcdesk.model.arrays import Floats
from emcdesk.model.masks import EirpLimits
from emcdesk.model.patterns import AntennaPattern
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio import cuts, f1336, m2101
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI, db

TERMINAL_HEIGHT_M = 1.5
ELEMENT_BEAMWIDTH_DEG = 65.0


def sector_gain_dbi(
    sector: Sector, azimuth_deg: Floats, elevation_deg: Floats, *, in_band: bool
) -> Floats:
    """Return a sector's gain towards a compass direction and an angle above the horizontal.

    An active antenna forms a beam only ``in_band``, where the other station shares its channel.
    The beam is then steered to wherever it gives the most in that direction (reading A3).
    """
    phi_deg = f1336.off_boresight_deg(azimuth_deg, sector.azimuth_deg)
    phi_deg, theta_deg = f1336.mechanically_tilted(
        phi_deg, elevation_deg, sector.mechanical_tilt_deg
    )
    if sector.antenna == "aas":
        gain_dbi = _element_gain_dbi(sector, phi_deg, theta_deg)
        return gain_dbi + _worst_beam_db(sector, phi_deg, theta_deg) if in_band else gain_dbi
    if isinstance(sector.antenna, AntennaPattern):
        return sector.gain_dbi - _measured_attenuation_db(
            sector, sector.antenna, phi_deg, theta_deg
        )
    return _reference_gain_dbi(
        sector, phi_deg, f1336.electrically_tilted(theta_deg, sector.tilt_deg)
    )


def horizontal_cut_dbi(
    sector: Sector, azimuth_deg: Floats, *, in_band: bool, worst_beam: bool = False
) -> Floats:
    """Return a sector's gain in the cut through its maximum, for (5.2), (6.1) and (6.2).

    An active antenna steers its beam as near to each direction as it can go.
    With ``worst_beam`` it steers it to wherever it gives the most in that direction.
    """
    phi_deg = f1336.off_boresight_deg(azimuth_deg, sector.azimuth_deg)
    if sector.antenna == "aas":
        if not in_band:
            return _element_gain_dbi(sector, phi_deg, np.zeros_like(phi_deg))
        # The cut goes through the beam, steered as near to the horizon as it can be.
        theta_deg = np.full_like(phi_deg, -np.clip(0.0, *_tilt_range_deg(sector)))
        beam_db = _worst_beam_db if worst_beam else _nearest_beam_db
        return _element_gain_dbi(sector, phi_deg, theta_deg) + beam_db(sector, phi_deg, theta_deg)
    if isinstance(sector.antenna, AntennaPattern):
        return sector.gain_dbi - cuts.horizontal_db(sector.antenna.horizontal_db, phi_deg)
    return _reference_gain_dbi(sector, phi_deg, np.zeros_like(phi_deg))


def _measured_attenuation_db(
    sector: Sector, pattern: AntennaPattern, phi_deg: Floats, theta_deg: Floats
) -> Floats:
    """Return a measured pattern's attenuation, with its vertical cut moved to the sector's tilt.

    A pattern with no vertical cut takes that of the reference antenna of section 2.2.2.
    """
    if pattern.vertical_db:
        theta_deg = theta_deg + (sector.tilt_deg - pattern.tilt_deg)
        return cuts.combined_db(pattern.horizontal_db, pattern.vertical_db, phi_deg, theta_deg)
    theta_deg = f1336.electrically_tilted(theta_deg, sector.tilt_deg)
    across_db = cuts.horizontal_db(pattern.horizontal_db, phi_deg)
    ahead_dbi = _reference_gain_dbi(sector, np.zeros_like(theta_deg), theta_deg)
    return cuts.summed_db(across_db, sector.gain_dbi - ahead_dbi, max(pattern.horizontal_db))


def _element_gain_dbi(sector: Sector, phi_deg: Floats, theta_deg: Floats) -> Floats:
    """Return the gain of one element of an active antenna."""
    element = m2101.Element(
        gain_dbi=sector.element_gain_dbi,
        phi3_deg=sector.beamwidth_h_deg,
        theta3_deg=sector.beamwidth_v_deg or ELEMENT_BEAMWIDTH_DEG,
        back_lobe_db=sector.back_lobe_db,
        side_lobe_db=sector.side_lobe_db,
    )
    return m2101.element_gain_dbi(element, phi_deg, theta_deg)


def _array_of(sector: Sector) -> m2101.Array:
    return m2101.Array(
        rows=sector.array_rows,
        columns=sector.array_columns,
        spacing_v=sector.spacing_v_wavelengths,
        spacing_h=sector.spacing_h_wavelengths,
    )


def _tilt_range_deg(sector: Sector) -> tuple[float, float]:
    """Return the least and the greatest downward tilt of an active antenna's beam."""
    return sector.tilt_deg - sector.scan_v_deg, sector.tilt_deg + sector.scan_v_deg


def _nearest_beam_db(sector: Sector, phi_deg: Floats, theta_deg: Floats) -> Floats:
    """Return what the array adds, with its beam as near to each direction as it can go."""
    scan_deg = np.clip(phi_deg, -sector.scan_h_deg, sector.scan_h_deg)
    tilt_deg = np.clip(-theta_deg, *_tilt_range_deg(sector))
    return m2101.array_gain_db(_array_of(sector), phi_deg, theta_deg, scan_deg, tilt_deg)


def _worst_beam_db(sector: Sector, phi_deg: Floats, theta_deg: Floats) -> Floats:
    """Return the most that the array can add in each direction, over its whole scan."""
    return m2101.greatest_array_gain_db(
        _array_of(sector), phi_deg, theta_deg, sector.scan_h_deg, _tilt_range_deg(sector)
    )


def is_omnidirectional(sector: Sector) -> bool:
    """Return whether a sector's antenna is omnidirectional, by its kind or its measured pattern."""
    antenna = sector.antenna
    if isinstance(antenna, AntennaPattern):
        return antenna.beamwidth_deg == 360.0
    return antenna == "omni"


def _reference_gain_dbi(sector: Sector, phi_deg: Floats, theta_deg: Floats) -> Floats:
    """Return the gain of the untilted omnidirectional or panel antenna of section 2.2.2."""
    if is_omnidirectional(sector):
        theta3_deg = sector.beamwidth_v_deg or f1336.omni_beamwidth_deg(sector.gain_dbi)
        return sector.gain_dbi + f1336.omni_pattern_db(theta_deg, theta3_deg)
    phi3_deg = sector.beamwidth_h_deg
    theta3_deg = sector.beamwidth_v_deg or f1336.panel_beamwidth_deg(sector.gain_dbi, phi3_deg)
    return sector.gain_dbi + f1336.panel_pattern_db(phi_deg, theta_deg, phi3_deg, theta3_deg)


def tv_power_and_gain(
    station: TvStation, azimuth_deg: Floats, elevation_deg: Floats | None = None
) -> tuple[float, Floats]:
    """Return P in kW and G in dBd of (7.2) and (8.2), with G towards each direction (reading A4).

    G is net of the feeder loss.
    A stated e.r.p. includes the peak gain and the feeder, so it is P, and G is the pattern alone.
    With no elevation, G is that of the horizontal cut through the pattern's maximum.
    Where the station has a limit on its e.r.p., G is lowered until it keeps that limit.
    """
    if elevation_deg is None or not station.vertical_pattern:
        attenuation_db = cuts.horizontal_db(station.pattern, azimuth_deg)
    else:
        attenuation_db = cuts.combined_db(
            station.pattern, station.vertical_pattern, azimuth_deg, elevation_deg
        )
    if station.power_kw is not None and station.gain_dbd is not None:
        power_kw = station.power_kw
        gain_dbd = station.gain_dbd - station.feeder_loss_db - attenuation_db
    else:
        assert station.erp_kw is not None
        power_kw = station.erp_kw
        gain_dbd = -attenuation_db
    power_dbw = db(power_kw) + 30.0
    return power_kw, _held_to(station.erp_limits_dbw, gain_dbd, azimuth_deg, power_dbw)


def _held_to(
    limits_dbw: EirpLimits, levels_db: Floats, azimuth_deg: Floats, reference_dbw: float
) -> Floats:
    """Return levels, in dB over ``reference_dbw``, held to limits in clockwise azimuth ranges."""
    for from_deg, to_deg, limit_dbw in limits_dbw:
        span_deg = (to_deg - from_deg) % 360.0 or 360.0
        is_limited = (azimuth_deg - from_deg) % 360.0 <= span_deg
        levels_db = np.where(
            is_limited, np.minimum(levels_db, limit_dbw - reference_dbw), levels_db
        )
    return levels_db


def tv_erp_dbkw(
    station: TvStation, azimuth_deg: Floats, elevation_deg: Floats | None = None
) -> Floats:
    """Return a TV station's ΔP of (7.2) towards each direction."""
    power_kw, gain_dbd = tv_power_and_gain(station, azimuth_deg, elevation_deg)
    return wanted_erp_dbkw(power_kw, gain_dbd)


def base_station_erp_dbkw(sector: Sector, gain_dbi: Floats, azimuth_deg: Floats) -> Floats:
    """Return a sector's ΔP of (7.4) in each direction, held to its EIRP limits (section 9.1)."""
    gain_dbd = gain_dbi - DIPOLE_GAIN_DBI
    erp_dbkw = bs_erp_dbkw(sector.mimo, sector.power_w, gain_dbd, sector.feeder_loss_db)
    return _held_to(sector.eirp_limits_dbw, erp_dbkw, azimuth_deg, DIPOLE_GAIN_DBI + 30.0)


def terminal_erp_dbkw(sector: Sector) -> float:
    """Return ΔP of (7.5) for a sector's terminals."""
    power_w = 10.0 ** ((sector.ue_power_dbm - 30.0) / 10.0)
    return ue_erp_dbkw(power_w, sector.ue_gain_dbi - DIPOLE_GAIN_DBI, sector.ue_feeder_loss_db)
