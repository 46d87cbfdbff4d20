"""Lists one source's part in a check, term by term, each with its place in the methodology."""

from emcdesk.model.budget import MobilePoint, SourceTerms, TvTerms
from emcdesk.model.language import tr
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.report.tables.results import Cell, Table, end_word, source_name, strongest_first


def _terms_table(title: str, rows: list[list[Cell]]) -> Table:
    return Table(title, [tr("Quantity"), tr("Formula"), tr("Value")], rows)


def mobile_source_table(source: SourceTerms) -> Table:
    """Return the terms of one mobile source. The rows above the nuisance field add up to it."""
    is_base_station = source.kind == MobileEnd.BS
    rows: list[list[Cell]] = [
        [tr("Field of 1 kW, E(50,1), dB(µV/m)"), "P.1812, (5.1)", source.field_1kw_dbuvm],
        [tr("E.r.p. ΔP, dBkW"), "(7.4)" if is_base_station else "(7.5)", source.erp_dbkw],
        [tr("Receiving aerial ΔA, dB"), "BT.419", source.antenna_db],
    ]
    if source.entry_loss_db:
        rows.append([tr("Building entry, dB"), "P.2109", -source.entry_loss_db])
    rows.append([tr("Protection ratio PR, dB"), "4.2–4.4, (9.2)", source.protection_ratio_db])
    rows.append([tr("Location correction OPK, dB"), "(7.6)", source.opk_db])
    if not is_base_station:
        rows.append([tr("Several terminals IM, dB"), "(7.7)", source.im_db])
    rows += [
        [
            tr("Nuisance field, dB(µV/m)"),
            "(7.3)" if is_base_station else "(7.3) + IM",
            source.nuisance_dbuvm,
        ],
        [
            tr("Overloading field, dB(µV/m)"),
            "(7.10)" if is_base_station else "(7.11)",
            source.field_dbuvm,
        ],
    ]
    if source.array_db:
        rows.append([tr("Array gain towards overload, dB"), "M.2101", source.array_db])
    rows += [
        [tr("Receiver filter, dB"), "9.1", -source.filter_db],
        [tr("Overload threshold, dB(µV/m)"), "(4.1)", source.threshold_dbuvm],
    ]
    return _terms_table(f"{source_name(source)}; {source.scenario}", rows)


def tv_source_table(source: TvTerms) -> Table:
    """Return the terms of (8.1) for one TV station at a base station or a terminal.

    The rows above the interfering field add up to it.
    """
    return _terms_table(
        f"{source.station}; {source.scenario}",
        [
            [tr("Field of 1 kW, E(90,10), dB(µV/m)"), "P.1812, (5.1)", source.field_1kw_dbuvm],
            [tr("E.r.p. ΔP, dBkW"), "(8.2)", source.erp_dbkw],
            [tr("Frequency rejection L(ΔF), dB"), "(8.3)", -source.rejection_db],
            [tr("Receiver filter ΔZ, dB"), "9.3–9.6", -source.filter_db],
            [tr("Polarisation, dB"), "(8.1)", source.polarisation_db],
            [tr("Interfering field, dB(µV/m)"), "(8.1)", source.field_dbuvm],
            [tr("Permitted field, dB(µV/m)"), "(4.3)", source.limit_dbuvm],
        ],
    )


def ranked_stations(point: MobilePoint) -> list[TvTerms]:
    """Return the TV stations, the strongest first. One whose path lacks terrain precedes all."""
    return sorted(point.sources, key=lambda source: strongest_first(source.field_dbuvm))


def stations_table(point: MobilePoint, end: str) -> Table:
    """Return a row with the terms of (8.1) for each TV station at one receiver."""
    return Table(
        tr("Sources for {name}, formula (8.1)", name=f"{point.sector}, {end_word(MobileEnd(end))}"),
        [tr("Source"), tr("Interference"), "E(90,10)", "ΔP", "L(ΔF)", "ΔZ"],
        [
            [
                source.station,
                source.field_dbuvm,
                source.field_1kw_dbuvm,
                source.erp_dbkw,
                source.rejection_db,
                source.filter_db,
            ]
            for source in ranked_stations(point)
        ],
    )
