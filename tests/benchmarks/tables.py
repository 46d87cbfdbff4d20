"""How long an invented list of sectors takes to import, and how that grows with its rows.

python -m tests.benchmarks.tables
"""

import random
import tempfile
import time
from pathlib import Path

import xlsxwriter

from emcdesk.files.stations import TableMapping, import_stations

HEADINGS = (
    "№ БС;Сектор;Статус;Широта;Долгота;Высота подвеса, м;Тип антенны;Азимут;Угол места;"
    "Усиление, дБи;Ширина ДНА гор., град.;Мощность, дБм;MIMO;Потери в АФТ, дБ;Полоса ПРД, МГц;"
    "Полоса ПРМ, МГц;Тип местности;Чувствительность, дБВт;Lmin, м;Класс БС"
)


def invented_rows(count):
    chance = random.Random(1)

    def angle(low, high):
        seconds = f"{chance.uniform(0, 59.9):.2f}".replace(".", ",")
        return f"{chance.randint(low, high)}°{chance.randrange(60)}'{seconds}\""

    yield HEADINGS.split(";")
    for number in range(count):
        if number % 3 == 0:
            place = angle(52, 60), angle(40, 80), chance.randint(15, 70)
        beam = chance.randrange(120) + number % 3 * 120, -chance.randrange(9), 16.5, 65
        radio = 43, "2х2", chance.randrange(30) / 10, "791–801", "832–842", "город", -131.5, 50
        yield [
            f"БС{number // 3}",
            number % 3 + 1,
            "заявляемая",
            *place,
            "секторная",
            *beam,
            *radio,
            "макро",
        ]


def write(path, rows):
    if path.suffix == ".csv":
        lines = (";".join(str(cell).replace(".", ",") for cell in row) for row in rows)
        path.write_text("\n".join(lines), "cp1251")
        return
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def main():
    with tempfile.TemporaryDirectory() as folder:
        for name in ("list.csv", "list.xlsx"):
            for count in (25_000, 50_000, 100_000):
                write(path := Path(folder, name), invented_rows(count))
                start = time.perf_counter()
                found = len(import_stations(path, "bs", TableMapping(crs="SK-42")).stations)
                seconds = time.perf_counter() - start
                print(
                    f"{name}: {found} rows in {seconds:.1f} s, {1e6 * seconds / found:.0f} µs a row"
                )


if __name__ == "__main__":
    main()
