"""Gives each record its id, from whatever the table calls its sites and sectors."""

import re
from collections import Counter

from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.records import Record
from emcdesk.model.language import tr

_LONGEST_LABEL = 2  # a sector called 1, A or S1 is named only within its site


def assign_ids(records: list[Record], problems: Problems, *, is_id_column: bool) -> None:
    """Set each record's id from its columns of id, sector, site or name.

    ``is_id_column`` says that a column is headed exactly "id". A repeated id is then a fault.
    """
    ids = Counter(record.fields.get("id") for record in records)
    labels = Counter(record.fields.get("sector") for record in records)
    for _, fields in records:
        label = fields.pop("sector", None)
        if label is None or ("id" in fields and ids[fields["id"]] == 1):
            continue
        label = re.sub(r"^(\d\d?)[.,]0$", r"\1", label)  # a program wrote sector 1 as 1.0
        if "id" in fields:
            fields.setdefault("site", fields["id"])
        base = fields.get("id", fields.get("site"))
        is_local = len(label) <= _LONGEST_LABEL or (labels[label] > 1 and str(base) not in label)
        fields["id"] = f"{base}-{label}" if base and is_local else label
    if not {"id", "sector"} & problems.column_of.keys():
        for _, fields in records:
            if "id" not in fields and (name := fields.get("site", fields.get("name"))):
                fields["id"] = name
    _add_channels(records, problems)
    _number_repeats(records, problems, is_id_column)


def _add_channels(records: list[Record], problems: Problems) -> None:
    """Add the channel to an id or an SFN's name that the multiplexes of one row share.

    Such an SFN is renamed in every row, so that a site with one multiplex stays in it.
    """
    shared = [fields.pop("shared_names", "").split() for _, fields in records]
    pairs = list(zip(records, shared, strict=True))
    zones = {record.fields.get("sfn") for record, names in pairs if "sfn" in names} - {None}
    for (row, fields), names in pairs:
        if "id" in names and "id" in fields:
            fields["id"] += f"-{fields.get('channel')}"
        if fields.get("sfn") in zones:
            fields["sfn"] += f"-{fields.get('channel')}"
            cause = tr("an SFN has one channel, so the channel is added to this name.")
            problems.warn(cause, row, "sfn")


def _number_repeats(records: list[Record], problems: Problems, is_id_column: bool) -> None:
    """Add a number to each repeated id, so that no row is lost because of its name.

    A TV station takes its channel as the number. In a column headed "id", a repeat is a fault.
    """
    groups: dict[str, list[Record]] = {}
    for record in records:
        if "id" in record.fields:
            groups.setdefault(record.fields["id"], []).append(record)
    column = next((n for n in ("id", "sector", "site", "name") if n in problems.column_of), "id")
    taken = set(groups)
    for name, group in groups.items():
        if len(group) == 1:
            continue
        for number, (row, fields) in enumerate(group, start=1):
            if is_id_column and number > 1:
                cause = tr('"{id}" is already the id in row {row}.', id=name, row=group[0].row)
                problems.fault(cause, row, column)
            elif not is_id_column:
                new_id = f"{name}-{fields.get('channel', number)}"
                while new_id in taken:
                    new_id += f"-{number}"
                taken.add(new_id)
                fields["id"] = new_id
                if "azimuth_deg" in fields:
                    fields.setdefault("site", name)
                problems.warn(tr("the name repeats, so a number is added to it."), row, column)
