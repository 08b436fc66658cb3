import json
import subprocess
import sys

import fuzzing
import pytest


@pytest.mark.skipif(sys.platform != "linux", reason="the caps on time and memory need Linux")
@pytest.mark.parametrize(("reader", "count"), {"quantities": 2000, "projects": 150, "spectra": 200, "rexs": 80}.items())
def test_damaged_input_gives_a_result_or_a_named_refusal(reader, count):
    run = [sys.executable, fuzzing.__file__, reader, str(count)]
    printed = subprocess.run(run, capture_output=True, encoding="utf-8", check=True).stdout
    outcomes = json.loads(printed.splitlines()[-1])
    assert outcomes["faults"] == 0, printed
    assert min(outcomes["results"], outcomes["refusals"]) > count / 20
