"""Predicts the cases of a profile file in the SG3 format."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from emcdesk.files.sg3 import Line, Sg3File
from emcdesk.model.errors import InputError
from emcdesk.propagation import p1812
from emcdesk.propagation.p1812.climate import FAR_FROM_COAST_KM
from emcdesk.terrain.geodesy import centre_latitude_deg

_VERTICAL = 2
_CLUTTER_OF_CATEGORY_M = (0.0, 0.0, 0.0, 10.0, 15.0, 20.0)  # P.1812 Table 2, by coverage code


class CaseResult(NamedTuple):
    f_mhz: float
    time_pct: float
    field_dbuvm: float  # at the case's e.r.p.
    loss_db: float
    intermediate: Mapping[str, float]


def _erp_dbkw(case: Line) -> float:
    return case.number(13, 30.0) - 30.0


def predict_p1812(file: Sg3File) -> list[CaseResult]:
    """As in ITU's examples, a terminal on land is taken to be far from the coast."""
    d_km, ground_m, category, clutter_m, zone = file.points()
    usual_m = np.take(_CLUTTER_OF_CATEGORY_M, category.astype(int), mode="clip")
    try:
        profile = p1812.Profile(
            d_km, ground_m, np.where(np.isnan(clutter_m), usual_m, clutter_m), zone
        )
    except InputError as error:
        raise InputError(f"{file.path}: {error}") from None
    tx, rx = ((file.header(f"{end} LAT"), file.header(f"{end} LON")) for end in ("Tx", "Rx"))
    common = {
        "latitude_deg": centre_latitude_deg(tx, rx, profile.length_km),
        "delta_n": file.header("Average annual values dN"),
        "n0": file.header("Average annual sea-level surface refractivity"),
        "tx_coast_km": FAR_FROM_COAST_KM,
        "rx_coast_km": FAR_FROM_COAST_KM,
    }
    results = []
    for case in file.cases():
        columns = {"f_mhz": 1, "tx_height_m": 2, "rx_height_m": 4, "time_pct": 15}
        own = {name: case.number(column) for name, column in columns.items()}
        vertical = case.number(5) == _VERTICAL
        try:
            found = p1812.predict(profile, p1812.Link(vertical=vertical, **common, **own))
        except InputError as error:
            raise InputError(f"{case.place}: {error}") from None
        field_dbuvm = found.field_1kw_dbuvm + _erp_dbkw(case)
        results.append(
            CaseResult(
                own["f_mhz"], own["time_pct"], field_dbuvm, found.loss_db, found.intermediate
            )
        )
    return results
