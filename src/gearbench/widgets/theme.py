"""Colors, in light and dark."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette, QPen
from PySide6.QtWidgets import QApplication

THEMES = ("System", "Light", "Dark")


@dataclass(frozen=True)
class Colors:
    window: str
    paper: str
    text: str
    faint: str
    rule: str
    pinion: str
    gear: str
    single: str
    shared: str
    error: str
    warning: str
    good: str

    def of(self, name: str) -> QColor:
        return QColor(getattr(self, {"info": "faint", "pair": "text"}.get(name, name), name))

    def tint(self, name: str, strength: float) -> QColor:
        """An opaque mix with the paper."""
        color, paper = self.of(name), self.of("paper")
        channels = ((color.red(), paper.red()), (color.green(), paper.green()), (color.blue(), paper.blue()))
        return QColor(*(round(under + strength * (over - under)) for over, under in channels))


# fmt: off
LIGHT = Colors("#f1f2f4", "#ffffff", "#1c2026", "#6b7380", "#d3d7dd", "#1668b8", "#c2590a",
               "#b5179e", "#13866a", "#c62828", "#9a6700", "#1a7f37")
DARK = Colors("#292c32", "#1c1e22", "#e4e7eb", "#949ca8", "#434852", "#5aaef7", "#f59e4c",
              "#f27ad9", "#41cfa6", "#ff7b72", "#e3b341", "#56d364")
# fmt: on


_on_paper: list[float] = []


def colors() -> Colors:
    return DARK if not _on_paper and QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def pixel_density() -> float:
    return _on_paper[-1] if _on_paper else QGuiApplication.primaryScreen().devicePixelRatio()


@contextmanager
def on_paper(density: float = 2.0) -> Iterator[None]:
    """Whatever is drawn meanwhile is light and has this many pixels to a point, whatever the window has."""
    _on_paper.append(density)
    try:
        yield
    finally:
        _on_paper.pop()


def pen(color: str, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """`color` is a name in `Colors`, or a hex code."""
    # A cosmetic pen counts the device's own pixels.
    return QPen(_pen(colors(), color, width * pixel_density(), style))


@lru_cache(maxsize=256)
def _pen(theme: Colors, color: str, width: float, style: Qt.PenStyle) -> QPen:
    made = QPen(theme.of(color), width, style, Qt.PenCapStyle.FlatCap)
    made.setCosmetic(True)
    return made


def apply_theme(theme: str) -> None:
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = DARK if theme == "Dark" or (theme == "System" and system_is_dark) else LIGHT
    palette = QPalette(chosen.of("window"), chosen.of("window"))
    role = QPalette.ColorRole
    for name, roles in {
        "paper": (role.Base, role.ToolTipBase, role.HighlightedText),
        "window": (role.AlternateBase,),
        "text": (role.Text, role.WindowText, role.ButtonText, role.ToolTipText),
        "faint": (role.PlaceholderText,),
        "rule": (role.Mid,),
        "pinion": (role.Highlight, role.Link, role.Accent),
    }.items():
        for each in roles:
            palette.setColor(each, chosen.of(name))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, chosen.tint("faint", 0.7))
    QApplication.setPalette(palette)
