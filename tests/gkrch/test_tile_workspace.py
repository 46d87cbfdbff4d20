"""The memory that the tiles of a map borrow."""

import numpy as np

from emcdesk.engine.maps.tile.workspace import TileWorkspace


def test_a_buffer_is_lent_again_only_after_it_has_come_back():
    workspace = TileWorkspace()
    with workspace.borrow_buffer(100) as first:
        pass
    with workspace.borrow_buffer(60) as second, workspace.borrow_buffer(60) as third:
        assert np.shares_memory(first, second)
        assert not np.shares_memory(second, third)
        assert len(second) == len(third) == 60
    with workspace.borrow_buffer(200) as larger:
        assert len(larger) == 200
