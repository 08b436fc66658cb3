import os

from random_actions import RestlessUser


def test_random_actions_raise_nothing_and_leave_nothing_stale(app):
    """pytest-qt fails the test on any exception in a slot. benchmarks/soak.py runs 20,000, and watches the memory."""
    user = RestlessUser(app.window, seed=int(os.environ.get("SEED", "1")))
    for number in range(1, 1 + int(os.environ.get("ACTIONS", "400"))):
        user.act()
        if number % 50 == 0:
            user.rest(patience=1)
            assert user.stale_results() == [], app.document.design
