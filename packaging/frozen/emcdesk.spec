"""For PyInstaller; packaging/freeze.py runs it. Two executables share one folder of libraries."""

import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

HERE = Path(SPECPATH)
ROOT = HERE.parents[1]

UNUSED = ["dask", "distributed", "geopandas", "pandas", "pytest", "setuptools", "tkinter"]
UNUSED += ["PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick"]
UNDER_THE_GPL = ["readline", "_gdbm", "_dbm"]
# Of Qt's plug-ins. The virtual keyboard is under the GPL; the rest would bring GTK, QML or PDF.
UNUSED_PLUGINS = ("virtualkeyboard", "qgtk3", "qpdf", "eglfs", "qvnc", "linuxfb", "tuiotouch", "evdev")
UNUSED_QT = ("VirtualKeyboard", "Qml", "Quick", "Pdf", "EglF", "Network")
# What a Linux desktop may lack. All else is left to it, and so stays in step with its drivers.
OF_THE_SYSTEM = ["libbz2*", "libcrypto*", "libexpat*", "libffi*", "liblzma*", "libmpdec*", "libsqlite3*"]
OF_THE_SYSTEM += ["libssl*", "libxcb-cursor*", "libxcb-icccm*", "libxcb-image*", "libxcb-keysyms*"]
OF_THE_SYSTEM += ["libxcb-render-util*", "libxcb-util*"]


def is_used(entry):
    name = Path(entry[0]).name
    return not any(word in name for word in (*UNUSED_PLUGINS, *(f"Qt6{n}" for n in UNUSED_QT)))


found = Analysis(
    [str(HERE / "console.py"), str(HERE / "window.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "resources"), "emcdesk/resources"),
        (str(ROOT / "docs"), "emcdesk/manual"),
        *collect_data_files("rasterio", includes=["gdal_data", "proj_data"]),
        *collect_data_files("pyogrio", includes=["gdal_data", "proj_data"]),
    ],
    hiddenimports=[  # which only their compiled modules import
        *collect_submodules("rasterio", lambda name: ".rio" not in name),
        *collect_submodules("pyogrio", lambda name: ".tests" not in name),
    ],
    runtime_hooks=[str(HERE / "at_start.py")],
    excludes=UNUSED + UNDER_THE_GPL,
    hooksconfig={"matplotlib": {"backends": ["Agg", "pdf", "svg"]}},
    # The keys of the caches are hashes of the source. python-docx reaches its templates by "..".
    module_collection_mode={"emcdesk": "pyz+py", "docx": "pyz+py"},
)
if sys.platform == "linux":
    found.exclude_system_libraries(OF_THE_SYSTEM)

modules = PYZ(found.pure)


def executable(name, script, other):
    return EXE(
        modules,
        [entry for entry in found.scripts if entry[0] != other],
        exclude_binaries=True,
        name=name,
        console=script == "console",
        icon=str(ROOT / "build/emcdesk.ico") if sys.platform == "win32" else None,
    )


COLLECT(
    executable("emcdesk", "console", other="window"),
    executable("emcdesk-window", "window", other="console"),
    [entry for entry in found.binaries + found.datas if is_used(entry)],
    name="emcdesk",
)
