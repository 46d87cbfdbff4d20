"""Recognises a table exported from Atoll, some of whose headings have a meaning of their own."""

import re

from emcdesk.files.tables.columns import ColumnUse, assigned_targets, parse_use, unit_in
from emcdesk.files.tables.headings import meanings_of
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.vocabulary import plain, vocabulary
from emcdesk.model.language import tr


def assign_atoll_columns(
    table: InputTable, free: list[int], uses: dict[int, ColumnUse], problems: Problems
) -> None:
    """Assign the columns that have a meaning of their own in a table exported from Atoll.

    Such a table has the heading "Transmitter", and at least two more of Atoll's headings.
    """
    known = {plain(heading): use for heading, use in vocabulary()["atoll"].items()}
    bare = [plain(re.sub(r"\(.*\)", "", heading)) for heading in table.headings]
    if plain("Transmitter") not in bare or len(known.keys() & bare) < 3:
        return
    for column in free:
        if bare[column] not in known:
            continue
        use = parse_use(known[bare[column]], "bs")
        others = (meanings_of(h, "bs") for h in table.headings if plain(h) != plain("Transmitter"))
        has_frequency = use.unit and any(m.target == use.target for ms in others for m in ms[:1])
        if use.target in assigned_targets(uses) or has_frequency:
            continue
        uses[column] = use._replace(unit=use.unit or unit_in(table.headings[column], use, "bs"))
        if use.target == "total_power_w":
            problems.warn(
                tr("as in Atoll, it is the power of all antennas together."), None, column
            )
