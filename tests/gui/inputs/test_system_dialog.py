"""Tests keeping a coordinate system in the window."""

from PySide6.QtWidgets import QWidget

from emcdesk.gui.inputs.system_dialog import SystemDialog
from emcdesk.terrain.io.systems import kept_systems


def test_a_system_is_kept_only_with_a_usable_definition(qtbot, tmp_path, monkeypatch):
    monkeypatch.setenv("EMCDESK_DATA", str(tmp_path))
    parent = QWidget()
    qtbot.addWidget(parent)
    dialog = SystemDialog(parent)
    dialog.name.setText("МСК-66")
    dialog.definition.setPlainText("words")
    dialog.accept()
    assert "not a coordinate system" in dialog.fault.text()
    assert kept_systems() == {}
    dialog.definition.setPlainText("28411")
    dialog.accept()
    assert kept_systems() == {"МСК-66": "EPSG:28411"}
