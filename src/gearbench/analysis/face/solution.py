"""Everything that `face` computes, before it is given names."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearbench.analysis.contact.solution import RATED_POSITIONS, LoadedContact, spur_only
from gearbench.contact.face import FaceContact, TooLarge, solve_face
from gearbench.contact.solid.pattern import best_crowning
from gearbench.design.records.solvers import resolution_of, too_large
from gearbench.geometry.engagement import Engagement
from gearbench.progress import Progress, unwatched


@dataclass(frozen=True, eq=False)
class AcrossFace:
    loaded: LoadedContact
    progress: Progress = unwatched

    def __post_init__(self) -> None:
        if self.pair.helix:
            raise spur_only("the fine mesh of the contact strip")

    @property
    def pair(self) -> Engagement:
        return self.loaded.pair

    @cached_property
    def contact(self) -> FaceContact | None:
        """The whole force on one pair at the pitch point; at a chosen position, every pair that carries load."""
        loaded, design = self.loaded, self.loaded.design
        if not loaded.can_resolve(loaded.position):
            return None
        others = () if design["contact.position"] is None else loaded.other_pairs
        held = self.pair, loaded.plane, loaded.position, loaded.load.normal_force, others, resolution_of(design)
        try:
            found = loaded.attempt(lambda: solve_face(*held, lambda done: self.progress(done, None)))
        except TooLarge as size:
            raise too_large(size) from None
        return found if found and found.forces[0].any() else None

    @cached_property
    def crowning(self) -> float | None:
        loaded = self.loaded
        if self.contact is None:
            return None
        return loaded.attempt(
            lambda: best_crowning(loaded.solid_poses(RATED_POSITIONS), self.pair, loaded.load.line_load)
        )

    def root_factor(self, side: int) -> float:
        assert self.contact is not None
        tension, places = self.contact.root_tension(side), self.contact.solids[side].layers.nodes
        common = np.abs(places) <= self.contact.planes[-1]
        return float(tension.max() * np.ptp(places[common]) / np.trapezoid(tension[common], places[common]))
