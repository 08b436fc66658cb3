"""File > New: the jobs, each with a picture."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QToolButton, QWidget

from gearbench.gui.new.pictures import SIZE, picture_of
from gearbench.widgets.labels import Text

JOBS = {
    "spur": ("A pair", "Two external gears. A helix angle makes them helical."),
    "ring": ("A ring pair", "A pinion inside an internal gear."),
    "rack": ("A rack", "A pinion on a straight rack."),
    "planetary": ("A planetary stage", "A sun, three planets and a ring."),
    "single": ("A single gear", "To draw, cut or print, with no mate."),
    "identify": ("Identify a gear", "From a caliper's readings of a worn or broken one."),
    "duty": ("Design from a duty", "Give power, speed and ratio, and get gears that hold."),
    "import": ("Import", "A stage of a REXS model from another program."),
}
COLUMNS = 4


class NewDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New")
        self.job = ""
        self.tiles: dict[str, QToolButton] = {}
        grid = QGridLayout(self)
        grid.setSizeConstraint(QGridLayout.SizeConstraint.SetFixedSize)
        for number, (job, (title, summary)) in enumerate(JOBS.items()):
            tile = self.tiles[job] = QToolButton()
            tile.setText(title)
            tile.setAccessibleDescription(summary)
            tile.setIcon(QIcon(picture_of(job)))
            tile.setIconSize(SIZE)
            tile.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
            tile.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            tile.clicked.connect(partial(self._take, job))
            caption = Text(summary, "faint", wrap=True)
            caption.setAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
            caption.setFixedWidth(tile.sizeHint().width())
            row, column = divmod(number, COLUMNS)
            grid.addWidget(tile, 2 * row, column)
            grid.addWidget(caption, 2 * row + 1, column)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        grid.addWidget(buttons, grid.rowCount(), 0, 1, COLUMNS)
        self.tiles["spur"].setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and isinstance(tile := self.focusWidget(), QToolButton):
            tile.click()
        else:
            super().keyPressEvent(event)

    def _take(self, job: str, *_: object) -> None:
        self.job = job
        self.accept()
