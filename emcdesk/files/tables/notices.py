"""Turns ITU's notices of TV assignments into a sheet with the program's own column names.

They come as a notice file (GT1, T02, G02), or as a table that has the notices' keys as headings.
"""

import math
import re
from collections.abc import Collection
from pathlib import Path

from emcdesk.files.base.sheets import InputSheet
from emcdesk.files.base.text import Warn
from emcdesk.files.tables.header_rows import ROWS_SEARCHED
from emcdesk.files.tables.vocabulary import BLANKS
from emcdesk.model.errors import InputError, outside_range
from emcdesk.model.language import tr
from emcdesk.model.messages import joined, message_of, placed
from emcdesk.model.patterns import DEEPEST_DB
from emcdesk.model.values import parse_number

Notice = dict[str, str]
"""The values of a notice by their keys, without the prefix t_."""

_BAND_MHZ = (470.0, 790.0)
_SOUND_TYPES = {"GS1", "GS2", "T01", "T03", "T04"}
_TV_TYPES = {"", "GT1", "T02", "G02"}
_ATTENUATION = re.compile(r"attn_?([hv]?)(?:[@_]azm|_)?_?(\d+)")
_KEY = re.compile(
    r"(adm_ref|assgn|sfn|terrakey)(_id)?|site_(name|alt)|freq_assgn|erp_[hv]_dbw|polar|hgt_agl"
    r"|(lat|long)(_dec|_deg|_min|_sec|_ns|_ew)?|eff_hgt.*|notice_typ(e)?|fragment|action|adm|ctry"
    r"|ant_dir|rx_mode|ref_plan_cfg|spect_mask|sys_var|tran_sys|color|pwr_ratio|plan_entry"
    r"|assgn_code|is_pub_req|op_agcy|addr_code|op_hh_(fr|to)|d_\w+|" + _ATTENUATION.pattern
)
_RECEPTIONS = {"FX": "fixed", "PO": "portable", "PI": "indoor", "MO": "mobile"}
_RECEPTIONS |= {"RPC1": "fixed", "RPC2": "portable", "RPC3": "indoor"}
_MASKS = {"N": "non-critical", "S": "critical"}
_AZIMUTHS = range(0, 360, 10)


class NoTelevisionError(InputError):
    """Reports that no notice is of a TV station that the methodology covers."""


def is_notice_file(text: str) -> bool:
    """Tell whether a text holds ITU notices."""
    return bool(re.search(r"(?im)^[ \t]*<NOTICE>[ \t]*$", text[:100_000]))


def notice_sheet(path: Path, text: str, warn: Warn) -> InputSheet:
    """Return the stations of a notice file. A row has the number of its notice's first line."""
    stations = _stations(path, _notices_in(path, text, warn), warn)
    headings = _headings(stations)
    rows = {row: [cells.get(name, "") for name in headings] for row, cells in stations.items()}
    return InputSheet(None, {0: headings} | rows)


def _notices_in(path: Path, text: str, warn: Warn) -> dict[int, Notice]:
    """Return the notices of a file, by the number of the line on which each begins."""
    notices: dict[int, Notice] = {}
    sections: list[str] = []
    start = 0
    for number, line in enumerate(text.split("\n"), start=1):
        if tag := re.fullmatch(r"<(/?)(\w+)>", line.strip().upper()):
            if tag[2] == "NOTICE" and "NOTICE" in sections and (not tag[1] or len(sections) > 1):
                break
            sections = sections[:-1] if tag[1] else [*sections, tag[2]]
            if tag[0] == "<NOTICE>":
                sections = ["NOTICE"]
                start = number
                notices[start] = {}
        elif "=" in line and "NOTICE" in sections:
            key, _, value = line.partition("=")
            if sections[-1] == "NOTICE":
                notices[start][_key(key)] = value.strip()
            elif sections[-1].startswith("ANT_DIAGR_"):
                name = _key(key).replace("attn", f"attn_{sections[-1][-1].lower()}")
                notices[start][name] = value.strip()
    if "NOTICE" in sections:
        raise InputError(placed(_place(path, start), tr("the notice is cut short.")))
    stated = re.search(r"(?i)t_num_notices\s*=\s*(\d+)", text)
    if stated and int(stated[1]) > len(notices):
        cause = tr(
            "the file should hold {stated} notices, but holds {count}.",
            stated=stated[1],
            count=len(notices),
        )
        warn(placed(path, cause))
    return notices


