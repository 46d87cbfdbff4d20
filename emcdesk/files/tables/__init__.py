"""Reads station tables as people write them, and writes tables that it can read back.

``files.stations.import_stations`` is the entry. It calls ``layout.open_table`` for stage 1, and
``reading.read_table`` for the other stages. Settlements are read in the same way.

1. Find the table (``layout``). Choose the sheet or the separator, and find the header among the
   titles and notes (``header_rows``). The result is an ``InputTable`` whose cells are text.
2. Decide what each column is (``matching``). The user's choice comes first (``mapping``).
   Otherwise ``headings`` finds that "Мощность, дБм" means the target ``power_w`` in dBm.
   The result is a ``columns.ColumnUse`` for each column that is read.
   Where columns compete, or one only looks like a value, the user is asked (``questions``).
3. Pick the rows of stations (``rows``). Skip notes and totals, and fill in ditto marks and the
   cells that a site's sectors share.
4. Make a ``Record`` of texts for each station (``records``). A row with the azimuths 0/120/240
   gives three, and one with the channels 30/24 gives two (``multiplexes``). ``marks`` tells
   decimals from thousands. The user's defaults fill the blank cells.
5. Locate each record in WGS 84 (``places``). ``angles`` reads degrees, minutes and seconds, and
   ``datums`` converts from other coordinate systems.
6. Turn the other texts into values (``building.read_values``). ``cells`` reads numbers and words,
   and ``units`` converts them. ``attachments`` reads the files that cells name, with ``patterns``,
   ``masks`` and ``numbers``. Then ``derived`` computes, for example, a power from an EIRP.
7. Give each record an id (``names``), and the cells that are not read (``kept``).
8. Validate each record as a ``TvStation``, a ``Sector`` or a ``Settlement`` (``building.build``).
9. Warn of values that are valid but unlikely (``doubts``).

A bad cell does not stop the work. Stages 2 to 9 report to one ``problems.Problems``, so the user
sees every fault at once, with its row and column. A fault stops the import; a warning does not.

A *target* is what a column is read as: a field of the station such as ``power_w``, or a value
from which a field follows, such as ``eirp_w``. ``kinds`` lists the targets of each kind of table.
``vocabulary`` matches text against the words in ``resources/vocabulary.toml``; a new spelling of
a heading needs only an entry in that file. ``export`` writes tables and blank templates.
``titles`` finds an application's number, date and applicant in the lines above the table.
"""

__all__: list[str] = []
