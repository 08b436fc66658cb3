"""Feeds a reader damaged inputs: python tests/fuzzing.py READER COUNT [SEED].

Each must give a result or a refusal that names its cause, within `SECONDS` of the processor and `MEMORY`. The caps
need Linux, and a process of their own. Whatever fails is printed with its number, which repeats it.
"""

import io
import json
import random
import re
import signal
import sys
import tempfile
import time
import traceback
import warnings
import zipfile
from collections import Counter
from pathlib import Path

import psutil

import gearbench
from gearbench.design.parameters import PARAMETERS
from gearbench.design.project import render
from gearbench.resources import example_paths

SECONDS, MEMORY = 5, 1_000_000_000
HERE = Path(__file__).parent
NUMBERS = [
    *("0", "-0", "-1", "1", "2", "0.5", "1e-9", "1e-320", "1e9", "1e308", "1e999", "nan", "inf", "-inf", "9" * 400),
    *("1/0", "0/0", "1,5", "1,500", "1.000,5", "1 1/2", "½", "٣", "２", "0x10", "1_0", "1e", ".", "", "²", "8/10"),
]
WORDS = [
    *("mm", "in", "µm", "m", "*m", "°", "'", '"', "deg", "kW", "hp", "N·m", "lbf-ft", "rpm", "1/min", "%", "°F", "HV"),
    *("auto", "true", "none", "DP", "T", "h", "^", "^99", "**", "/", ":", ";", ",", "\t", "\n", "\r", "\0", " ", "e"),
    *("(", ")", "[", "]", "{", "}", "<", ">", "&", "=", "#", "\\", "-", "+", "x", "\u202e", "\ufeff", "\U0001f600"),
]
QUANTITIES = ["12.5 mm", "3/8 in", "1 1/4in", "14°30'", "50 oz-in", "1450 U/min", "10*m", "32P", "2.1e5 N/mm²", "3:1"]
QUANTITIES += ["ISO VG 220", "25 cd", "H7", "60 °C", "100 %, 1450 rpm, 200 h", "auto", "24T", "1,500.25 lbf*ft"]
TABLES = [
    "Torque (Nm),Speed (rpm),Hours\n100,1450,2000\n150,1200,300\n220,900,5\n",
    "Lastkollektiv\nDrehmoment [%];Drehzahl [1/min];Zeitanteil [%]\n100,5;1.450;70\n130;980;30\nSumme;;100\n",
    "power kW\tcycles\n7.5\t1e8\n11\t2e5\n",
]


def damaged(text, dice):
    for _ in range(dice.choice((1, 1, 1, 2, 3, 8))):
        numbers, lines = list(re.finditer(r"-?\d[\d.]*", text)), text.split("\n")
        start = dice.randint(0, len(text))
        end, way, line = start + dice.choice((0, 1, 1, 3, 20)), dice.randrange(10), dice.randrange(len(lines))
        if way < 4 and numbers:
            start, end = dice.choice(numbers).span()
            text = text[:start] + dice.choice((*NUMBERS, *(f"{10 ** dice.uniform(-3, 4):.3g}",) * 12)) + text[end:]
        elif way < 7:
            text = text[:start] + dice.choice([*WORDS, *NUMBERS]) + text[end:]
        elif way == 7:
            lines[line : line + 1] = dice.choice(([], [lines[line]] * 2, [dice.choice(lines)]))
            text = "\n".join(lines)
        elif way == 8 and len(text) < 100_000:
            # Long runs find the patterns that take quadratic time or worse.
            piece = dice.choice((text[start:end], dice.choice(WORDS), dice.choice(WORDS) + dice.choice(NUMBERS[:6])))
            text = text[:start] + piece * dice.choice((30, 1000, 20_000)) + text[end:]
        else:
            text = text[:start] if dice.random() < 0.3 else text[:start] + text[end:]
    return text


def encoded(text, dice):
    return spoilt(text.encode(dice.choice(("utf-8",) * 8 + ("utf-8-sig", "utf-16", "cp1252")), "replace"), dice, 0.05)


def spoilt(data, dice, chance):
    if not data or dice.random() > chance:
        return data
    place = dice.randrange(len(data))
    return data[:place] + dice.randbytes(dice.choice((1, 4))) + data[place + dice.choice((1, 4)) :]


