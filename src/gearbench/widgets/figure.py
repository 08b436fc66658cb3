"""A pyqtgraph surface in the theme's colors, which can be saved as a picture or a table."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QEvent, QLocale, QRectF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPaintDevice, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from gearbench.design.files import write_atomically
from gearbench.design.problems import DesignError
from gearbench.design.units import Dimension, UnitSystem
from gearbench.export.spreadsheet import write_csv
from gearbench.widgets.contours import color_map
from gearbench.widgets.fields import SLIP
from gearbench.widgets.labels import ask, tell
from gearbench.widgets.theme import colors, pixel_density

# No value lies in this range. Merely switching the prefixes off leaves the ticks scaled by the last one.
_NO_PREFIX = ((-1.0, -1.0),)
KINDS = {".png": "PNG picture", ".svg": "SVG picture", ".csv": "CSV table"}


def ask_save_path(parent: QWidget, title: str, suggestion: Path, kinds: dict[str, str]) -> Path | None:
    """`kinds` describes each extension on offer; the first is the default."""
    dialog = QFileDialog(parent, title, str(suggestion.parent))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters([f"{name} (*{suffix})" for suffix, name in kinds.items()])
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(chosen.rpartition("*")[2].rstrip(")")))
    dialog.selectFile(suggestion.name)
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path is None or path.suffix.casefold() in kinds or (path.suffix.casefold() == ".htm" and ".html" in kinds):
        return path
    # Qt takes the 5 of "stage 1.5" for an extension, and so has not asked about the file that is really meant.
    path = path.with_name(path.name + dialog.selectedNameFilter().rpartition("*")[2].rstrip(")"))
    is_free = not path.exists() or ask(parent, f"{path.name} exists already.", "Replace", "Cancel") == "Replace"
    return path if is_free else None


class Figure(pg.GraphicsLayoutWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name
        # A click that slips must not become a drag, since dragging edits the design.
        self.scene().setMoveDistance(SLIP)
        self.ci.setContentsMargins(0, 0, 0, 0)
        self.setBackground(colors().paper)
        self.setAccessibleName(name)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.addAction("Export this figure…").triggered.connect(self._ask_and_save)

    def table(self) -> Sequence[Sequence[object]]:
        """The numbers on show, under a heading; empty for a mere drawing."""
        return []

    def save(self, path: Path) -> None:
        suffix = path.suffix.casefold()
        if suffix not in self._kinds():
            raise DesignError(str(path), f"the format follows the extension; use {', '.join(self._kinds())}")
        if suffix == ".csv":
            write_csv(path, self.table(), QLocale.system().decimalPoint() == ",")
        else:
            write_atomically(path, self.png() if suffix == ".png" else self._svg())

    def png(self) -> bytes:
        density = pixel_density()
        image, buffer = QImage(self.size() * density, QImage.Format.Format_RGB32), QBuffer()
        image.setDevicePixelRatio(density)
        self._paint_on(image)
        QImageWriter(buffer, b"png").write(image)
        return bytes(buffer.data().data())

    def _svg(self) -> bytes:
        picture, buffer = QSvgGenerator(), QBuffer()
        picture.setOutputDevice(buffer)
        picture.setSize(self.size())
        picture.setViewBox(self.rect())
        picture.setResolution(self.logicalDpiX())
        picture.setTitle(self.name)
        self._paint_on(picture)
        return bytes(buffer.data().data())

    def _paint_on(self, device: QPaintDevice) -> None:
        # Axes settle their ranges and sizes only as they are painted.
        for _ in range(2):
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            self.ci.layout.activate()
            self.grab()
        with QPainter(device) as painter:
            painter.fillRect(self.rect(), colors().of("paper"))
            self.scene().render(painter, QRectF(self.rect()), QRectF(self.rect()))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.setBackground(colors().paper)
        super().changeEvent(event)

    def _kinds(self) -> dict[str, str]:
        return {suffix: name for suffix, name in KINDS.items() if suffix != ".csv" or self.table()}

    def _ask_and_save(self) -> None:
        if path := ask_save_path(self, "Export figure", Path(self.name), self._kinds()):
            try:
                self.save(path)
            except (DesignError, OSError) as error:
                tell(self, "The figure was not exported.", error)


def style_axis(axis: Any, label: str) -> None:
    """Name an axis, unless it reads so already: a new label costs a new layout."""
    theme = colors()
    if getattr(axis, "styled_as", None) != (label, theme):
        axis.styled_as = label, theme
        axis.setPen(theme.faint)
        axis.setTickPen(theme.rule)
        axis.setTextPen(theme.text)
        axis.setLabel(
            label.replace("&", "&amp;").replace("<", "&lt;"), color=theme.text, siPrefixEnableRanges=_NO_PREFIX
        )
        # Or every new range would lay the label out again.
        axis.enableAutoSIPrefix(False)


class ColorBar(pg.ColorBarItem):
    def __init__(self) -> None:
        super().__init__(interactive=False, width=14, colorMapMenu=False)
        self.axis.setWidth(58)
        self.axis.setStyle(maxTickLevel=0)
        self.layout.setContentsMargins(2, 12, 8, 8)
        self._is_signed: bool | None = None

    def show_levels(
        self, levels: tuple[float, float], label: str, dimension: Dimension, units: UnitSystem, signed: bool
    ) -> None:
        if self._is_signed != signed:
            self._is_signed = signed
            self.setColorMap(color_map(signed))
        if (shown := tuple(dimension.to_display(level, units) for level in levels)) != self.levels():
            self.setLevels(shown)
        style_axis(self.axis, dimension.title(label, units))