def with_own_columns(
    path: Path, sheet: InputSheet, warn: Warn, named: Collection[str] = ()
) -> InputSheet:
    """Return a sheet in which the program's columns replace those that have ITU's keys.

    A sheet without ITU's e.r.p., or one whose keys the user has ``named``, is returned as it is.
    """
    for header_row in list(sheet.rows)[:ROWS_SEARCHED]:
        keys = list(map(_key, sheet.rows[header_row]))
        if {"erp_h_dbw", "erp_v_dbw"} & set(keys):
            break
    else:
        return sheet
    if any(_KEY.fullmatch(_key(name)) or re.fullmatch(r"#\w+", name) for name in named):
        return sheet
    others = [column for column, key in enumerate(keys) if not _KEY.fullmatch(key)]
    body = {
        row: cells + [""] * (len(keys) - len(cells))
        for row, cells in sheet.rows.items()
        if row > header_row
    }
    notices = {
        row: {key: cell for key, cell in zip(keys, cells, strict=False) if cell not in BLANKS}
        for row, cells in body.items()
    }
    stations = _stations(path, notices, warn)
    headings = [name for name in _headings(stations) if name not in (keys[c] for c in others)]
    rows = {row: cells for row, cells in sheet.rows.items() if row < header_row}
    rows[header_row] = headings + [sheet.rows[header_row][column] for column in others]
    for row, cells in stations.items():
        own = [cells.get(name, "") for name in headings]
        rows[row] = own + [body[row][column] for column in others] + body[row][len(keys) :]
    return sheet._replace(rows=rows, merges=())


def _key(text: str) -> str:
    return text.strip().lower().removeprefix("t_")


def _place(path: Path, row: int) -> str:
    return joined(", ", [str(path), tr("row {row}", row=row)])


def _headings(stations: dict[int, dict[str, str]]) -> list[str]:
    names = (name for cells in stations.values() for name, text in cells.items() if text)
    return list(dict.fromkeys(names))


def _stations(path: Path, notices: dict[int, Notice], warn: Warn) -> dict[int, dict[str, str]]:
    """Return the cells of each notice of a TV station. The other notices are warned of."""
    stations = {}
    rows_by_remark: dict[str, list[int]] = {}
    for row, notice in notices.items():
        remarks: list[str] = []
        try:
            if reason := _why_left_out(notice):
                remarks.append(tr("left out: {cause}", cause=reason))
            else:
                stations[row] = _cells(notice, remarks.append)
        except ValueError as error:
            raise InputError(placed(_place(path, row), message_of(error))) from None
        for remark in remarks:
            rows_by_remark.setdefault(remark, []).append(row)
    messages = [_about_rows(path, rows, remark) for remark, rows in rows_by_remark.items()]
    if not stations:
        summary = tr("{path}: no notice is of a TV station in 470-790 MHz.", path=path)
        raise NoTelevisionError(joined(" ", [summary, *messages[:3]]))
    for message in messages:
        warn(message)
    return stations


def _about_rows(path: Path, rows: list[int], remark: str) -> str:
    if len(rows) == 1:
        return placed(_place(path, rows[0]), remark)
    listed = ", ".join(map(str, rows[:8])) + (f", … (+{len(rows) - 8})" if rows[8:] else "")
    return placed(joined(", ", [str(path), tr("rows {rows}", rows=listed)]), remark)


def _type_of(notice: Notice) -> str:
    return notice.get("notice_type", notice.get("notice_typ", "")).upper()


def _why_left_out(notice: Notice) -> str | None:
    """Return why a notice gives no TV station that the methodology covers, or None if it does."""
    kind = _type_of(notice)
    if kind in _SOUND_TYPES:
        return tr("a {type} notice is of sound broadcasting, not of television.", type=kind)
    if kind not in _TV_TYPES:
        return tr("a {type} notice describes no TV transmitter.", type=kind)
    if notice.get("action", "").upper().startswith(("SUP", "WITHDRAW")):
        return tr("the notice withdraws its assignment.")
    frequency_mhz = _number(notice, "freq_assgn")
    if frequency_mhz is not None and not _BAND_MHZ[0] <= frequency_mhz <= _BAND_MHZ[1]:
        return tr("{value:g} MHz is outside 470-790 MHz.", value=frequency_mhz)
    return None


def _number(notice: Notice, key: str) -> float | None:
    try:
        return parse_number(notice[key]) if notice.get(key) else None
    except ValueError as error:
        raise ValueError(placed(key, error)) from None