def quantities(dice, _):
    parameter = dice.choice(list(PARAMETERS.values()))
    fitting = (f"{max(parameter.limits[0], 0) + 1:g} {unit}" for unit in parameter.dimension.factors)
    text = damaged(dice.choice(dice.choice((QUANTITIES, [*parameter.words, *fitting, "1"]))), dice)
    return (parameter.key, text), lambda: json.dumps(parameter.read(text, 2.0), allow_nan=False)


def projects(dice, folder):
    text = dice.choice([HERE / "design/format-1.gear", *example_paths().values()]).read_text("utf-8")
    if dice.random() < 0.5:
        key = dice.choice(list(PARAMETERS))
        value = dice.choice(
            [*NUMBERS[:12], *map(json.dumps, (*QUANTITIES, *PARAMETERS[key].words)), "[1]", "{}", "true"]
        )
        heading, name = f"[{key.partition('.')[0]}]\n", key.partition(".")[2]
        text = (text if heading in text else text + heading).replace(heading, f"{heading}{name} = {value}\n")
    (path := folder / "a.gear").write_bytes(data := encoded(damaged(text, dice) if dice.random() < 0.7 else text, dice))

    def read():
        gearbench.save(design := gearbench.load(path), path)
        assert gearbench.load(path) == design
        json.dumps(gearbench.analyze(design.with_values({"rating.face_load": None})).to_dict(), allow_nan=False)

    return data, read


def spectra(dice, folder):
    text = dice.choice([*TABLES, (HERE / "rating/annex-c.csv").read_text("utf-8")])
    (path := folder / "a.csv").write_bytes(data := encoded(damaged(text, dice), dice))
    return data, lambda: render(gearbench.example().with_values({"spectrum.bins": gearbench.read_spectrum(path).bins}))


def rexs(dice, folder):
    if not (folder / "own.rexsj").exists():
        gearbench.export_file(gearbench.example("planetary"), folder / "own.rexs")
        gearbench.export_file(gearbench.example("helical"), folder / "own.rexsj")
    text = dice.choice((HERE / "rexs/two-stages.rexs", folder / "own.rexs", folder / "own.rexsj")).read_text("utf-8")
    data = encoded(damaged(text, dice), dice)
    if dice.random() < 0.15:
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            archive.writestr(zipfile.ZipInfo("a.rexs"), data, zipfile.ZIP_DEFLATED)
        data = spoilt(packed.getvalue(), dice, 0.7)
    (path := folder / "a.rexs").write_bytes(data)

    def read():
        for number, _ in enumerate(gearbench.list_stages(path), 1):
            render(gearbench.import_stage(path, number).design)

    return data, read


READERS = {each.__name__: each for each in (quantities, projects, spectra, rexs)}


def set_caps():
    import resource

    def too_slow(*_):
        raise KeyboardInterrupt(f"over {SECONDS} s")

    signal.signal(signal.SIGPROF, too_slow)
    resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + MEMORY, resource.RLIM_INFINITY))


def main(reader, count, seed="0"):
    warnings.simplefilter("error")
    # The libraries' own buffers do not count against the cap.
    gearbench.analyze(gearbench.example().with_values({"rack.root_radius": 0}))
    set_caps()
    outcomes, slowest = Counter(), 0.0
    with tempfile.TemporaryDirectory() as folder:
        for number in range(int(seed), int(seed) + int(count)):
            given, read = READERS[reader](random.Random(number), Path(folder))
            start = time.process_time()
            signal.setitimer(signal.ITIMER_PROF, SECONDS)
            try:
                try:
                    read()
                    outcomes["results"] += 1
                except gearbench.DesignError as refusal:
                    if not refusal.reason or len(str(refusal)) > 2000:
                        raise AssertionError("the refusal names no cause, or quotes all of the input") from refusal
                    outcomes["refusals"] += 1
                signal.setitimer(signal.ITIMER_PROF, 0)
            except (Exception, KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_PROF, 0)
                outcomes["faults"] += 1
                print(f"--- {number}: {given!r:.150}\n{traceback.format_exc(-2)[-600:]}")
            slowest = max(slowest, time.process_time() - start)
    print(json.dumps({"faults": 0, **outcomes, "slowest": round(slowest, 2)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
