from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from PIL import Image
from pypdf import PdfReader

from emcdesk.engine.ground.backdrop import study_extent
from emcdesk.engine.work import Work
from emcdesk.model.outcome import Status
from emcdesk.report.charts.frame import Frame, draw_scale_bar
from emcdesk.report.charts.labels import Label, arrange
from emcdesk.report.charts.print_style import PLAIN_GROUND, PrintStyle, Squares
from emcdesk.report.charts.sheet import PIXELS_PER_MM, Box, PaperSheet, pixel_size
from emcdesk.report.difference.maps import difference_themes
from emcdesk.report.maps.themes import overview, status_theme, themes_for
from emcdesk.report.pictures import view_of, write_view
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import BlockRaster


def test_one_failing_cell_in_nine_million_prints_dark_in_its_place_and_is_ringed():
    grid = Grid(40.0, 10.0)
    window = Window(0, -600_000, 3000, 3000)
    theme = status_theme(terminals=False)
    status = BlockRaster(window, np.uint8, 0)
    cells = np.full(window.shape, Status.PASS, np.uint8)
    cells[900, 2100] = Status.UE_INTERFERENCE  # the lightest of the failures
    status.put(window, cells)
    frame = Frame.showing(grid.box(window).bounds, Box(0.0, 0.0, 100.0, 100.0), grid)
    squares = Squares(frame, theme, {"status": status})
    style = PrintStyle(theme)
    ground = Image.new("RGB", pixel_size(frame.box), PLAIN_GROUND)
    dark_mm = (
        np.argwhere(np.asarray(style.over(ground, squares.pixels()).convert("L")) < 128)
        / PIXELS_PER_MM
    )
    assert len(dark_mm) >= 8 and dark_mm.mean(axis=0) == pytest.approx([30, 70], abs=0.3)
    assert squares.specks(style.first_failing) == [pytest.approx([70, 70], abs=0.3)]


def test_in_black_and_white_failures_are_darker_than_passes_and_differ_in_pattern(small):
    status, margin, *_, change = themes_for(small.summary, terminals=False)
    for theme in (status, margin, change, overview(small.result)[0]):
        style = PrintStyle(theme)
        box = Box(0, 0, 5, 5)
        ranks = [n for n in range(1, len(theme.keys) + 1) if n != theme.no_data_rank]
        greys = [np.asarray(style.swatch(n, box).convert("L"), dtype=float) for n in ranks]
        passes = greys[: -theme.failing]
        failures = greys[-theme.failing :]
        assert max(grey.mean() for grey in failures) + 25 < min(grey.mean() for grey in passes)
        patterns = [grey != grey[0, 0] for grey in failures]
        assert all((a != b).mean() > 0.1 for a, b in combinations(patterns, 2))


def test_labels_cover_neither_each_other_nor_a_mark_and_stay_in_the_frame():
    places = np.random.default_rng(1).uniform(0, 40, (40, 2))
    frame = Box(0, 0, 40, 40)
    marks = [Box(x, y, x, y).grown(1.0) for x, y in places]
    placed = arrange([Label(x=x, y=y, text="Site 1", size_pt=7.0) for x, y in places], frame, marks)
    boxes = [shapely.box(*box) for _, box in placed]
    assert 10 < len(boxes) < 40 and shapely.box(*frame).contains(shapely.union_all(boxes))
    assert shapely.union_all(boxes).area == pytest.approx(sum(box.area for box in boxes))
    assert not any(box.intersection(shapely.box(*mark)).area for box in boxes for mark in marks)


def test_the_scale_bar_is_as_long_as_it_says(tmp_path):
    sheet = PaperSheet(100, 20)
    frame = Frame.showing((0, 0, 30_000, 6000), Box(0, 0, 100, 20), Grid(40.0, 100.0))
    draw_scale_bar(sheet, frame, 10, 5, 46)
    row = np.asarray(sheet.rendered().convert("L"))[round((20 - 5.6) * PIXELS_PER_MM)]
    assert np.ptp(np.flatnonzero(row < 128)) / PIXELS_PER_MM == pytest.approx(10_000 / 300, abs=0.3)
    sheet.save(tmp_path / "bar.pdf")
    assert "10 km" in PdfReader(tmp_path / "bar.pdf").pages[0].extract_text()


def test_a_view_is_written_on_its_paper_with_names_as_plain_text(study, tmp_path):
    layer = status_theme(terminals=False), study.result.tv_maps[2]
    view = view_of(study.result, layer, study_extent(study.project, study.result).bounds)
    for name, size in (("v.pdf", "a3"), ("v.svg", "a4"), ("v.png", "a4")):
        write_view(study.project, study.result, view, size, tmp_path / name, Work())
    (page,) = PdfReader(tmp_path / "v.pdf").pages
    assert [25.4 / 72 * side for side in page.mediabox[2:]] == pytest.approx([420, 297], abs=0.1)
    text = page.extract_text()
    assert all(part in text for part in ("=2+2 (portable)", "$Сектор_4$", "<b>&", "55°00′ N"))
    assert ElementTree.parse(tmp_path / "v.svg").getroot().get("width").startswith("841.8")
    assert Image.open(tmp_path / "v.png").size == pytest.approx((3508, 2480), abs=1)


def test_only_missing_data_is_dotted_even_if_a_sector_is_called_so(small):
    application = small.summary.application.model_copy(update={"ranking": []})
    summary = small.summary.model_copy(
        update={"source_ids": ["No data"], "application": application}
    )
    themes = [*themes_for(summary, terminals=False), *difference_themes()]
    for theme in (*themes, status_theme(terminals=True), overview(small.result)[0]):
        style = PrintStyle(theme)
        swatches = {n: style.swatch(n, Box(0, 0, 5, 5)) for n in range(1, style.first_failing)}
        (dotted,) = (n for n, swatch in swatches.items() if len(swatch.getcolors()) > 1)
        assert theme.keys[dotted - 1] == ((95, 95, 95, 255), "No data")
