"""Builds dist/emcdesk, a folder that runs without Python; on Windows, also its installer.

    python packaging/freeze.py

It needs the extra ``freeze``, and builds for the system that it runs on.
"""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from emcdesk import __version__

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
BUILD, FOLDER = ROOT / "build", ROOT / "dist" / "emcdesk"
ICON = ROOT / "resources" / "icons" / "emcdesk.svg"

_UNDER_THE_GPL = re.compile(r"(?i)readline|gdbm|jbig|virtualkeyboard|compositor|quick3d|lottie")
_LICENCE = re.compile(r"(?i)licen[cs]e|copying|notice")


def write_icon(path: Path) -> None:
    """In every size that Windows asks for."""
    picture = QImage(256, 256, QImage.Format.Format_RGBA8888)
    picture.fill(0)
    with QPainter(picture) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    Image.frombytes("RGBA", (256, 256), bytes(picture.constBits())).save(path)


def require_no_gpl(folder: Path) -> None:
    """Against a later PyInstaller or Qt that brings more than the recipe leaves out."""
    libraries = (p.name for p in folder.rglob("*") if {".so", ".dll", ".dylib"} & {*p.suffixes})
    if found := sorted(filter(_UNDER_THE_GPL.search, libraries)):
        sys.exit(f"These are under the GPL, and must be left out: {', '.join(found)}")


def licences() -> Iterator[tuple[Path, Path]]:
    """Each text and its place, of Python and every package of this environment."""
    for home in (sys.base_prefix, sysconfig.get_path("stdlib")):
        yield from ((file, Path("python", file.name)) for file in Path(home).glob("LICENSE*"))
    for package in metadata.distributions():
        for file in package.files or ():
            if _LICENCE.search(str(file)) and file.suffix not in (".py", ".pyc"):
                yield Path(file.locate()), Path(package.name, *file.parts[1:])
    for text in Path("/usr/share/common-licenses").glob("*GPL-3"):  # Qt's wheels lack them
        yield text, Path("Qt", text.name)


def copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, target)


def make_installer() -> None:
    usual = shutil.which("makensis", path=r"C:\Program Files (x86)\NSIS")
    if not (tool := shutil.which("makensis") or usual):
        sys.exit(f"{FOLDER} is ready. For the installer, install NSIS 3 and run this again.")
    subprocess.run([tool, f"-DVERSION={__version__}", HERE / "windows/emcdesk.nsi"], check=True)


def main() -> None:
    BUILD.mkdir(exist_ok=True)
    write_icon(BUILD / "emcdesk.ico")
    command = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level=WARN"]
    places = [f"--workpath={BUILD}", f"--distpath={FOLDER.parent}"]
    subprocess.run([*command, *places, HERE / "frozen/emcdesk.spec"], check=True)
    require_no_gpl(FOLDER)
    copy(ROOT / "LICENSE", FOLDER / "LICENSE.txt")
    copy(HERE / "frozen/NOTICE.txt", FOLDER / "NOTICE.txt")
    for file, place in licences():
        copy(file, FOLDER / "licences" / place)
    if sys.platform == "linux":
        for file in (*(HERE / "linux").iterdir(), ICON):
            copy(file, FOLDER / "desktop" / file.name)
    if sys.platform == "win32":
        make_installer()
    print(FOLDER)


if __name__ == "__main__":
    main()
