"""The compiled integrator. A state is the stretch of the three springs and then their rates."""

from typing import NamedTuple

import numpy as np

from gearbench.arrays import Floats
from gearbench.compiled import compiled, inlined

Triple = tuple[float, float, float]

DAMPING_ONSET = 0.1
"""Of the static force: the mesh's damper takes hold over this much, so that the force has no step."""


class Equations(NamedTuple):
    """The tables are `FlankTable.grid`'s."""

    mobility: tuple[Triple, Triple, Triple]
    springs: Triple
    dampers: Triple
    force: float
    drive_step: float
    drive: Floats
    coast_step: float
    coast: Floats
    backlash: float
    coast_phase: float
    coast_lever: float


@inlined
def _look_up(table: Floats, step: float, phase: float, error: float, quantity: int) -> float:
    place = phase * (table.shape[0] - 1)
    row = min(int(place), table.shape[0] - 2)
    ahead = place - row
    depth = (error - table[row, 0, 3] - ahead * (table[row + 1, 0, 3] - table[row, 0, 3])) / step
    if not depth > 0:
        return 0.0
    column = int(min(depth, table.shape[1] - 2))
    deeper = depth - column
    first = table[row, column, quantity] + deeper * (table[row, column + 1, quantity] - table[row, column, quantity])
    second = table[row + 1, column, quantity] + deeper * (
        table[row + 1, column + 1, quantity] - table[row + 1, column, quantity]
    )
    return float(first + ahead * (second - first))


@inlined
def _tooth_value(system: Equations, phase: float, error: float, quantity: int) -> float:
    """Negative on the coast flanks."""
    if error > -system.backlash:
        return _look_up(system.drive, system.drive_step, phase, error, quantity)
    behind = (-error - system.backlash) * system.coast_lever
    return -_look_up(system.coast, system.coast_step, (system.coast_phase - phase) % 1.0, behind, quantity)


@inlined
def _accelerations(system: Equations, phase: float, stretch: Triple, rate: Triple) -> Triple:
    elastic = _tooth_value(system, phase, stretch[1], 0)
    if elastic < 0:
        elastic *= system.coast_lever
    mesh = elastic + system.dampers[1] * rate[1] * min(abs(elastic) / (DAMPING_ONSET * system.force), 1.0)
    # Teeth cannot pull. Forces count from the static one, which the two torques balance.
    middle = (mesh if mesh * elastic > 0 else 0.0) - system.force
    first = system.springs[0] * stretch[0] + system.dampers[0] * rate[0]
    last = system.springs[2] * stretch[2] + system.dampers[2] * rate[2]
    a, b, c = system.mobility
    return -a[0] * first - a[1] * middle, -b[0] * first - b[1] * middle - b[2] * last, -c[1] * middle - c[2] * last


@inlined
def _plus(start: Triple, times: float, slope: Triple) -> Triple:
    return start[0] + times * slope[0], start[1] + times * slope[1], start[2] + times * slope[2]


@compiled
def _advance(system: Equations, states: Floats, period: float, steps: int, cycles: int, errors: Floats) -> None:
    h = period / steps
    for row in range(states.shape[0]):
        x, v = (states[row, 0], states[row, 1], states[row, 2]), (states[row, 3], states[row, 4], states[row, 5])
        for cycle in range(cycles):
            for step in range(steps):
                if errors.size:
                    errors[cycle * steps + step] = x[1]
                a1 = _accelerations(system, step / steps, x, v)
                v2 = _plus(v, h / 2, a1)
                a2 = _accelerations(system, (step + 0.5) / steps, _plus(x, h / 2, v), v2)
                v3 = _plus(v, h / 2, a2)
                a3 = _accelerations(system, (step + 0.5) / steps, _plus(x, h / 2, v2), v3)
                v4 = _plus(v, h, a3)
                a4 = _accelerations(system, (step + 1) / steps, _plus(x, h, v3), v4)
                x = _plus(_plus(x, h / 6, _plus(v, 1.0, v4)), h / 3, _plus(v2, 1.0, v3))
                v = _plus(_plus(v, h / 6, _plus(a1, 1.0, a4)), h / 3, _plus(a2, 1.0, a3))
        states[row, 0], states[row, 1], states[row, 2] = x
        states[row, 3], states[row, 4], states[row, 5] = v


@compiled
def _tooth_values(system: Equations, errors: Floats, steps: int, values: Floats) -> None:
    for moment in range(errors.size):
        for quantity in range(3):
            values[quantity, moment] = _tooth_value(system, moment % steps / steps, errors[moment], quantity)


# Arrays are made out here, since numba takes longer to compile that than the loops.
def advance(system: Equations, state: Floats, period: float, steps: int, cycles: int, errors: Floats) -> Floats:
    """Classical Runge-Kutta over whole mesh cycles, from one state or from each row.

    The transmission error goes into `errors`, if it has room.
    """
    moved = np.array(state, float)
    _advance(system, moved.reshape(-1, 6), period, steps, cycles, errors)
    return moved


def tooth_values(system: Equations, errors: Floats, steps: int) -> Floats:
    """(quantity, moment): the elastic force and both gears' root tension, negative on the coast flanks."""
    values = np.empty((3, len(errors)))
    _tooth_values(system, errors, steps, values)
    return values
