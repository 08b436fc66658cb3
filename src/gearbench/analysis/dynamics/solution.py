"""Everything that `dynamics` computes, before it is given names."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from gearbench.analysis.contact.solution import LoadedContact
from gearbench.arrays import Floats
from gearbench.contact.cycle import ElasticPair, feather_load
from gearbench.contact.solid.cycle import loaded_cycle
from gearbench.design.design import Design
from gearbench.design.problems import DesignError
from gearbench.design.records.duty import drive_of, housing_of
from gearbench.design.records.solvers import too_fast
from gearbench.dynamics.mesh_force import MeshForce, Solve
from gearbench.dynamics.speed_run import SpeedRun
from gearbench.dynamics.train import Drive, TooFast, Train
from gearbench.geometry.engagement import Engagement

if TYPE_CHECKING:
    from gearbench.dynamics.steady import Lost, Oscillator, Response

APPROACH = np.linspace(1, 0, 13)
"""The working speed is approached from either side, in these shares of the way."""


@dataclass(eq=False)
class Vibration:
    loaded: LoadedContact
    speed_run: SpeedRun | None = None

    @property
    def design(self) -> Design:
        return self.loaded.design

    @property
    def pair(self) -> Engagement:
        return self.loaded.pair

    @cached_property
    def mesh(self) -> MeshForce | None:
        line_load = self.loaded.load.line_load
        if line_load == 0 or self.loaded.obstacles or line_load < 1e3 * feather_load(self.pair):
            return None
        housing, by_cornell = housing_of(self.design), self.design["dynamics.root_stress"] == "Cornell"
        if by_cornell and self.pair.helix:
            raise DesignError("dynamics.root_stress", "Cornell's formula is for spur teeth; use FE")
        return self.loaded.attempt(lambda: MeshForce.of(self.pair, housing, self._model, line_load, by_cornell))

    def _model(self, pair: Engagement, phases: int) -> Solve:
        if self.loaded.is_solid:
            return partial(loaded_cycle, self.loaded.solid_poses(phases, pair), pair)
        poses = ElasticPair.of(pair, self.loaded.plane).over_cycle(phases)
        return lambda line_load, start: poses.load(line_load, start=start)

    @cached_property
    def drive(self) -> Drive:
        return drive_of(self.design, self.pair)

    @cached_property
    def train(self) -> Train | None:
        return Train.of(self.pair, self.drive, self.mesh.drive.stiffness) if self.mesh else None

    @cached_property
    def oscillator(self) -> "Oscillator | None":
        from gearbench.dynamics.steady import Oscillator  # It brings numba, which start-up must not wait for.

        return None if self.mesh is None or self.train is None else Oscillator.of(self.train, self.mesh)

    def speed_of(self, frequency: float) -> float:
        """The pinion's speed at which the teeth meet so often."""
        return 60 * float(frequency) / self.pair.pinion.tooth.teeth

    @property
    def resonance_speed(self) -> float | None:
        return None if self.train is None else self.speed_of(self.train.frequencies[self.train.mesh_mode])

    @cached_property
    def _reached(self) -> "list[Response | Lost]":
        """At the working speed, from below and from above."""
        speed = self.loaded.load.speed
        return [each for away in (-0.3, 0.4) for each in list(self._through(speed * (1 + away * APPROACH)))[-1:]]

    @property
    def lost(self) -> "Lost | None":
        return next((each for each in self._reached if isinstance(each, str)), None)

    @cached_property
    def responses(self) -> "list[Response]":
        """The worse one first; none if either is lost."""
        found = [] if self.lost else [each for each in self._reached if not isinstance(each, str)]
        return sorted(found, key=lambda response: -round(response.peaks[0] / self.loaded.load.transverse_force, 4))

    @property
    def response(self) -> "Response | None":
        return self.responses[0] if self.responses else None

    def speed_range(self) -> Floats:
        design, usual = self.design, 1.25 * max(self.resonance_speed or 0.0, self.loaded.load.speed, 1.0)
        high = design["dynamics.speed_to"] or float(f"{usual:.2g}")
        low = design["dynamics.speed_from"] or high / 20
        if low >= high:
            raise DesignError("dynamics.speed_from", f"the range ends at {high:g} rpm; start below that")
        return np.linspace(low, high, design["dynamics.speeds"])

    def run(self, into: SpeedRun) -> Iterator[float]:
        """Fills in a run-up and a run-down, and yields the share that is done."""
        count = len(into.speeds)
        order = np.concatenate([np.arange(count), np.arange(count)[::-1]])
        for step, response in enumerate(self._through(into.speeds[order])):
            at = step // count, order[step]
            if isinstance(response, str):
                into.lost[at] = True
            else:
                into.peaks[at], into.periods[at] = response.peaks, response.period
                into.separates[at] = response.separates
            yield (step + 1) / len(order)

    def _through(self, speeds: Floats) -> "Iterator[Response | Lost]":
        if (oscillator := self.oscillator) is None:
            return
        state = None
        # All speeds at which the response is static share one solution.
        for _, alike in groupby((speeds * self.pair.pinion.tooth.teeth / 60).tolist(), oscillator.cycle_time):
            frequencies = list(alike)
            try:
                response = oscillator.respond(frequencies[0], state)
            except TooFast as mode:
                raise too_fast(mode) from None
            # Nothing is known of a lost motion, so the next speed starts from rest.
            state = None if isinstance(response, str) else response.state
            yield from [response] * len(frequencies)
