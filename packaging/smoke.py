"""Tries an installed or frozen emcdesk from an empty folder, where no checkout can help it.

It asks whether each library and data file has come along. The numbers are the tests' business.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PROJECT = "демо/synthetic-demo.emcproj"
_WINDOW_TIMEOUT_S = 180.0
_STARTS_OF_FILES = {
    "report": {"r.docx": b"PK", "r.xlsx": b"PK"},
    "export": {"e.gpkg": b"SQLite", "e.kmz": b"PK", "e.svg": b"<?xml", "e.pdf": b"%PDF"},
}
_INVENTED_TABLE = """\
Обозначение РЭС;Широта;Долгота;Высота подвеса антенны, м;Номер канала;ЭИМ, кВт
Вымысел;56°30' с.ш.;60°15' в.д.;100;46;1,5
"""
_SCENARIO = Path(__file__).resolve().parents[1] / "resources/scenarios/bt2136-table-1.toml"


def require(condition: object, complaint: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {complaint}")


class Trial:
    def __init__(self, program: Path, folder: Path) -> None:
        self.program, self.folder = program, folder
        self.environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"} | {
            "EMCDESK_DATA": str(folder / "data"),
            "EMCDESK_CACHE": str(folder / "cache"),
            "EMCDESK_TERRAIN_URL": "none",
            "QT_QPA_PLATFORM": "offscreen",
            "LC_ALL": "C.UTF-8",
        }

    def run(self, *words: str, language: str = "en") -> subprocess.CompletedProcess[str]:
        print("emcdesk", *words, flush=True)
        done = subprocess.run(
            [self.program, *words, "--lang", language],
            cwd=self.folder,
            env=self.environment,
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        require(done.returncode == 0, f"exit status {done.returncode}\n{done.stderr}")
        return done

    def demo(self) -> None:
        done = self.run("demo", "демо", "--no-window", language="ru")
        require("Вывод: ЭМС" in done.stdout, "the demo does not speak Russian")
        require("Compiling" not in self.run("run", PROJECT).stderr, "the kernels were not kept")

    def write(self, command: str, name: str, start: bytes) -> None:
        self.run(command, PROJECT, "--out", name)
        require((self.folder / name).read_bytes().startswith(start), f"{name} is of another kind")

    def report(self) -> None:
        self.write("report", "r.pdf", b"%PDF")

    def other_outputs(self) -> None:
        for command, starts in _STARTS_OF_FILES.items():
            for name, start in starts.items():
                self.write(command, name, start)

    def inputs(self) -> None:
        (self.folder / "тв.csv").write_text(_INVENTED_TABLE, encoding="cp1251")
        (row,) = json.loads(self.run("stations", "тв.csv", "--kind", "tv", "--json").stdout)
        require((row["id"], row["lat"]) == ("Вымысел", 56.5), f"the table was read as {row}")
        (self.folder / "s.toml").write_bytes(_SCENARIO.read_bytes())
        found = json.loads(self.run("simulate", "s.toml", "--events=1000", "--json").stdout)
        require(found["events"] == 1000, f"the scenario gave {found}")

    def window(self) -> None:
        """It has opened the project once it has put its lock beside it."""
        print("emcdesk-window", flush=True)
        command = [str(self.program.with_stem("emcdesk-window")), PROJECT]
        deadline = time.monotonic() + _WINDOW_TIMEOUT_S
        with subprocess.Popen(
            command, cwd=self.folder, env=self.environment, stderr=subprocess.PIPE
        ) as window:
            try:
                while not any(self.folder.glob("демо/.*.lock")):
                    if window.poll() is not None:
                        sys.exit(f"FAILED: {window.communicate()[1].decode(errors='replace')}")
                    require(time.monotonic() < deadline, "the window did not open the project")
                    time.sleep(0.2)
            finally:
                window.kill()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the path of the command emcdesk")
    parser.add_argument("--quick", action="store_true", help="only the demo, a report, the window")
    asked = parser.parse_args()
    require(asked.program.is_file(), f"there is no {asked.program}")
    sys.stdout.reconfigure(errors="replace")  # type: ignore[union-attr]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        trial = Trial(asked.program.absolute(), Path(scratch))
        trial.demo()
        trial.report()
        if not asked.quick:
            trial.other_outputs()
            trial.inputs()
        trial.window()
    print("It works.")


if __name__ == "__main__":
    main()
