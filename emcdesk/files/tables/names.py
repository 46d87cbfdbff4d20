"""Gives each record its id, from whatever the table calls its sites and sectors."""

from collections import Counter

from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.records import Record
from emcdesk.model.language import tr

_LONGEST_LABEL = 2  # a sector called 1, A or S1 is named only within its site


def give_ids(records: list[Record], problems: Problems, *, is_own: bool) -> None:
    """``is_own`` says that the column is headed ``id``, and so must not repeat itself."""
    ids = Counter(record.fields.get("id") for record in records)
    labels = Counter(record.fields.get("sector") for record in records)
    for _, fields in records:
        label = fields.pop("sector", None)
        if label is None or ("id" in fields and ids[fields["id"]] == 1):
            continue
        if "id" in fields:
            fields.setdefault("site", fields["id"])
        base = fields.get("id", fields.get("site"))
        is_local = len(label) <= _LONGEST_LABEL or (labels[label] > 1 and str(base) not in label)
        fields["id"] = f"{base}-{label}" if base and is_local else label
    if not {"id", "sector"} & problems.column_of.keys():
        for _, fields in records:
            if "id" not in fields and (name := fields.get("site", fields.get("name"))):
                fields["id"] = name
    _number_repeats(records, problems, is_own)


def _number_repeats(records: list[Record], problems: Problems, is_own: bool) -> None:
    """Rows that share a name and a place, but not a beam or a channel, are those of one site."""
    groups: dict[str, list[Record]] = {}
    for record in records:
        if "id" in record.fields:
            groups.setdefault(record.fields["id"], []).append(record)
    column = next(
        (name for name in ("id", "sector", "site", "name") if name in problems.column_of), "id"
    )
    for name, group in groups.items():
        if len(group) == 1:
            continue
        places = {(fields.get("lat"), fields.get("lon")) for _, fields in group}
        beams = {
            tuple(map(fields.get, ("azimuth_deg", "tx_mhz", "channel"))) for _, fields in group
        }
        names = [f"{name}-{fields.get('channel', n)}" for n, (_, fields) in enumerate(group, 1)]
        free = {new for new in names if new not in groups}
        if is_own or len(places) > 1 or min(len(beams), len(free)) < len(group):
            for row, _ in group[1:]:
                cause = tr('"{id}" is already the id in row {row}.', id=name, row=group[0].row)
                problems.fault(cause, row, column)
            continue
        for (row, fields), new in zip(group, names, strict=True):
            if "channel" not in fields:
                fields.setdefault("site", name)
            fields["id"] = new
            problems.warn(
                tr("the name repeats at one place, so a number is added to it."), row, column
            )
