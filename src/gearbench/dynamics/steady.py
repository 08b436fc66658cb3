"""The steady response at one speed: found by shooting, and kept only if it is stable."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from gearbench.arrays import Floats
from gearbench.dynamics import kernel
from gearbench.dynamics.mesh_force import PHASES, MeshForce
from gearbench.dynamics.train import TooFast, Train

STEPS_PER_VIBRATION = 24
MAX_STEPS = 400_000
SLOWEST = 1 / 2000
"""Of the mesh mode's frequency: a slower response is static, and is computed at this one."""
PERIODS = (1, 2, 3, 4, 6, 8)
ATTEMPTS = (16, 32, 32, 64, 64, 128, 256, 512, 1024, 2048, 4096)
"""Mesh cycles before each further attempt to close an orbit. An instability of a shaft's mode grows slowly."""
STEP_BUDGET = 3_000_000
APERIODIC_CYCLES = 64
WATCHED = 256
SETTLED = 0.02
"""A chaotic motion is given up once its swing differs by no more between two runs of at least `WATCHED` cycles."""
NEAR = 0.05
"""In static deflections: an orbit further than this from the motion may belong to another branch."""
RUNAWAY = 30
"""In depths of the force table: a motion that has grown so far will not come back."""
_MESH = [1, 4]
_NOWHERE = np.empty(0)
_NUDGE = 1e-6
_NUDGES = _NUDGE * np.eye(7, 6, -1)


Lost = Literal["unbounded", "beyond the table"]
"""Why there is no response."""


@dataclass(frozen=True, eq=False)
class Response:
    """`period` is in mesh cycles, and 0 if the response never repeats. `values` are `kernel.tooth_values`."""

    state: Floats
    period: int
    steps: int
    errors: Floats
    values: Floats

    @cached_property
    def peaks(self) -> Floats:
        """The greatest force and root tensions, on either flank."""
        return np.asarray(np.abs(self.values).max(axis=1))

    @property
    def separates(self) -> bool:
        return bool(self.values[0].min() <= 0)

    @property
    def strikes_coast(self) -> bool:
        return bool(self.values[0].min() < 0)


