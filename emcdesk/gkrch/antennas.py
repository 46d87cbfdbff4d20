"""Section 2.2.2 and the radiated powers (7.2), (7.4), (7.5) (readings A1, A2 and A4)."""

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio import f1336
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI, db
from emcdesk.radio.tv_antennas import pattern_attenuation_db

TERMINAL_HEIGHT_M = 1.5


def sector_gain_dbi(sector: Sector, azimuth_deg: Floats, elevation_deg: Floats) -> Floats:
    """Towards a compass direction and an angle above the horizontal."""
    phi_deg = f1336.off_boresight_deg(azimuth_deg, sector.azimuth_deg)
    phi_deg, theta_deg = f1336.mechanically_tilted(
        phi_deg, elevation_deg, sector.mechanical_tilt_deg
    )
    return _untilted_gain_dbi(
        sector, phi_deg, f1336.electrically_tilted(theta_deg, sector.tilt_deg)
    )


def horizontal_cut_dbi(sector: Sector, azimuth_deg: Floats) -> Floats:
    """The gain in the cut through the pattern's maximum, for (5.2), (6.1) and (6.2)."""
    phi_deg = f1336.off_boresight_deg(azimuth_deg, sector.azimuth_deg)
    return _untilted_gain_dbi(sector, phi_deg, np.zeros_like(phi_deg))


def _untilted_gain_dbi(sector: Sector, phi_deg: Floats, theta_deg: Floats) -> Floats:
    if sector.antenna == "omni":
        theta3_deg = sector.beamwidth_v_deg or f1336.omni_beamwidth_deg(sector.gain_dbi)
        return sector.gain_dbi + f1336.omni_pattern_db(theta_deg, theta3_deg)
    phi3_deg = sector.beamwidth_h_deg
    theta3_deg = sector.beamwidth_v_deg or f1336.panel_beamwidth_deg(sector.gain_dbi, phi3_deg)
    return sector.gain_dbi + f1336.panel_pattern_db(phi_deg, theta_deg, phi3_deg, theta3_deg)


def tv_erp_dbkw(station: TvStation, azimuth_deg: Floats) -> Floats:
    """(7.2) and (8.2). A stated e.r.p. already includes the feeder loss."""
    if station.power_kw is not None and station.gain_dbd is not None:
        peak_dbkw = db(station.power_kw) + station.gain_dbd - station.feeder_loss_db
    else:
        assert station.erp_kw is not None
        peak_dbkw = db(station.erp_kw)
    return peak_dbkw - pattern_attenuation_db(station.pattern, azimuth_deg)


def base_station_erp_dbkw(sector: Sector, gain_dbi: Floats) -> Floats:
    """(7.4)"""
    power_dbw = db(sector.mimo * sector.power_w)
    return gain_dbi + (power_dbw - DIPOLE_GAIN_DBI - sector.feeder_loss_db - 30.0)


def terminal_erp_dbkw(sector: Sector) -> float:
    """(7.5)"""
    return (sector.ue_power_dbm - 30.0) + (sector.ue_gain_dbi - DIPOLE_GAIN_DBI) - 30.0
