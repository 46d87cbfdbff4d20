from PySide6.QtCore import Qt, QUrl

from emcdesk.gui.shell.help import HelpWindow, pages


def opened_help(window):
    assert window.commands["help"].shortcut().toString() == "F1"
    window.commands["help"].trigger()
    return window.findChild(HelpWindow)


def test_f1_opens_the_guide_in_the_language_of_the_window(desk):
    assert "A first study" in opened_help(desk.window).page.toPlainText()
    desk.window.commands["ru"].trigger()
    assert "Первая экспертиза" in opened_help(desk.window).page.toPlainText()


def test_a_link_leads_to_its_heading_and_back(window):
    shown = opened_help(window)
    shown.follow(QUrl("inputs.md#itus-data"))
    assert shown.page.textCursor().block().text() == "ITU's data"
    assert shown.page.verticalScrollBar().value() > 0
    assert shown.contents.currentItem().text() == "Input data"
    shown.back.click()
    assert shown.page.toPlainText().startswith("User guide")
    assert not shown.back.isEnabled()


def test_every_page_of_the_contents_opens(window):
    shown = opened_help(window)
    for row, path in enumerate(pages()):
        shown.contents.setCurrentRow(row)
        title = path.read_text(encoding="utf-8").splitlines()[0].removeprefix("# ")
        assert shown.page.toPlainText().startswith(title)


def test_a_word_is_found_on_the_page(window, qtbot):
    shown = opened_help(window)
    qtbot.keyClicks(shown.sought, "fresnel")
    qtbot.keyClick(shown.sought, Qt.Key.Key_Return)
    assert shown.page.textCursor().selectedText() == "Fresnel"
    assert shown.isVisible()
