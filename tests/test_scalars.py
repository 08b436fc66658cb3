import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from gearbench.scalars import find_root


def test_roots_are_scipys():
    random = np.random.default_rng(0)
    for zero, power, scale in random.uniform((-3, 0.3, -8), (3, 5, 8), (300, 3)).tolist():

        def function(x, zero=zero, power=power, scale=scale):
            return 10**scale * (math.copysign(abs(x - zero) ** power, x - zero) + 1e-3 * math.tanh(x - zero))

        assert find_root(function, 4, -5) == approx(brentq(function, -5, 4, xtol=1e-15, maxiter=500), abs=1e-13)


def test_a_step_an_end_and_no_root():
    assert find_root(lambda x: 1.0 if x > 0.3 else -math.inf, 0, 1) == approx(0.3, abs=1e-14)
    assert (find_root(math.sin, 0, 1), find_root(math.sin, -1, 0)) == (0, 0)
    with pytest.raises(ValueError, match="signs"):
        find_root(math.cos, 0, 1)
