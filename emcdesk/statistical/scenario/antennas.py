"""An antenna of a scenario and its gain. SM.2028, Annex 2, Attachment 12."""

from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import PlainValidator, model_validator

from emcdesk.model.arrays import Floats
from emcdesk.model.values import within
from emcdesk.radio import f1336
from emcdesk.radio.decibels import level_db, ratio
from emcdesk.radio.masks import Mask
from emcdesk.radio.tv_antennas import bt419_directivity_db
from emcdesk.statistical.distributions import (
    MEDIANS,
    ZERO,
    Angle,
    Distribution,
    Level,
    Loss,
    distribution_within,
)
from emcdesk.statistical.keys import ScenarioSection, one_of, read_curve

Pattern = Literal["isotropic", "tables", "bt419", "f1336-panel", "f1336-omni"]
Tilt = Annotated[Distribution, distribution_within(-89, 89)]
Beamwidth = Annotated[float, within(0.1, 180)]

_CUTS = ("horizontal", "vertical", "spherical")


def _cut_within(max_angle_deg: float) -> PlainValidator:
    """Return the validator of a cut through a pattern: relative gains in dB against an angle."""

    def read(given: Any) -> Mask:
        return read_curve(given, max_angle_deg, (-200, 0))

    return PlainValidator(read)


class Antenna(ScenarioSection):
    """The gain, pattern and aim of the antenna at one end of a link.

    With no ``azimuth_deg`` it faces the other end of its link.
    With no link either, it faces a random direction.
    """

    gain_dbi: Level = ZERO
    feeder_loss_db: Loss = ZERO
    pattern: Annotated[Pattern, one_of(Pattern, {"omni": "isotropic"})] = "isotropic"
    horizontal: Annotated[Mask, _cut_within(360)] | None = None
    vertical: Annotated[Mask, _cut_within(90)] | None = None
    spherical: Annotated[Mask, _cut_within(180)] | None = None
    beamwidth_h_deg: Beamwidth = 65.0
    beamwidth_v_deg: Beamwidth | None = None
    azimuth_deg: Angle | None = None
    azimuth_error_deg: Angle = ZERO
    tilt_deg: Tilt = ZERO  # electrical, as in the table of base stations
    mechanical_tilt_deg: Tilt = ZERO
    follow_elevation: bool = False

    @model_validator(mode="before")
    @classmethod
    def _cuts_mean_tables(cls, given: Any) -> Any:
        """Let ``pattern`` default to "tables" where a cut is given."""
        has_cuts = isinstance(given, dict) and given.keys() & _CUTS
        return {"pattern": "tables"} | given if has_cuts else given

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        beside = f'pattern = "{self.pattern}"'
        if self.pattern != "tables":
            self.refuse(*_CUTS, beside=beside)
        elif self.spherical:
            self.refuse("horizontal", "vertical", beside="spherical")
        elif not self.vertical:
            self.require("horizontal", reason=beside)
        if self.pattern != "f1336-panel":
            self.refuse("beamwidth_h_deg", beside=beside)
        if not self.pattern.startswith("f1336"):
            self.refuse("beamwidth_v_deg", beside=beside)
        return self

    def pattern_db(self, phi_deg: Floats, theta_deg: Floats) -> Floats:
        """Return the gain relative to the greatest, in a direction as the untilted antenna sees it.

        ``phi_deg`` is the azimuth from the boresight, and ``theta_deg`` is the elevation.
        """
        phi_deg, theta_deg = np.broadcast_arrays(phi_deg, theta_deg)
        peak_dbi = float(self.gain_dbi.draw(MEDIANS)[0])
        if self.pattern == "bt419":
            return -bt419_directivity_db(phi_deg)
        if self.pattern == "f1336-omni":
            theta3_deg = self.beamwidth_v_deg or f1336.omni_beamwidth_deg(peak_dbi)
            return f1336.omni_pattern_db(theta_deg, theta3_deg)
        if self.pattern == "f1336-panel":
            phi3_deg = self.beamwidth_h_deg
            theta3_deg = self.beamwidth_v_deg or f1336.panel_beamwidth_deg(peak_dbi, phi3_deg)
            return f1336.panel_pattern_db(phi_deg, theta_deg, phi3_deg, theta3_deg)
        if self.spherical:
            cosine = np.cos(np.radians(phi_deg)) * np.cos(np.radians(theta_deg))
            return self.spherical.at(np.degrees(np.arccos(cosine)))
        cuts_db = [self.vertical.at(theta_deg)] if self.vertical else []
        if self.horizontal:
            covers_0_to_360 = self.horizontal.offsets_mhz[-1] > 180.0
            cuts_db.append(self.horizontal.at(phi_deg % 360.0 if covers_0_to_360 else phi_deg))
        return cuts_db[0] if len(cuts_db) == 1 else _combined_db(*cuts_db)


def _combined_db(one_db: Floats, other_db: Floats) -> Floats:
    """Combine a horizontal and a vertical gain. SM.2028, Annex 2, Attachment 12.

    Gains within 3 dB of each other give their root mean square. Otherwise the lower one holds.
    """
    root_mean_square_db = level_db((ratio(2.0 * one_db) + ratio(2.0 * other_db)) / 2.0) / 2.0
    are_close = np.abs(one_db - other_db) < 3.0
    return np.where(are_close, root_mean_square_db, np.minimum(one_db, other_db))
