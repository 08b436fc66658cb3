"""A small picture of each job, drawn from real teeth in the theme's colors."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QPainter, QPixmap

from gearbench.design.design import Design
from gearbench.design.records.pair import build_engagement
from gearbench.design.records.single import gears_of
from gearbench.design.records.stage import build_stage
from gearbench.geometry.datum import Placement
from gearbench.geometry.inspection import span_size
from gearbench.widgets.canvas import Sketch
from gearbench.widgets.gear_painting import draw_gear, draw_wheel
from gearbench.widgets.theme import colors, pen, pixel_density

SIZE = QSize(176, 132)
_VIEWS = {
    "spur": (5 + 0j, 42),
    "ring": (-8j, 58),
    "rack": (2j, 30),
    "planetary": (0j, 66),
    "single": (0j, 28),
    "identify": (6.5j, 17),
    "duty": (5 - 2.5j, 50),
    "import": (0j, 42),
}
"""The middle and the width, in modules."""


def picture_of(job: str) -> QPixmap:
    picture = QPixmap(SIZE * pixel_density())
    picture.setDevicePixelRatio(pixel_density())
    picture.fill(colors().of("paper"))
    middle, width = _VIEWS[job]
    view = QRectF(0, 0, width, width * SIZE.height() / SIZE.width())
    view.moveCenter(QPointF(middle.real, middle.imag))
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        _draw(job, Sketch(painter, QRectF(0, 0, SIZE.width(), SIZE.height()), view))
    return picture


def _design(pinion: int, gear: int | None = None, **more: object) -> Design:
    values = {key.replace("__", "."): each for key, each in more.items()}
    return Design({"pair.module": 1, "pinion.teeth": pinion, "gear.teeth": gear, **values})


def _draw(job: str, sketch: Sketch) -> None:
    if job in ("ring", "rack"):
        pair = build_engagement(_design(14, 30, gear__kind=job, pinion__bore=4))
        for gear in pair.gears:
            draw_gear(sketch, pair, gear, pair.pitch_position)
    elif job == "planetary":
        stage = build_stage(_design(12, 12, ring__teeth=36, planetary__planets=3))
        for kind, _, gear, placement in stage.standing(stage.sun_planet.pitch_position, "carrier"):
            draw_wheel(sketch, gear, placement, {"sun": "pinion", "planet": "gear"}.get(kind, "faint"))
    elif job in ("spur", "duty"):
        _draw_pair(sketch)
    else:
        _draw_gear(job, sketch)
    if job == "duty":
        for middle, text in ((-7.5, "kW, rpm"), (16, "ratio")):
            sketch.label([middle - 17j], text, "text", (0j,))
        sketch.arrow(9 - 17j, 1, "single", 26)


def _draw_pair(sketch: Sketch) -> None:
    """Side by side, to fill the picture."""
    pair = build_engagement(_design(14, 21, pinion__bore=4, gear__bore=6))
    for gear, color in zip(pair.gears, ("pinion", "gear"), strict=True):
        center, turn = pair.placement(gear, pair.pitch_position)
        draw_wheel(sketch, gear, Placement(-1j * center - 5.5, -1j * turn), color)


def _draw_gear(job: str, sketch: Sketch) -> None:
    (gear,) = gears_of(_design(16, pinion__bore=6, pinion__keyway_width=1.8, pinion__keyway_depth=0.9))
    draw_wheel(sketch, gear, Placement(10 + 0j if job == "import" else 0j, 1 + 0j), "pinion")
    if job == "identify":
        half, base = span_size(gear.tooth, 3) / 2, gear.tooth.drive.base_radius
        jaws = np.array([-half + 1j * (base - 0.8), -half + 11j, half + 11j, half + 1j * (base - 0.8)])
        sketch.polyline(jaws, pen("single", 3))
        sketch.label([11j], "?", "single", (-1j,), 3)
    if job == "import":
        page = np.array([-19 - 8j, -6 - 8j, -6 + 4j, -10 + 8j, -19 + 8j])
        sketch.polygon(page, pen("text"), None)
        sketch.label([-12.5 + 0j], "REXS", "text", (0j,))
        sketch.arrow(0.5 + 0j, 1, "single", 24)
