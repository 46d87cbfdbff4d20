"""The tree of a project's terrain and population files."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from emcdesk.engine.setup.terrain_setup import TerrainPaths
from emcdesk.model.language import tr
from emcdesk.model.project import Project, role_title

_ROLES = (*TerrainPaths._fields, "population", "settlements")
_PATH_ROLE = Qt.ItemDataRole.UserRole
_NO_PATH = ""  # the settlements are stored in the project, not in a file


def heading_of(role: str) -> str:
    """Return the heading under which the files of a role are listed."""
    return tr("Settlements") if role == "settlements" else role_title(role)


class TerrainFileTree(QTreeWidget):
    """Lists a project's files, under a heading for each role that a file can have."""

    def __init__(self) -> None:
        super().__init__()
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setHeaderLabels([tr("File"), tr("Folder")])
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setTextElideMode(Qt.TextElideMode.ElideLeft)

    def show_project(self, project: Project) -> None:
        """List a project's files. The current role stays current."""
        current_role = self.current_role()
        self.clear()
        bold = self.font()
        bold.setBold(True)
        headings = {role: QTreeWidgetItem(self, [heading_of(role)]) for role in _ROLES}
        for heading in headings.values():
            heading.setFont(0, bold)
        for role, file in project.files():
            item = QTreeWidgetItem(headings[role], [file.path.name, str(file.path.parent)])
            item.setData(0, _PATH_ROLE, str(file.path))
        if count := len(project.settlements):
            text = tr("In the project: {count}", count=count)
            QTreeWidgetItem(headings["settlements"], [text]).setData(0, _PATH_ROLE, _NO_PATH)
        self.expandAll()
        self.setCurrentItem(headings[current_role])

    def current_role(self) -> str:
        """Return the role of the current item, or the first role if no item is current."""
        item = self.currentItem()
        return self._role_of(item) if item else _ROLES[0]

    def selected_files(self) -> set[tuple[str, str]]:
        """Return the role and the path of each selected file. A heading selects all its files."""
        selected = self.selectedItems()
        children = [item.child(index) for item in selected for index in range(item.childCount())]
        return {
            (self._role_of(item), item.data(0, _PATH_ROLE))
            for item in (*selected, *children)
            if item and item.parent()
        }

    def without_selected(self, project: Project) -> Project:
        """Return a project without the files, or the settlements, that are selected."""
        selected = self.selected_files()
        project = project.with_files(
            lambda role, file: None if (role, str(file.path)) in selected else file
        )
        if ("settlements", _NO_PATH) in selected:
            return project.revised(settlements=None)
        return project

    def _role_of(self, item: QTreeWidgetItem) -> str:
        return _ROLES[self.indexOfTopLevelItem(item.parent() or item)]
