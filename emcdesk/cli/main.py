"""The entry points, which set the language and the exit status and open the window by default."""

import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from emcdesk.cli.streams import prepare_streams
from emcdesk.model.environment import use_own_gis_data
from emcdesk.model.errors import CancelledError, EmcdeskError, InputError, cause_of, out_of_memory
from emcdesk.model.language import LANGUAGES, set_language, tr
from emcdesk.model.messages import placed

EXIT_BAD_INPUT = 2
EXIT_INTERRUPTED = 130
_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # at the usual 700, collections take a sixth of the start


def launch() -> NoReturn:
    """Run the command ``emcdesk``, and exit with its status."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    status = main()
    _drop_unwritten_output()
    gc.freeze()  # or Python would spend a third of a second on taking its modules apart
    sys.exit(status)


def _drop_unwritten_output() -> None:
    """Drop the output that cannot be written. Python would try again and change the status."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def launch_window() -> None:
    """Run ``emcdesk-window [PROJECT]``, the command for a desktop's launcher.

    There may be no console, so the window itself shows any error.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    use_own_gis_data()
    prepare_streams()
    try:
        paths = _take_language(sys.argv[1:])
    except InputError as error:
        sys.exit(_fail(tr("Error: {message}", message=error), EXIT_BAD_INPUT))
    from emcdesk.gui.shell.application import run_application

    run_application(Path(paths[0]) if paths else None)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line, by default that of the process, and return its exit status.

    No failure gives the status 1, because with ``--check`` that means "not compatible".
    """
    use_own_gis_data()
    prepare_streams()
    try:
        words = list(sys.argv[1:] if arguments is None else arguments)
        status = _dispatch(_take_language(words))
        sys.stdout.flush()
        return status
    except (KeyboardInterrupt, CancelledError):
        return _fail(tr("Interrupted. Nothing was changed."), EXIT_INTERRUPTED)
    except MemoryError:
        return _fail(out_of_memory(), EXIT_BAD_INPUT)
    except EmcdeskError as error:
        return _fail(tr("Error: {message}", message=error), EXIT_BAD_INPUT)
    except OSError as error:
        cause = placed(error.filename, cause_of(error)) if error.filename else cause_of(error)
        return _fail(tr("Error: {message}", message=cause + "."), EXIT_BAD_INPUT)
    except Exception as error:
        return _fail_unexpectedly(error)


def _fail(message: str, status: int) -> int:
    from emcdesk.cli.console import say_aside

    with suppress(OSError):  # standard error may lie on the full disk too
        say_aside(message)
    return status


def _fail_unexpectedly(error: Exception) -> int:
    """Report an error that the program did not foresee, with the line at which it arose."""
    import traceback

    if os.environ.get("EMCDESK_TRACEBACK"):
        traceback.print_exception(error)
    frame = traceback.extract_tb(error.__traceback__)[-1]
    message = tr(
        "emcdesk met something that it does not expect ({cause}; {place}). Check the input. "
        "EMCDESK_TRACEBACK=1 prints the details for a bug report.",
        cause=f"{type(error).__name__}: {error}",
        place=f"{Path(frame.filename).name}:{frame.lineno}",
    )
    return _fail(tr("Error: {message}", message=message), EXIT_BAD_INPUT)


def _take_language(arguments: list[str]) -> list[str]:
    """Set the language that ``--lang`` names, and return the other arguments.

    The option may stand anywhere, and must act before the help texts are made.
    """
    others = []
    words = iter(arguments)
    for word in words:
        option, _, value = word.partition("=")
        if option != "--lang":
            others.append(word)
            continue
        language = value or next(words, "")
        if language not in LANGUAGES:
            raise InputError(tr("--lang must be ru or en."))
        set_language(language)
    return others


def _dispatch(arguments: list[str]) -> int:
    """Run a command and return its status. No command, or only a project, opens the window."""
    from emcdesk.cli.commands.app import make_app

    if not arguments or Path(arguments[0]).suffix.lower() == ".emcproj":
        arguments = ["window", *arguments]
    try:
        make_app()(arguments, prog_name="emcdesk")
    except SystemExit as stop:
        if stop.code == EXIT_INTERRUPTED:  # typer has caught the Ctrl-C
            raise KeyboardInterrupt from None
        if isinstance(stop.__context__, OSError):  # typer and rich exit with 1 on a closed pipe
            raise stop.__context__ from None
        if isinstance(stop.code, str):
            return _fail(stop.code, EXIT_BAD_INPUT)
        return stop.code or 0
    return 0
