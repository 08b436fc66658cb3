"""Studies: Dastan's 362 gears, one core against all, ten times the size, and a search."""

from measure import timed, with_peak_memory

import gearbench
from gearbench.studies.runner import core_count, stop_workers


def gears(count, workers):
    vary = [f"backlash.by_thinning=0:0.3:{count // 2}", "pinion.teeth=25;50"]
    return gearbench.run_study(gearbench.example("dastan"), vary=vary, show=["pinion.fe.j_dastan"], workers=workers)


def from_cold(run):
    """With the processes' start included."""
    stop_workers()
    return with_peak_memory(run)


def main():
    small, small_memory = from_cold(lambda: gears(362, None))
    large, large_memory = from_cold(lambda: gears(3620, None))
    print(f"362 FE gears take {small_memory:.0f} MB in all processes")
    print(f"Ten times as many: {large / small:.1f} times the time, {large_memory / small_memory:.2f} times the memory")
    # Timed again, since watching the memory takes a share of the cores.
    for _ in range(3):
        stop_workers()
        parallel, serial = (timed(gears, 362, workers)[0] for workers in (None, 1))
        print(f"362 FE gears on {core_count()} cores: {parallel:.2f} s, {parallel / serial:.2f} of the time on one")
    stop_workers()
    parallel, serial = (timed(gears, 3620, workers)[0] for workers in (None, 1))
    print(f"That long study runs {serial / parallel:.2f} times as fast as on one core")
    for brief in ({"center_distance": 100}, {"envelope": 240}):
        stop_workers()
        seconds, found = timed(
            lambda b=brief: gearbench.run_study(gearbench.example(), kind="search", workers=None, **b)
        )
        print(f"Search, {brief}: {found['search.candidates']} candidates, {len(found.rows)} by FE, {seconds:.1f} s")


if __name__ == "__main__":
    main()