class Oscillator:
    def __init__(self, train: Train, system: kernel.Equations, rest: float, greatest_force: float) -> None:
        """`rest` is the static transmission error at phase 0. The force table ends at `greatest_force`."""
        self.system, self.train, self.greatest_force = system, train, greatest_force
        self.rest = np.array([0, rest, 0, 0, 0, 0])
        self._resonance = float(train.frequencies[train.mesh_mode])
        deflection = system.force / train.springs[1]
        self._scale = deflection * np.repeat([1, 2 * math.pi * self._resonance], 3)

    @classmethod
    def of(cls, train: Train, mesh: MeshForce) -> "Oscillator":
        static = mesh.drive.static
        system = kernel.Equations(
            tuple(map(tuple, train.mobility.tolist())),  # type: ignore[arg-type]
            tuple(train.springs.tolist()),
            tuple(train.dampers.tolist()),
            float(static.line_load * mesh.drive.face_width),
            *mesh.drive.grid,
            *mesh.coast.grid,
            mesh.backlash,
            mesh.coast_phase,
            mesh.coast_lever,
        )
        return cls(train, system, float(mesh.drive.error(static)[0]), mesh.greatest_force)

    def cycle_time(self, mesh_frequency: float) -> float:
        return 1 / max(mesh_frequency, SLOWEST * self._resonance)

    def respond(self, mesh_frequency: float, start: Floats | None = None) -> Response | Lost:
        """From `start`, which a run-up takes from the speed before; by default from rest."""
        period = self.cycle_time(mesh_frequency)
        # Steps end on the table's phases, so that its kinks cost no accuracy and leave no notches in a map.
        steps = PHASES * math.ceil(STEPS_PER_VIBRATION * self.train.frequencies[-1] * period / PHASES)
        if steps > MAX_STEPS:
            raise TooFast(float(self.train.frequencies[-1]))
        # A long mesh cycle holds many vibrations, and the start is forgotten within fewer cycles.
        cycles = max(math.ceil(8 / max(self._resonance * period, 1)), 2)
        state = self.rest if start is None else start
        spent, swing = 0, math.nan
        for run in (cycles, *ATTEMPTS):
            errors = np.empty(run * steps) if run >= WATCHED else _NOWHERE
            state = kernel.advance(self.system, state, period, steps, run, errors)
            if self._has_run_away(state):
                return "unbounded"
            if orbit := self._orbit_near(state, period, steps):
                return self._record(*orbit, period, steps)
            before, swing = swing, float(np.ptp(errors)) if len(errors) else math.nan
            has_settled = abs(swing - before) < SETTLED * swing
            if (spent := spent + run * steps) > STEP_BUDGET or (has_settled and self._is_chaotic(state, period, steps)):
                break
        return self._record(state, 0, period, steps)

    def _has_run_away(self, state: Floats) -> bool:
        reach = RUNAWAY * self.greatest_force / self.system.force + self.system.backlash / self._scale[1]
        return not self._apart(state, self.rest) < reach

    def _is_chaotic(self, state: Floats, period: float, steps: int) -> bool:
        """Whether a nudge grows a thousandfold, as it cannot near a stable orbit."""
        nearby = state + _NUDGES[[0, 2]] * self._scale
        return (
            self._apart(*kernel.advance(self.system, nearby, period, steps, 2 * APERIODIC_CYCLES, _NOWHERE))
            > 1e3 * _NUDGE
        )

    def _orbit_near(self, state: Floats, period: float, steps: int) -> tuple[Floats, int] | None:
        later, done = state, 0
        for cycles in PERIODS:
            later, done = kernel.advance(self.system, later, period, steps, cycles - done, _NOWHERE), cycles
            if self._apart(later, state) < NEAR and (orbit := self._close(later, period, steps, cycles)) is not None:
                # A longer orbit may be a shorter one gone round several times.
                shorter = (each for each in PERIODS if each < cycles)
                repeats = (
                    each
                    for each in shorter
                    if self._apart(kernel.advance(self.system, orbit, period, steps, each, _NOWHERE), orbit) < 1e-4
                )
                return orbit, next(repeats, cycles)
        return None

    def _close(self, start: Floats, period: float, steps: int, cycles: int) -> Floats | None:
        """Newton's method on the state after `cycles`. Waiting for the shafts to ring out would take far longer."""
        state, scale = start, self._scale
        for _ in range(3):
            mapped = kernel.advance(self.system, state + _NUDGES * scale, period, steps, cycles, _NOWHERE) / scale
            monodromy, miss = (mapped[1:] - mapped[0]).T / _NUDGE, mapped[0] - state / scale
            inverse = np.linalg.inv((1 + 1e-9) * np.eye(6) - monodromy)
            for _ in range(4):
                state = state + scale * (inverse @ miss)
                if not self._apart(state, start) < 4 * NEAR:
                    return None
                miss = (kernel.advance(self.system, state, period, steps, cycles, _NOWHERE) - state) / scale
                if np.abs(miss).max() < 1e-6:
                    return state if np.abs(np.linalg.eigvals(monodromy)).max() < 1.0005 else None
        return None

    def _apart(self, first: Floats, second: Floats) -> float:
        return float(np.max(np.abs(first[_MESH] - second[_MESH]) / self._scale[_MESH]))

    def _record(self, state: Floats, repeats_after: int, period: float, steps: int) -> Response | Lost:
        cycles = repeats_after or max(min(APERIODIC_CYCLES, STEP_BUDGET // steps), 1)
        errors = np.empty(cycles * steps)
        state = kernel.advance(self.system, state, period, steps, cycles, errors)
        if self._has_run_away(state):
            return "unbounded"
        response = Response(state, repeats_after, steps, errors, kernel.tooth_values(self.system, errors, steps))
        return response if response.peaks[0] <= self.greatest_force else "beyond the table"
