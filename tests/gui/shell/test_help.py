from PySide6.QtCore import Qt, QUrl

from emcdesk.gui.shell.help import HelpWindow, pages


def opened_help(window):
    assert window.commands["help"].shortcut().toString() == "F1"
    window.commands["help"].trigger()
    return window.findChild(HelpWindow)


def test_f1_opens_the_guide_in_the_language_of_the_window(host):
    assert "Deciding an application, step by step" in opened_help(host.window).page.toPlainText()
    host.window.commands["ru"].trigger()
    assert "Решение по заявке, шаг за шагом" in opened_help(host.window).page.toPlainText()


def test_a_link_leads_to_its_heading_and_back(window):
    manual = opened_help(window)
    manual.follow(QUrl("inputs.md#itus-data"))
    assert manual.page.textCursor().block().text() == "ITU's data"
    assert manual.page.verticalScrollBar().value() > 0
    assert manual.contents.currentItem().text() == "Input data"
    manual.back.click()
    assert manual.page.toPlainText().startswith("User guide")
    assert not manual.back.isEnabled()


def test_every_page_of_the_contents_opens(window):
    manual = opened_help(window)
    for row, path in enumerate(pages()):
        manual.contents.setCurrentRow(row)
        title = path.read_text(encoding="utf-8").splitlines()[0].removeprefix("# ")
        assert manual.page.toPlainText().startswith(title)


def test_a_word_is_found_on_the_page(window, qtbot):
    manual = opened_help(window)
    qtbot.keyClicks(manual.search, "fresnel")
    qtbot.keyClick(manual.search, Qt.Key.Key_Return)
    assert manual.page.textCursor().selectedText() == "Fresnel"
    assert manual.isVisible()
