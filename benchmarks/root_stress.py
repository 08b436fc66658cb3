"""From a changed design to one gear's root stress: Gearbench, gmsh with scikit-fem, gmsh with CalculiX.

Each rival gets the quickest of several meshes that stays within 1% on every design, then the quickest that is as
accurate as ours. gmsh stays loaded, and scikit-fem uses its cheapest exact quadrature.
"""

import statistics
import tempfile
from pathlib import Path

import gmsh
import numpy as np
import skfem
from measure import last_table, run_calculix, timed
from skfem.models.elasticity import linear_elasticity

import gearbench
from gearbench.arrays import clockwise
from gearbench.design.records.duty import build_load, plane_of
from gearbench.design.records.pair import build_engagement
from gearbench.design.records.tooth import _shared
from gearbench.geometry.tooth import Piece
from gearbench.strength.load_point import rated_point
from gearbench.strength.root_stress import sector_model, solve_root_stress
from gearbench.strength.sector import inner_radius

YOUNG, POISSON, LINE_LOAD = 200_000, 0.3, 100
DESIGNS = [gearbench.example("dastan").with_values({"pinion.profile_shift": 0.02 * step}) for step in range(15)]
SIZES = [(fillet, far) for fillet in (0.2, 0.15, 0.12, 0.1, 0.07, 0.05, 0.03) for far in (1.2, 0.8, 0.5, 0.35)]
"""Of the elements, in modules."""


def ours(design):
    pair = build_engagement(design)
    point, plane = rated_point(pair, pair.pinion), plane_of(design, pair)
    return solve_root_stress(pair, pair.pinion, build_load(design, pair), point, plane).tension.stress


def gmsh_model(design, size):
    """Nodes, six-node triangles, held nodes, the loaded node, its force, and the drive fillet's edges."""
    pair = build_engagement(design)
    tooth, geo, module = pair.pinion.tooth, gmsh.model.geo, pair.module
    load, normal = map(complex, tooth.drive.involute_points(pair.hpstc(pair.pinion).roll))
    gmsh.clear()
    runs = []
    for number in (1, 0, -1):
        for piece in (each for each in Piece if each not in (Piece.DRIVE_EDGE, Piece.COAST_EDGE)):
            points = tooth.piece_points(piece, np.linspace(0, 1, 15))[0] * clockwise(number * tooth.pitch_angle)
            fine = number == 0 and piece in (Piece.DRIVE_FILLET, Piece.COAST_FILLET)
            if number == 0 and piece == Piece.DRIVE_INVOLUTE:
                below = np.abs(points) < abs(load) - 0.02 * module
                above = np.abs(points) > abs(load) + 0.02 * module
                runs += [(np.append(points[below], load), False), (np.append(load, points[above]), False)]
            else:
                runs.append((points, fine))

    def add(point, fine=False):
        return geo.addPoint(point.real, point.imag, 0, size[not fine] * module)

    joints = [add(points[0], fine or runs[number - 1][1]) for number, (points, fine) in enumerate(runs)]
    joints.append(add(runs[-1][0][-1]))
    curves = [geo.addSpline([joints[k], *map(add, points[1:-1]), joints[k + 1]]) for k, (points, _) in enumerate(runs)]
    left, right = (add(end * inner_radius(pair.pinion.wheel) / abs(end)) for end in (runs[-1][0][-1], runs[0][0][0]))
    held = [geo.addLine(joints[-1], left), geo.addCircleArc(left, add(0j), right), geo.addLine(right, joints[0])]
    geo.addPlaneSurface([geo.addCurveLoop(curves + held)])
    geo.synchronize()
    gmsh.model.mesh.generate(2)
    gmsh.model.mesh.setOrder(2)
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    used, triangles = np.unique(gmsh.model.mesh.getElementsByType(9)[1], return_inverse=True)
    nodes = (coordinates[0::3] + 1j * coordinates[1::3])[np.argsort(tags)][np.searchsorted(np.sort(tags), used)]
    fixed = np.concatenate([gmsh.model.mesh.getNodes(1, curve, includeBoundary=True)[0] for curve in held])
    fillet = np.searchsorted(used, gmsh.model.mesh.getElementsByType(8, curves[8])[1]).reshape(-1, 3)
    loaded = np.argmin(np.abs(nodes - load))
    return nodes, triangles.reshape(-1, 6), np.searchsorted(used, np.unique(fixed)), loaded, -LINE_LOAD * normal, fillet


