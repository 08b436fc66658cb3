"""One gear's FE model in the window: it can be probed, and its load dragged."""

from typing import Any

import numpy as np
from PySide6.QtCore import Qt

from gearbench.design.parameter import PARTS
from gearbench.design.records.meshes import part_names
from gearbench.gui.document import Document
from gearbench.scalars import clamp
from gearbench.widgets.tooth_painting import ToothPainting, ToothPicture

GRIP = 60
"""In pixels: the length of the load's arrow that can be grabbed."""


class ToothCanvas(ToothPainting):
    def __init__(self, document: Document, part: str) -> None:
        super().__init__(part)
        self._document = document
        self._drag: object = None

    def show_picture(self, picture: ToothPicture) -> None:
        self.units, self.is_stale = self._document.units, self._document.looks_stale
        self.name = part_names(self._document.mesh)[PARTS.index(self._part)]
        super().show_picture(picture)

    def hoverEvent(self, event: Any) -> None:
        self.probe = None if event.isExit() else self.point_at(event.pos())
        on_load = self.probe is not None and self._is_on_load(self.probe)
        self.setCursor(Qt.CursorShape.SizeVerCursor if on_load else Qt.CursorShape.CrossCursor)
        self.redraw()

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        if event.isStart():
            self._drag = object() if self._is_on_load(self.point_at(event.buttonDownPos())) else None
        if self._drag is None:
            super().mouseDragEvent(event, axis)
            return
        event.accept()
        if self.picture is None:
            return
        wheel = self.picture.wheel
        flank, point = wheel.tooth.drive, self.point_at(event.pos())
        # The pointer slides the arrow along the involute: every point of one normal has the same roll.
        roll, distance = flank.facing(np.asarray(point))
        radius = clamp(flank.radius_reached(float(roll - distance)), flank.form_radius, wheel.tooth.active_radius)
        size = float(f"{wheel.size_at(radius):.8g}")
        self._document.edit_mesh({f"{self._part}.load_radius": size}, "Load radius", self._drag)

    def _is_on_load(self, point: complex) -> bool:
        if self.picture is None:
            return False
        along = (self.picture.root.load_position - point) / self.picture.root.load_direction / self.pixel
        return -8 < along.real < GRIP and abs(along.imag) < 10