def _cells(notice: Notice, warn: Warn) -> dict[str, str]:
    """Return a station's cells, by the program's own column names."""
    site = notice.get("site_name", "")
    frequency = notice.get("freq_assgn", "")
    reception = notice.get("rx_mode") or notice.get("ref_plan_cfg", "")
    mask = notice.get("spect_mask", "")
    return {
        "id": notice.get("adm_ref_id") or notice.get("assgn_id") or f"{site} {frequency}".strip(),
        "name": site,
        "lat": _coordinate(notice, "lat", "ns"),
        "lon": _coordinate(notice, "long", "ew"),
        "height_m": notice.get("hgt_agl", ""),
        "frequency_mhz": frequency,
        "system": _system(notice, warn),
        "reception": _RECEPTIONS.get(reception.upper(), reception),
        "mask": _MASKS.get(mask.upper(), mask),
        "sfn": notice.get("sfn_id", ""),
    } | _radiation(notice, warn)


def _coordinate(notice: Notice, axis: str, sides: str) -> str:
    """Return a coordinate that is given in degrees, as ±DDMMSS, or in parts."""
    if degrees := notice.get(f"{axis}_dec"):
        return degrees
    text = notice.get(axis, "")
    if packed := re.fullmatch(r"([+-]?)(\d{1,3})(\d\d)(\d\d)", text):  # Excel drops a plus sign
        return f"{packed[1]}{packed[2]} {packed[3]} {packed[4]}"
    parts = (notice.get(f"{axis}_{part}") for part in ("deg", "min", "sec", sides))
    return text or " ".join(filter(None, parts))


def _system(notice: Notice, warn: Warn) -> str:
    """Return a notice's TV system. ITU's codes of digital systems are T or U and a digit."""
    code = notice.get("tran_sys", "").upper()
    if notice.get("sys_var"):
        warn(tr("the variant of DVB-T is not used: the station is taken as DVB-T2."))
    if re.fullmatch(r"[TU]\d", code) or _type_of(notice) == "GT1":
        return "dvb-t2"
    if code or notice.get("color") or _type_of(notice) == "G02":
        return "analogue"
    if _type_of(notice) == "T02":
        warn(tr("the notice names no TV system, so the station is taken as analogue."))
        return "analogue"
    return ""


def _radiation(notice: Notice, warn: Warn) -> dict[str, str]:
    """Return the cells of the e.r.p., the polarisation and the pattern.

    With mixed polarisation, the powers of the two components add up at each azimuth.
    """
    stated = notice.get("polar", "").upper()
    planes = stated.lower() if stated in ("H", "V") else "hv"
    erp_dbw = {p: dbw for p in planes if (dbw := _number(notice, f"erp_{p}_dbw")) is not None}
    if not erp_dbw or max(map(abs, erp_dbw.values())) > 100.0:
        keys = " / ".join(f"erp_{plane}_dbw" for plane in planes)
        raise ValueError(tr("{key} must give the e.r.p. in dBW.", key=keys))
    strongest = max(erp_dbw, key=erp_dbw.__getitem__).upper()
    if len(erp_dbw) > 1 or stated not in ("H", "V", ""):
        warn(
            tr(
                "the polarisation is mixed or not stated. The whole e.r.p. is taken as {plane}.",
                plane=tr("horizontal") if strongest == "H" else tr("vertical"),
            )
        )
    diagrams = {plane: _diagram(notice, plane) for plane in erp_dbw}
    if any(diagram and set(diagram) != set(_AZIMUTHS) for diagram in diagrams.values()):
        raise ValueError(tr("the antenna's diagram must have a value for every 10° of azimuth."))
    if notice.get("ant_dir", "").upper() == "D" and not all(diagrams.values()):
        warn(
            tr("the antenna is directional but has no diagram, so it is taken as omnidirectional.")
        )
    powers_w = [
        sum(10.0 ** ((dbw - diagrams[p].get(azimuth, 0.0)) / 10.0) for p, dbw in erp_dbw.items())
        for azimuth in _AZIMUTHS
    ]
    peak_w = max(powers_w)
    cut = " ".join(f"{10.0 * math.log10(peak_w / power_w):.4f}" for power_w in powers_w)
    return {
        "erp_kw": f"{peak_w / 1000.0:.10g}",
        "polarisation": strongest,
        "pattern": cut if any(diagrams.values()) else "",
    }


def _diagram(notice: Notice, plane: str) -> dict[int, float]:
    """Return the attenuations of one polarisation's component, by azimuth from north."""
    diagram = {}
    for key in notice:
        match = _ATTENUATION.fullmatch(key)
        if match and match[1] in (plane, "") and (value_db := _number(notice, key)) is not None:
            if not 0.0 <= value_db <= DEEPEST_DB:
                raise ValueError(placed(key, outside_range(f"{value_db:g}", 0, DEEPEST_DB) + "."))
            diagram[int(match[2]) % 360] = value_db
    return diagram
