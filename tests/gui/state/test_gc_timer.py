import gc
import threading

from emcdesk.gui.state.gc_timer import Collector


class Loop:
    def __init__(self, threads):
        self.itself, self.threads = self, threads

    def __del__(self):
        self.threads.append(threading.current_thread())


def test_what_a_worker_leaves_is_collected_on_the_thread_of_the_window(qtbot):
    threads, count, collector = [], 5000, Collector()
    try:
        worker = threading.Thread(target=lambda: [bool(Loop(threads)) for _ in range(count)])
        worker.start()
        worker.join()
        qtbot.waitUntil(lambda: len(threads) == count, timeout=600_000)
    finally:
        collector.stop()
        gc.unfreeze()
        gc.enable()
    assert set(threads) == {threading.main_thread()}
