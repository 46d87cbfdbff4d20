"""Runs the tile tasks of a study on threads, or on the workers of a Dask scheduler."""

import pickle
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from emcdesk import __version__
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.work import Item, Product, Work
from emcdesk.files.project.document import inputs_sha256
from emcdesk.model.errors import EmcdeskError, InputError
from emcdesk.model.language import current_language, tr, use_language
from emcdesk.model.messages import message_of

_CONNECTION_TIMEOUT_S = 10
_loading_lock = threading.Lock()
_loaded_studies: dict[bytes, PreparedStudy] = {}  # in a worker: the last study that it was sent

TileMapper = Callable[[str, Callable[[PreparedStudy, Any], Any], Sequence[Any]], Iterator[Any]]
"""Works like ``Work.map``, but passes the study to the task as its first argument.

The task must be a module-level function, so that it can be sent to a worker.
"""


@contextmanager
def tile_mapper(study: PreparedStudy, work: Work) -> Iterator[TileMapper]:
    """Yield a mapper that uses the cluster that ``work`` names, or else threads."""
    if not work.scheduler:
        yield lambda stage, task, items: work.map(stage, partial(task, study), items)
        return
    with _client(work.scheduler) as client:
        yield partial(_on_cluster, client, study, work)


def count_threads(address: str) -> int:
    """Return the number of threads of all the workers of a scheduler."""
    with _client(address) as client:
        return int(sum(client.nthreads().values()))


def _client(address: str) -> Any:
    """Connect to a Dask scheduler, or raise an ``InputError`` that says why that fails."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            tr("A cluster needs Dask. Install emcdesk with its extra “cluster”.")
        ) from None
    try:
        return Client(address, timeout=_CONNECTION_TIMEOUT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        message = tr("No scheduler answers at {address} ({cause}).", address=address, cause=error)
        raise InputError(message) from None


def _on_cluster(
    client: Any,
    study: PreparedStudy,
    work: Work,
    stage: str,
    task: Callable[[PreparedStudy, Item], Product],
    items: Sequence[Item],
) -> Iterator[Product]:
    """Run a task for each item on the cluster, and yield the results in the items' order.

    The scheduler gives the tiles of a lost worker to the others.
    """
    while not (threads := sum(client.nthreads().values())):
        work.begin(tr("Waiting for the cluster's workers"))
        work.stop.wait(0.2)
    stamp = __version__, inputs_sha256(study.project)
    pickled_study = client.submit(bytes, pickle.dumps((study.project, study.plan, stamp)))
    remote = partial(_in_worker, current_language(), task)
    try:
        with client.get_executor(pure=False) as pool:
            yield from work.gather(
                stage, partial(pool.submit, remote, pickled_study), items, threads
            )
    except EmcdeskError:
        raise
    except Exception as error:
        raise EmcdeskError(tr("The cluster failed: {cause}", cause=repr(error))) from error


def _in_worker(
    language: str, task: Callable[[PreparedStudy, Item], Product], pickled_study: bytes, item: Item
) -> Product:
    """Run one task in a worker, which loads the study only the first time that it sees it."""
    with use_language(language):
        try:
            with _loading_lock:
                if pickled_study not in _loaded_studies:
                    _loaded_studies.clear()
                    _loaded_studies[pickled_study] = _unpickle_study(pickled_study)
                study = _loaded_studies[pickled_study]
            return task(study, item)
        except EmcdeskError as error:
            raise InputError(
                tr("On a worker of the cluster: {cause}", cause=message_of(error))
            ) from None


def _unpickle_study(pickled_study: bytes) -> PreparedStudy:
    """Prepare a study in a worker, after checking that its program and data are alike."""
    project, plan, stamp = pickle.loads(pickled_study)
    if stamp != (__version__, inputs_sha256(project)):
        raise InputError(tr("it has another version of emcdesk, or other data of ITU."))
    return PreparedStudy(project, plan, Work())
