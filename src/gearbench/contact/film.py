"""The stress in both gears through one mesh cycle, frame by frame, for painting on the turning teeth."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from gearbench.arrays import Floats
from gearbench.contact.compliance import flank_load
from gearbench.contact.cycle import ElasticPair
from gearbench.fe.mesh import Mesh
from gearbench.fe.model import Model
from gearbench.fe.stress import nodal_stress
from gearbench.geometry.blank import held_radius
from gearbench.geometry.tooth import Relief
from gearbench.strength.sector import body_mesh
from gearbench.strength.teeth_boundary import HELD, Sizing

FRAMES = 40
SIZING = Sizing(fillet=0.2, flank=0.22, elsewhere=0.4, turn=0.35, growth=0.4)


@dataclass(frozen=True, eq=False)
class Film:
    """Von Mises stress by frame and node, from phase 0 to 1. The tooth on +Y is that of the first pair."""

    mesh: Mesh
    frames: Floats

    def at(self, phase: float) -> Floats:
        frame, share = divmod(phase * FRAMES, 1)
        return np.asarray((1 - share) * self.frames[int(frame)] + share * self.frames[min(int(frame) + 1, FRAMES)])


def stress_films(elastic: ElasticPair, line_load: float, check: Callable[[], None] = lambda: None) -> list[Film]:
    """`check` is called often, and may raise to stop the work."""
    poses = elastic.at(np.linspace(0, 1, FRAMES + 1))
    forces, films = poses.load(line_load).forces, []
    for side, gear in enumerate(elastic.pair.gears):
        tooth, numbers = replace(gear.tooth, relief=Relief()), poses.tooth_numbers(side).tolist()
        spare = int(min(2, (abs(tooth.teeth_a_turn) - len(numbers)) / 2))
        mesh = body_mesh(
            tooth, held_radius(gear.wheel), dict.fromkeys(range(min(numbers) - spare, max(numbers) + spare + 1), SIZING)
        )
        model = Model(mesh, elastic.compliances[side].elasticity, mesh.nodes_tagged(HELD))
        frames = []
        for rolls, row in zip(poses.gaps.rolls[side], forces, strict=True):
            check()
            loads = np.zeros_like(mesh.nodes)
            for number in np.flatnonzero(row):
                loads += row[number] * flank_load(mesh, tooth, numbers[number], rolls[number])
            frames.append(nodal_stress(mesh, model.elasticity, model.solve(loads)).von_mises)
        films.append(Film(mesh, np.array(frames)))
    return films
