"""One gear's FE model: contours, mesh, supports, load and probe."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from gearbench.advice.words import place_name
from gearbench.arrays import Floats, Points
from gearbench.design.parameter import PARTS
from gearbench.design.units import LENGTH, STRESS, UnitSystem
from gearbench.fe.elements import edge_values
from gearbench.fe.sampling import facets, value_at
from gearbench.geometry.engagement import Engagement
from gearbench.geometry.tooth import Tooth
from gearbench.geometry.wheel import Wheel
from gearbench.strength.fillet import fillet_edges
from gearbench.strength.root_stress import RootStress
from gearbench.strength.teeth_boundary import HELD
from gearbench.widgets.canvas import Canvas, Sketch
from gearbench.widgets.contours import paint_field
from gearbench.widgets.theme import pen

_HALF_SIDES = np.array([[0, 3], [3, 1], [1, 4], [4, 2], [2, 5], [5, 0]])
_ALONG_AN_EDGE = edge_values(np.arange(4) / 4).T
UNSIGNED = ("von_mises", "max_shear")
VIRTUAL = "Virtual spur tooth"
SMOOTH_SIZES = (8, 32)
"""In pixels: up to these, one facet does for an element, and four."""


@dataclass(frozen=True, eq=False)
class ToothPicture:
    wheel: Wheel
    root: RootStress
    values: Floats
    levels: tuple[float, float]

    @property
    def tooth(self) -> Tooth:
        return self.wheel.tooth

    def facets(self, pixel: float) -> tuple[Points, Floats]:
        """Finely only where an element is large on the screen."""
        mesh = self.root.mesh
        sizes = np.abs(mesh.nodes[mesh.elements[:, 0]] - mesh.nodes[mesh.elements[:, 4]])
        halvings = np.searchsorted(SMOOTH_SIZES, sizes / pixel) if pixel else None
        return facets(mesh, mesh.nodes, halvings), facets(mesh, self.values, halvings)


class ToothPainting(Canvas):
    def __init__(self, part: str) -> None:
        super().__init__()
        self._part = self.name = part
        self.units: UnitSystem = "mm"
        self.is_stale = False
        self.picture: ToothPicture | None = None
        self.shows_mesh = False
        self.shows_whole = False
        self.probe: complex | None = None

    def show_picture(self, picture: ToothPicture) -> None:
        old, self.picture = self.picture, picture
        if old and (old.tooth.teeth_a_turn, old.tooth.module) != (picture.tooth.teeth_a_turn, picture.tooth.module):
            self.is_at_home = True
        self.setLimits(minXRange=picture.tooth.module / 500, maxXRange=200 * picture.tooth.module)
        self.follow()

    def home(self) -> tuple[complex, complex] | None:
        if self.picture is None:
            return None
        tooth, nodes = self.picture.tooth, self.picture.root.mesh.nodes
        if self.shows_whole:
            margin = (0.5 + 0.5j) * tooth.module
            low, high = (complex(extreme(nodes.real), extreme(nodes.imag)) for extreme in (np.min, np.max))
            return low - margin, high + margin
        return (
            complex(-2.1 * tooth.module, tooth.root_radius - 0.9 * tooth.module),
            complex(2.1 * tooth.module, tooth.tip_radius + 0.4 * tooth.module),
        )

    def probe_text(self) -> str | None:
        if self.picture is None or self.probe is None:
            return None
        value, units = value_at(*self.picture.facets(0.0), self.probe), self.units
        if value is None:
            return None
        if not self.picture.root.trusted(np.array([self.probe]))[0]:
            return "under the load: not a result"
        where = LENGTH.with_unit(self.picture.wheel.size_of(self.probe), units)
        return f"{STRESS.with_unit(value, units)} at {'r' if self.picture.tooth.datum.is_round else 'h'} = {where}"

    def draw(self, sketch: Sketch) -> None:
        if self.picture is None:
            return
        root, units, mesh = self.picture.root, self.units, self.picture.root.mesh
        sketch.painter.setOpacity(0.35 if self.is_stale else 1)
        paint_field(
            sketch, *self.picture.facets(sketch.pixel), self.picture.levels, (root.load_position, root.load_zone)
        )
        outline = (mesh.nodes[mesh.edges] @ _ALONG_AN_EDGE).ravel()
        if self.shows_mesh:
            halves = np.unique(np.sort(mesh.elements[:, _HALF_SIDES].reshape(-1, 2), axis=1), axis=0)
            sketch.segments(mesh.nodes[halves], pen("#70202020" if self.picture.levels[0] < 0 else "#70ffffff"))
        sketch.polygon(outline, pen("text"), None)
        self._draw_supports(sketch, root)
        sketch.arrow(root.load_position, root.load_direction, "error")
        sketch.corner(f"{self.name.capitalize()}, at the {place_name(root.load_point)}", self._part)
        if self.picture.wheel.is_virtual:
            sketch.corner(VIRTUAL, "faint", 1)
        if (text := self.probe_text()) and self.probe is not None:
            sketch.label([self.probe], text, "text", (-1j, 1 - 1j, -1 - 1j, 1j), 10)
        for name, peak in (("tension", root.tension), ("compression", root.compression)):
            if peak is not None:
                outward = 1 if peak.side == "drive" else -1
                sides = (0.2 * outward + 1j, 1j, -outward + 1j, -0.5 * outward + 1.7j, -1j)
                sketch.label([peak.point], f"{name} {STRESS.format(peak.stress, units)}", "text", sides, 34)
                sketch.dot(peak.point, "text", 3, hollow=True)
        sketch.scale_bar(LENGTH.unit_in(units), LENGTH.scale(units))

    def _draw_supports(self, sketch: Sketch, root: RootStress) -> None:
        starts, _, ends = root.mesh.nodes[root.mesh.edges[root.mesh.edge_tags == HELD]].T
        feet = (starts[:, None] + (ends - starts)[:, None] * np.arange(4) / 4).ravel()
        hatch = np.repeat((ends - starts) / np.abs(ends - starts), 4) * (6 - 6j) * sketch.pixel
        if (seen := sketch.sees(feet, 9 * sketch.pixel)).any():
            sketch.segments(np.stack([feet, feet + hatch], axis=1)[seen], pen("text"))


def tooth_pictures(pair: Engagement, roots: Mapping[str, RootStress], component: str) -> dict[str, ToothPicture]:
    """Of both gears, on one scale. The fillets set it; the singular zone would wash them out."""
    values, top = {part: getattr(root.field, component) for part, root in roots.items()}, 1e-9
    for part, root in roots.items():
        nodes = np.concatenate([fillet_edges(root.mesh, side).ravel() for side in ("drive", "coast")])
        top = np.abs(values[part][nodes]).max(initial=top, where=root.trusted(root.mesh.nodes[nodes]))
    # In steps of about a tenth, so that a small edit changes the colors and not the scale.
    step = 2.0 ** math.floor(math.log2(top) - 3)
    top = step * math.ceil(top / step)
    levels = (0.0 if component in UNSIGNED else -top, top)
    return {
        part: ToothPicture(gear.wheel, roots[part], values[part], levels)
        for part, gear in zip(PARTS, pair.gears, strict=True)
    }
