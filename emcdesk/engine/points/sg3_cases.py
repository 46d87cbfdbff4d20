"""Predicts the cases of a profile file in the format of ITU-R Study Group 3 (SG3)."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from emcdesk.files.itu.data import p1546_curves
from emcdesk.files.itu.sg3 import Sg3File, Sg3Line
from emcdesk.model.errors import InputError
from emcdesk.model.messages import placed
from emcdesk.propagation import p1812
from emcdesk.propagation.p1546 import single as p1546
from emcdesk.propagation.p1812.climate import FAR_FROM_COAST_KM
from emcdesk.propagation.profile import Profile
from emcdesk.terrain.geometry.geodesy import centre_latitude_deg

# The columns of a case, counted from 1. Columns 2 and 4 hold the antenna heights.
_FREQUENCY_COLUMN = 1
_POLARISATION_COLUMN = 5
_ERP_COLUMN = 13
_TIME_COLUMN = 15

_VERTICAL = 2  # the code of vertical polarisation
_ONE_KW_DBW = 30.0
_CLUTTER_OF_CATEGORY_M = (0.0, 0.0, 0.0, 10.0, 15.0, 20.0)  # P.1812 Table 2, by coverage code
# The surroundings for P.1546 by coverage code, and their clutter height in ITU's examples.
_AREA_OF_CATEGORY: dict[float, tuple[p1546.Area, float]] = {
    1: ("sea", 10.0),
    2: ("rural", 10.0),
    3: ("suburban", 10.0),
    4: ("urban", 15.0),
    5: ("urban", 20.0),
}


class CaseResult(NamedTuple):
    """The prediction for one case of a file, with the model's intermediate values."""

    f_mhz: float
    time_pct: float
    field_dbuvm: float  # at the case's e.r.p.
    loss_db: float
    intermediate: Mapping[str, float]


def _profile(file: Sg3File) -> Profile:
    """Return the file's profile. A point with no clutter height takes that of its category."""
    d_km, ground_m, category, clutter_m, zone = file.points()
    usual_m = np.take(_CLUTTER_OF_CATEGORY_M, category.astype(int), mode="clip")
    try:
        return Profile(d_km, ground_m, np.where(np.isnan(clutter_m), usual_m, clutter_m), zone)
    except InputError as error:
        raise InputError(placed(file.path, error)) from None


def _link_arguments(file: Sg3File, case: Sg3Line) -> dict[str, Any]:
    """Read the arguments that the links of both models take from one case."""
    tx_column, rx_column = (4, 2) if file.starts_at_receiver else (2, 4)
    return {
        "f_mhz": case.number(_FREQUENCY_COLUMN),
        "time_pct": case.number(_TIME_COLUMN),
        "tx_height_m": case.number(tx_column),
        "rx_height_m": case.number(rx_column),
    }


def _predict_case(
    case: Sg3Line, arguments: dict[str, Any], predict: Callable[..., p1812.Prediction]
) -> CaseResult:
    """Call ``predict`` with a case's link arguments. An error names the case's row."""
    try:
        prediction = predict(**arguments)
    except InputError as error:
        raise InputError(placed(case.place, error)) from None
    erp_dbw = case.number(_ERP_COLUMN, _ONE_KW_DBW)
    return CaseResult(
        f_mhz=arguments["f_mhz"],
        time_pct=arguments["time_pct"],
        field_dbuvm=prediction.field_1kw_dbuvm + erp_dbw - _ONE_KW_DBW,
        loss_db=prediction.loss_db,
        intermediate=prediction.intermediate,
    )


def predict_p1546(file: Sg3File) -> list[CaseResult]:
    """Return the prediction of P.1546 for each case of a file.

    The coverage code of each end gives its surroundings. The sea is taken to be cold.
    """
    profile = _profile(file)
    curves = p1546_curves()
    _, _, categories, stated_m, _ = file.points()[:, [0, -1]]
    areas, usual_m = zip(
        *(_AREA_OF_CATEGORY.get(category, ("suburban", 0.0)) for category in categories),
        strict=True,
    )
    clutter_m = np.array(usual_m)
    first_in_file = -1 if file.starts_at_receiver else 0
    if areas[first_in_file] == "rural":
        clutter_m[first_in_file] = 0.0
    tx_clutter_m, rx_clutter_m = np.where(np.isnan(stated_m), clutter_m, stated_m)

    def predict(**arguments: Any) -> p1812.Prediction:
        link = p1546.Link(
            area=areas[1], tx_clutter_m=tx_clutter_m, rx_clutter_m=rx_clutter_m, **arguments
        )
        return p1546.predict(profile, link, curves)

    return [_predict_case(case, _link_arguments(file, case), predict) for case in file.cases()]


def predict_p1812(file: Sg3File) -> list[CaseResult]:
    """Return the prediction of P.1812 for each case of a file.

    As in ITU's examples, a terminal on land is taken to be far from the coast.
    """
    profile = _profile(file)
    tx = (file.header("Tx LAT"), file.header("Tx LON"))
    rx = (file.header("Rx LAT"), file.header("Rx LON"))
    climate = {
        "latitude_deg": centre_latitude_deg(tx, rx, profile.length_km),
        "delta_n": file.header("Average annual values dN"),
        "n0": file.header("Average annual sea-level surface refractivity"),
        "tx_coast_km": FAR_FROM_COAST_KM,
        "rx_coast_km": FAR_FROM_COAST_KM,
    }

    def predict(**arguments: Any) -> p1812.Prediction:
        return p1812.predict(profile, p1812.Link(**arguments))

    results = []
    for case in file.cases():
        arguments = climate | _link_arguments(file, case)
        arguments["vertical"] = case.number(_POLARISATION_COLUMN) == _VERTICAL
        results.append(_predict_case(case, arguments, predict))
    return results


MODELS = {"p1812": predict_p1812, "p1546": predict_p1546}
