import gc
import os
import weakref

from random_actions import RestlessUser

import gearbench
from gearbench.gui.views.contact_view import CycleView


def test_random_actions_raise_nothing_and_leave_nothing_stale(app):
    """pytest-qt fails the test on any exception in a slot. benchmarks/soak.py runs 20,000, and watches the memory."""
    user = RestlessUser(app.window, seed=int(os.environ.get("SEED", "1")))
    for number in range(1, 1 + int(os.environ.get("ACTIONS", "250"))):
        user.act()
        if number % 50 == 0:
            user.rest(patience=1)
            assert user.stale_results() == [], app.document.design


def test_another_project_lets_go_of_the_results_of_the_last(app):
    app.finish(view := app.show(CycleView))
    app.qtbot.waitUntil(lambda: view.films is not None, timeout=30_000)
    held = weakref.ref(view.computed.outcome)
    app.window.bring_forward(app.window.engagement)
    app.document.replace(gearbench.example("ring"), None)
    app.wait()
    app.qtbot.waitUntil(lambda: app.window.findings.has_fixes, timeout=30_000)
    gc.collect()
    assert (held(), view.table.looks_stale) == (None, True)
    app.finish(app.show(CycleView))
    assert not view.table.looks_stale
