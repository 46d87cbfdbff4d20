"""Sets emcdesk up on a fresh machine, then runs its demo or its tests.

    python packaging/start.py demo [DIR] [--no-window]
    python packaging/start.py test [arguments for pytest]

It needs only the standard library. The environment goes into ``.venv``, or into the folder that
the variable EMCDESK_VENV names.
"""

from __future__ import annotations  # so that an old Python gets as far as the message about it

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = Path(os.environ.get("EMCDESK_VENV") or ROOT / ".venv").absolute()
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
ON_ALL_CORES = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]

INSTALL_COMMANDS = {
    "apt-get": ["apt-get", "install", "-y", "--no-install-recommends"],
    "dnf": ["dnf", "install", "-y"],
    "pacman": ["pacman", "-S", "--needed", "--noconfirm"],
}
# What Qt's wheels leave to a Linux system, and the package that has it for each manager above.
QT_LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd-glx", "libglvnd"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2", "glib2"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig", "fontconfig"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon", "libxkbcommon"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb", "libxcb"),
}


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def provide_qt_libraries() -> None:
    """Install what is missing if that needs no password; else print the command."""
    missing = [name for name in QT_LIBRARIES if sys.platform == "linux" and not loads(name)]
    if not missing:
        return
    manager = next((name for name in INSTALL_COMMANDS if shutil.which(name)), None)
    if manager is None:
        print("The window needs these system libraries:", ", ".join(missing), file=sys.stderr)
        return
    column = list(INSTALL_COMMANDS).index(manager)
    packages = sorted({QT_LIBRARIES[name][column] for name in missing})
    steps = [["apt-get", "update"]] if manager == "apt-get" else []
    steps.append([*INSTALL_COMMANDS[manager], *packages])
    prefix = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if not prefix or shutil.which("sudo"):
        print("Installing Qt's system libraries:", ", ".join(packages), file=sys.stderr)
        quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        for step in steps:
            subprocess.call([*prefix, *step], env=quiet, stdout=subprocess.DEVNULL)
    if not all(map(loads, missing)):
        command = " && ".join(" ".join(["sudo", *step]) for step in steps)
        print(f"The window needs system libraries. Run:\n\n    {command}\n", file=sys.stderr)


def install(extras: str) -> None:
    """Once for each state of pyproject.toml and place of the checkout."""
    stamp = ENVIRONMENT / f"emcdesk{extras}.stamp"
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="ascii") == state:
        return
    print(f"Installing emcdesk into {ENVIRONMENT}. This takes a few minutes.", file=sys.stderr)
    if not PYTHON.exists() or subprocess.call([PYTHON, "-c", "import pip"]):
        try:
            venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
        except (subprocess.CalledProcessError, OSError) as error:
            sys.exit(f"Cannot make the environment ({error}). On Debian, install python3-venv.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", f".{extras}"], cwd=ROOT):
        sys.exit("The installation failed; pip's message is above.")
    stamp.write_text(state, encoding="ascii")


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0] not in ("demo", "test"):
        print(__doc__)
        return 0 if arguments[:1] in (["-h"], ["--help"]) else 2
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("emcdesk needs Python {}.{} or later.".format(*OLDEST_PYTHON))
    provide_qt_libraries()
    if arguments[0] == "demo":
        install("")
        return subprocess.call([PYTHON, "-m", "emcdesk", *arguments])
    install("[test]")
    return subprocess.call([PYTHON, "-m", "pytest", *(arguments[1:] or ON_ALL_CORES)], cwd=ROOT)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
