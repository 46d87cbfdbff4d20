"""Saves a changed project and its result again and again, stopped at a later point each time.

Run as: python -m tests.files.interrupted PROJECT. Prints how often each way of stopping struck.
"""

import json
import os
import resource
import signal
import sys
from itertools import count
from pathlib import Path

from emcdesk.engine.maps.run import run_study
from emcdesk.files.project.document import load_project, save_project
from emcdesk.files.project.result import load_result, save_result
from emcdesk.model.errors import InputError


def killed_between_steps(n):
    """Kill this process just before it creates, renames or removes its n-th file or folder."""
    steps = count()

    def hook(event, details):
        writes = event == "open" and details[2] & os.O_CREAT
        if (writes or event in ("os.rename", "os.mkdir", "shutil.rmtree")) and next(steps) == n:
            os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(hook)


def disk_full(n):
    """Make every write fail beyond a file size that grows with n."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (100 * n * n, 100 * n * n))


def killed_within_a_write(n):
    """Kill this process when a file passes a size that grows with n."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    disk_full(n)


def main(path):
    """Interrupt a save at each point in turn, and check that the project still opens whole."""
    old = load_project(path, sys.exit)
    new = old.revised(settings=old.settings.revised(step_m=900))
    results = [run_study(old), run_study(new)]
    interruptions = {}
    for stop in (killed_between_steps, killed_within_a_write, disk_full):
        for n in count():
            save_project(old, path)
            save_result(results[0], path)
            if not (child := os.fork()):
                stop(n)
                try:
                    save_project(new, path)
                    save_result(results[1], path)
                except InputError:
                    os._exit(2)
                os._exit(0)
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            assert status <= 0 or (stop is disk_full and status == 2)
            assert load_project(path, sys.exit) in (old, new)
            if result := load_result(path):
                (same,) = (r for r in results if r.summary.grid == result.summary.grid)
                assert (result.tv_maps[0]["status"].get() == same.tv_maps[0]["status"].get()).all()
            if status == 0:
                interruptions[stop.__name__] = n
                break
    print(json.dumps(interruptions))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
