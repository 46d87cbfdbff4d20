import numpy as np

from emcdesk.model.legend import status_colours
from emcdesk.model.outcome import Status
from emcdesk.report.maps.painting import painted
from emcdesk.report.maps.themes import status_theme
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import BlockRaster


def test_one_failing_cell_stays_visible_in_a_reduced_map():
    window = Window(-300, -700, 900, 500)
    values = np.full(window.shape, Status.PASS, dtype=np.uint8)
    values[123, 456] = Status.UE_INTERFERENCE
    status = BlockRaster(window, np.uint8, 0)
    status.put(window, values)
    squares, pixels = painted(status_theme(terminals=False), {"status": status}, 16)
    failing = np.argwhere((pixels == status_colours()[Status.UE_INTERFERENCE]).all(axis=2))
    assert failing.tolist() == [[(123 - 700) // 16 - squares.row, (456 - 300) // 16 - squares.col]]
