"""The mesh that moves with the design, and the one made afresh, against that one with its sides halved twice."""

import sys
from pathlib import Path

import numpy as np

from gearbench.design.records.pair import build_engagement
from gearbench.fe.halves import HalvesModel
from gearbench.fe.model import Model
from gearbench.geometry.virtual import virtual_pair
from gearbench.strength.load_point import rated_point
from gearbench.strength.root_stress import _under_unit_load, elasticity_of, is_low_load
from gearbench.strength.sector import inner_radius, sector_mesh
from gearbench.strength.sector_pattern import patterned_sector
from gearbench.strength.teeth_boundary import HELD

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from random_designs import accepted, of_kind, wild_values, working_values


def errors_of(pair, gear):
    """Of the worse peak, on the moved mesh and on the fresh one; None for a tooth that takes no pattern."""
    point, elasticity = rated_point(pair, gear), elasticity_of(gear.wheel, "strain")
    if not (halves := patterned_sector(gear.tooth, inner_radius(gear.wheel))):
        return None
    fresh = sector_mesh(gear.tooth, inner_radius(gear.wheel))
    meshes = [fresh, fresh.refined().refined()]
    if is_low_load(gear.tooth, point):
        meshes = [halves.mesh.refined(), *(each.refined() for each in meshes)]
    models = [Model(each, elasticity, each.nodes_tagged(HELD)) for each in meshes]
    models = [HalvesModel(halves, elasticity), *models][-3:]
    *coarse, fine = (np.array(_under_unit_load(each, pair, gear, point).unit_peaks) for each in models)
    return np.abs(coarse / fine - 1).max(axis=1)


def main():
    for values_of, count in ((working_values, 30), (wild_values, 100)):
        seeds = range(2000, 2000 + count)
        kinds = (accepted(of_kind(kind, values_of), seeds) for kind in ("external", "ring", "rack"))
        pairs = [virtual_pair(build_engagement(design)) for kind in kinds for _, design in kind]
        errors = [errors_of(pair, gear) for pair in pairs for gear in pair.gears]
        moved = 100 * np.array([each for each in errors if each is not None])
        print(f"{values_of.__name__}: {len(moved)} of {len(errors)} teeth take a pattern")
        for name, own in zip(("moved", "fresh"), moved.T, strict=True):
            print(f"  {name}: median error {np.median(own):.2f}%, worst {own.max():.2f}%")


if __name__ == "__main__":
    main()
