"""The manual's links lead somewhere, and its commands exist."""

import re
from pathlib import Path

import pytest
from typer.main import get_command

from emcdesk.cli.commands.app import make_app
from emcdesk.gui.shell.help import anchor_of
from emcdesk.model.language import catalogue

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def test_every_link_leads_to_a_file_and_a_heading():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\((\S+?)\)", text_of(page))]
    assert len(links) > 50
    for page, link in links:
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.is_file(), (page.name, link)
        if anchor:
            headings = re.findall(r"^#+ (.+)", text_of(target), re.MULTILINE)
            assert anchor in map(anchor_of, headings), (page.name, link)


def test_every_page_is_in_the_readme():
    for page in PAGES[1:]:
        assert f"({page.relative_to(ROOT).as_posix()})" in text_of(PAGES[0])


def quoted_commands():
    for page in PAGES:
        joined = re.sub(r"(\\\n|\n(?= {8,}\[--))", " ", text_of(page))
        yield from re.findall(r"(?:^    |`)emcdesk ([a-z][a-z-]+(?: [^`\n]*)?)[`\n]", joined, re.M)


@pytest.mark.parametrize("line", sorted(set(quoted_commands())))
def test_a_quoted_command_has_the_options_that_it_is_given(line):
    command = get_command(make_app())
    for word in line.split():
        if hasattr(command, "commands") and word != "…":
            command = command.commands[word.split("|")[0]]
    known = {name for option in command.params for name in (*option.opts, *option.secondary_opts)}
    assert set(re.findall(r"--[a-z-]+", line)) <= {*known, "--lang"}


@pytest.mark.parametrize("page", ["guide.md", "ru/guide.md"])
def test_the_guide_calls_things_as_the_window_does(page):
    texts = catalogue("ru").values() if page.startswith("ru") else catalogue("ru")
    shown = {text.replace("&", "").rstrip("…").lower() for text in texts}
    quoted = re.findall(
        r"(?<!\*)\*([^*]+)\*(?!\*)", re.sub(r"\*\*.*?\*\*", "", text_of(ROOT / "docs" / page))
    )
    names = {
        " ".join(name.split()).rstrip("…").lower() for path in quoted for name in path.split("→")
    }
    assert len(names) > 20
    assert names - shown == set()
