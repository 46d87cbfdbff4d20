"""Predicts the cases of a profile file in the SG3 format."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from emcdesk.files.itu.data import p1546_curves
from emcdesk.files.itu.sg3 import Line, Sg3File
from emcdesk.model.errors import InputError
from emcdesk.model.messages import placed
from emcdesk.propagation import p1812
from emcdesk.propagation.p1546 import single as p1546
from emcdesk.propagation.p1812.climate import FAR_FROM_COAST_KM
from emcdesk.propagation.profile import Profile
from emcdesk.terrain.geometry.geodesy import centre_latitude_deg

_VERTICAL = 2
_CLUTTER_OF_CATEGORY_M = (0.0, 0.0, 0.0, 10.0, 15.0, 20.0)  # P.1812 Table 2, by coverage code
_AREA_OF_CATEGORY: dict[float, tuple[p1546.Area, float]] = {  # and its clutter in ITU's examples
    1: ("sea", 10.0),
    2: ("rural", 10.0),
    3: ("suburban", 10.0),
    4: ("urban", 15.0),
    5: ("urban", 20.0),
}


class CaseResult(NamedTuple):
    f_mhz: float
    time_pct: float
    field_dbuvm: float  # at the case's e.r.p.
    loss_db: float
    intermediate: Mapping[str, float]


def _profile(file: Sg3File) -> Profile:
    d_km, ground_m, category, clutter_m, zone = file.points()
    usual_m = np.take(_CLUTTER_OF_CATEGORY_M, category.astype(int), mode="clip")
    try:
        return Profile(d_km, ground_m, np.where(np.isnan(clutter_m), usual_m, clutter_m), zone)
    except InputError as error:
        raise InputError(placed(file.path, error)) from None


def _each_case(
    file: Sg3File, predict: Callable[[Line, dict[str, Any]], p1812.Prediction]
) -> list[CaseResult]:
    """``predict`` gets the row, and the arguments that both models' links take."""
    tx_column, rx_column = (4, 2) if file.starts_at_receiver else (2, 4)
    columns = {"f_mhz": 1, "time_pct": 15, "tx_height_m": tx_column, "rx_height_m": rx_column}
    results = []
    for case in file.cases():
        link = {name: case.number(column) for name, column in columns.items()}
        try:
            found = predict(case, link)
        except InputError as error:
            place = "" if str(error).startswith(case.place) else f"{case.place}: "
            raise InputError(f"{place}{error}") from None
        field_dbuvm = found.field_1kw_dbuvm + case.number(13, 30.0) - 30.0
        results.append(
            CaseResult(
                link["f_mhz"], link["time_pct"], field_dbuvm, found.loss_db, found.intermediate
            )
        )
    return results


def predict_p1546(file: Sg3File) -> list[CaseResult]:
    """The coverage code of each end gives its surroundings; the sea is cold."""
    profile, curves = _profile(file), p1546_curves()
    _, _, category, stated_m, _ = file.points()[:, [0, -1]]
    areas, usual_m = zip(
        *(_AREA_OF_CATEGORY.get(c, ("suburban", 0.0)) for c in category), strict=True
    )
    clutter_m = np.array(usual_m)
    if areas[first := -1 if file.starts_at_receiver else 0] == "rural":
        clutter_m[first] = 0.0
    tx_m, rx_m = np.where(np.isnan(stated_m), clutter_m, stated_m)
    ends = {"area": areas[1], "tx_clutter_m": tx_m, "rx_clutter_m": rx_m}
    return _each_case(
        file, lambda _, own: p1546.predict(profile, p1546.Link(**ends, **own), curves)
    )


def predict_p1812(file: Sg3File) -> list[CaseResult]:
    """As in ITU's examples, a terminal on land is taken to be far from the coast."""
    profile = _profile(file)
    tx, rx = ((file.header(f"{end} LAT"), file.header(f"{end} LON")) for end in ("Tx", "Rx"))
    common = {
        "latitude_deg": centre_latitude_deg(tx, rx, profile.length_km),
        "delta_n": file.header("Average annual values dN"),
        "n0": file.header("Average annual sea-level surface refractivity"),
        "tx_coast_km": FAR_FROM_COAST_KM,
        "rx_coast_km": FAR_FROM_COAST_KM,
    }

    def predict(case: Line, own: dict[str, Any]) -> p1812.Prediction:
        link = p1812.Link(vertical=case.number(5) == _VERTICAL, **common, **own)
        return p1812.predict(profile, link)

    return _each_case(file, predict)


MODELS = {"p1812": predict_p1812, "p1546": predict_p1546}
