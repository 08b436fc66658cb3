"""The start of the commands, over that of Python with NumPy, in turns."""

import os
import statistics
import subprocess
import sys

from measure import timed

from gearbench.resources import example_paths

COMMANDS = {
    "importing NumPy": ["-c", "import numpy"],
    "--help": ["-m", "gearbench", "--help"],
    **{f"analyze {name}": ["-m", "gearbench", "analyze", str(path)] for name, path in example_paths().items()},
}
# An installed package has its bytecode.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def run(words):
    subprocess.run([sys.executable, *words], stdout=subprocess.DEVNULL, env=ENVIRONMENT, check=True)


def main():
    rounds = [[timed(run, words)[0] for words in COMMANDS.values()] for _ in range(8)][1:]
    times = [statistics.median(each) for each in zip(*rounds, strict=True)]
    for name, seconds in zip(COMMANDS, times, strict=True):
        print(f"{name:<24}{1000 * seconds:5.0f} ms, {seconds / times[0]:.2f} times NumPy")


if __name__ == "__main__":
    main()