def peak_tension(nodes, moved, fillet):
    """From the stretch of the fillet's edges, as Gearbench takes it, so that the rivals lose nothing here."""
    at = np.array([-1, 1]) / np.sqrt(3)
    slopes = np.array([at - 0.5, at + 0.5, -2 * at])
    return YOUNG * ((moved[fillet] @ slopes) / (nodes[fillet] @ slopes)).real.max()


def with_scikit_fem(design, size):
    nodes, triangles, fixed, loaded, force, fillet = gmsh_model(design, size)
    mesh = skfem.MeshTri2(np.array([nodes.real, nodes.imag]), np.ascontiguousarray(triangles.T))
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTriP2()), intorder=2)
    number = np.empty(len(nodes), int)
    number[triangles.T] = basis.element_dofs[::2] // 2
    forces = np.zeros(len(nodes), complex)
    forces[number[loaded]] = force
    stiffness = linear_elasticity(YOUNG * POISSON / (1 - POISSON**2), YOUNG / (2 + 2 * POISSON)).assemble(basis)
    held = np.concatenate([2 * number[fixed], 2 * number[fixed] + 1])
    moved = skfem.solve(*skfem.condense(stiffness, forces.view(float), D=held)).view(complex)
    return peak_tension(nodes, moved[number], fillet)


def with_calculix(design, size):
    nodes, triangles, fixed, loaded, force, fillet = gmsh_model(design, size)
    lines = ["*NODE, NSET=ALL", *(f"{k}, {z.real:.10g}, {z.imag:.10g}" for k, z in enumerate(nodes, 1))]
    lines += [
        "*ELEMENT, TYPE=CPS6, ELSET=ALL",
        *(str([k, *row])[1:-1] for k, row in enumerate((triangles + 1).tolist(), 1)),
    ]
    lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", f"{YOUNG}, {POISSON}", "*SOLID SECTION, ELSET=ALL, MATERIAL=STEEL"]
    lines += ["0.05", "*BOUNDARY", *(f"{node + 1}, 1, 2" for node in fixed), "*STEP", "*STATIC", "*CLOAD"]
    lines += [f"{loaded + 1}, 1, {0.05 * force.real:.10g}", f"{loaded + 1}, 2, {0.05 * force.imag:.10g}"]
    lines += ["*NODE PRINT, NSET=ALL", "U", "*END STEP", ""]
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder) / "tooth.inp"
        deck.write_text("\n".join(lines))
        moved = np.array(last_table(run_calculix(deck), "displacements"))
    return peak_tension(nodes, moved[:, 1] + 1j * moved[:, 2], fillet)


def main():
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    converged = np.array([with_scikit_fem(design, (0.015, 0.12)) for design in DESIGNS])

    def run(solve, *size):
        for cached in (build_engagement, _shared, sector_model):
            cached.cache_clear()
        times, stresses = zip(*(timed(solve, design, *size) for design in DESIGNS), strict=True)
        return statistics.median(times), np.abs(stresses / converged - 1).max()

    first, own_error = timed(ours, DESIGNS[0])[0], run(ours)[1]
    print(f"Gearbench: worst error {own_error:.2%}; the first tooth of its class takes {1000 * first:.1f} ms")
    tried = {size: run(with_scikit_fem, size) for size in SIZES}
    # Where no mesh of the rivals is as accurate as ours, their best stands in.
    for allowed in (0.01, max(own_error, min(error for _, error in tried.values()))):
        size = min((size for size in SIZES if tried[size][1] <= allowed), key=tried.get)
        for name, rival in (("scikit-fem", with_scikit_fem), ("CalculiX", with_calculix)):
            # The machine's speed wanders, so they take turns.
            own, (time, error) = np.median([[run(ours), run(rival, size)] for _ in range(5)], axis=0)
            print(
                f"gmsh and {name:<11} at {size}: {1000 * time:6.1f} ms, worst error {error:.2%}: "
                f"{time / own[0]:.1f} times our {1000 * own[0]:.1f} ms"
            )


if __name__ == "__main__":
    main()
