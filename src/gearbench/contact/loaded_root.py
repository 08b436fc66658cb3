"""Root stress from the loaded contact, in the form that the single-load model gives it."""

from dataclasses import replace

import numpy as np

from gearbench.contact.cycle import Cycle
from gearbench.strength.load_point import LoadPoint
from gearbench.strength.root_stress import RootStress, root_stress_from


def loaded_root_stress(cycle: Cycle, side: int) -> RootStress:
    """The tooth at the moment of its greatest tension. The compression is its own peak over the cycle."""
    poses = cycle.poses
    pair, compliance, numbers = poses.elastic.pair, poses.elastic.compliances[side], poses.tooth_numbers(side)
    unit = replace(cycle, line_load=1.0)
    stress, loads = unit.root_stress(side), unit.sample_loads(side)
    moments = []
    for sign in (1, -1):
        phase, own, _ = np.unravel_index(np.argmax(sign * stress), stress.shape)
        moved = compliance.displacements(loads[phase], numbers - numbers[own])
        point = LoadPoint("cycle_peak", float(poses.gaps.rolls[side, phase, own]))
        moments.append(
            root_stress_from(compliance.model.mesh, compliance.elasticity, moved, pair, pair.gears[side], point)
        )
    return moments[0].with_compression_of(moments[1]).scaled(cycle.line_load)
