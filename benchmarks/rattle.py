"""40 speeds of the example `hmoad`, up and down, as it is and with rattling teeth; and the very first run."""

import os
import subprocess
import sys
import tempfile

from measure import timed

import gearbench
from gearbench.resources import example_paths

CASES = {
    "as it is": {},
    "with backlash": {"pinion.thinning": 0.1, "dynamics.speed_from": 1000, "dynamics.speed_to": 15_000},
    "with backlash and little damping": {"pinion.thinning": 0.1, "dynamics.mesh_damping": 0.02},
}


def over_range(name, values):
    design = gearbench.example(name).with_values(values | {"dynamics.speeds": 40})
    return timed(lambda: gearbench.dynamic_response(design, over_range=True))[0]


def command(cache):
    words = [sys.executable, "-m", "gearbench", "dynamics", str(example_paths()["lin"])]
    subprocess.run(words, env=os.environ | {"NUMBA_CACHE_DIR": cache}, stdout=subprocess.DEVNULL, check=True)


def main():
    over_range("reducer", {})
    smooth = over_range("lin", {})
    for title, values in CASES.items():
        seconds = over_range("hmoad", values)
        print(f"hmoad {title}: {seconds:.1f} s, {seconds / smooth:.1f} times Lin's pair")
    with tempfile.TemporaryDirectory() as cache:
        first, second = (timed(command, cache)[0] for _ in range(2))
    print(f"`gearbench dynamics` with nothing compiled: {first:.1f} s, {first / second:.1f} times the next run")


if __name__ == "__main__":
    main()
