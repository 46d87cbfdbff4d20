"""Section 2.1: the least field with which TV can be received (reading T1)."""

import math
from dataclasses import dataclass, replace

import numpy as np

from emcdesk.model.resources import column, row_where
from emcdesk.model.settings import Settings
from emcdesk.model.stations import Reception, TvStation
from emcdesk.propagation.p2109 import building_entry_loss_db
from emcdesk.radio.channels import tv_channel
from emcdesk.radio.decibels import db

MU_BY_LOCATION_PCT = {70: 0.52, 95: 1.64, 99: 2.32}  # the distribution factor μ of (2.15)
BOLTZMANN_J_K = 1.38e-23
TEMPERATURE_K = 290.0
LIGHT_M_MHZ = 299.792458  # a wavelength in metres times its frequency in MHz
NOISE_BANDWIDTH_HZ = {"normal": 7.61e6, "extended": 7.77e6}
LAST_CHANNEL_OF_BAND_IV = 34


@dataclass(frozen=True)
class TvReceiver:
    """The TV receiver and aerial that a type of reception assumes."""

    height_m: float
    terminal_distance_m: float  # the nearest that a terminal comes, sections 1.3 and 7.5
    on_roof: bool = False  # a directional aerial with a feeder, and a Rice channel
    indoors: bool = False
    above_roofs: bool = False  # in a town the aerial is raised over the roofs (reading T11)
    noise_figure_db: float = 6.0
    location_pct: int = 95  # the share of locations at which it must receive

    @property
    def mu(self) -> float:
        """The distribution factor μ of (2.15)."""
        return MU_BY_LOCATION_PCT[self.location_pct]

    @property
    def sigma_db(self) -> float:
        """The standard deviation of the wanted field over locations, in (2.15) and (7.6)."""
        return 7.8 if self.indoors else 5.5

    @property
    def channel_column(self) -> str:
        """The column of Tables 2.4 and 4.3 for this receiver's channel, Rice or Rayleigh."""
        return "rice_db" if self.on_roof else "rayleigh_db"

    def entry_loss_db(self, f_mhz: float) -> float:
        """Return the median building entry loss of P.2109, or 0 outdoors."""
        return building_entry_loss_db(f_mhz) if self.indoors else 0.0


RECEIVERS: dict[Reception, TvReceiver] = {
    "fixed": TvReceiver(height_m=10.0, terminal_distance_m=20.0, on_roof=True),
    "portable": TvReceiver(height_m=1.5, terminal_distance_m=1.5),
    "mobile": TvReceiver(height_m=1.5, terminal_distance_m=1.5),
    "indoor": TvReceiver(height_m=1.5, terminal_distance_m=1.5, indoors=True),
}


def receiver_for(reception: Reception, settings: Settings) -> TvReceiver:
    """Return the receiver of a type of reception under a study's settings (reading T11)."""
    receiver = RECEIVERS[reception]
    return replace(
        receiver,
        above_roofs=receiver.on_roof and settings.urban_aerial == "above-roofs",
        noise_figure_db=settings.tv_noise_figure_db,
        location_pct=settings.location_pct,
    )


def required_cn_db(station: TvStation, receiver: TvReceiver) -> float:
    """Return the C/N that a DVB-T2 mode needs, by (2.3) to (2.6) with Tables 2.1 to 2.4."""
    mode = {"modulation": station.modulation, "code_rate": station.code_rate}
    pilots = row_where("2.2-cn-corrections", pilot_pattern=station.pilot_pattern)
    cn_db = (
        float(row_where("2.1-gaussian-cn", **mode)["cn_db"])
        + float(row_where("2.4-channel-delta", **mode)[receiver.channel_column])
        + sum(float(pilots[correction]) for correction in ("a_db", "b_db", "c_db"))
    )
    tabulated_cn_db = column("2.3-backstop-noise", "cn_db")
    tabulated_d_db = column("2.3-backstop-noise", "d_db")
    return cn_db + float(np.interp(round(cn_db, 9), tabulated_cn_db, tabulated_d_db, left=0.0))


def sensitivity_dbw(station: TvStation, receiver: TvReceiver) -> float:
    """Return the least power at the receiver's input: (2.7), (2.8), or -88 dBW for analogue TV."""
    if station.system == "analogue":
        return -88.0
    noise_w = BOLTZMANN_J_K * TEMPERATURE_K * NOISE_BANDWIDTH_HZ[station.carriers]
    return required_cn_db(station, receiver) + receiver.noise_figure_db + db(noise_w)


def reference_mhz(channel: int) -> int:
    """Return the frequency at which the minimum field is worked for a channel's band."""
    return 500 if channel <= LAST_CHANNEL_OF_BAND_IV else 800


def aerial_gain_dbd(channel: int, receiver: TvReceiver) -> float:
    """Return the aerial's gain less its feeder loss, by Tables 2.5 and 2.6 (reading M5).

    Both are taken at the reference frequency.
    """
    if not receiver.on_roof:
        return 0.0
    row = row_where("2.5-fixed-antenna", reference_mhz=str(reference_mhz(channel)))
    return float(row["gain_dbd"]) - float(row["feeder_loss_db"])


def minimum_field_dbuvm(station: TvStation, receiver: TvReceiver) -> float:
    """Return the field at the edge of coverage.

    It is (2.1) for analogue TV, and (2.9) to (2.17) for DVB-T2.
    """
    f_mhz = tv_channel(station.channel).centre_mhz
    if station.system == "analogue":
        return 64.0 + 20.0 * math.log10(f_mhz / 474.0)
    wavelength_m = LIGHT_M_MHZ / reference_mhz(station.channel)
    dipole_dbm2 = db(1.64 * wavelength_m**2 / (4.0 * math.pi))
    aperture_dbm2 = dipole_dbm2 + aerial_gain_dbd(station.channel, receiver)  # (2.9)
    flux_dbwm2 = sensitivity_dbw(station, receiver) - aperture_dbm2  # (2.10)
    median_dbuvm = flux_dbwm2 + receiver.mu * receiver.sigma_db + 145.8  # (2.12), (2.13), (2.15)
    per_decade_db = 20.0 if receiver.on_roof else 30.0  # (2.17)
    return median_dbuvm + per_decade_db * math.log10(f_mhz / reference_mhz(station.channel))
