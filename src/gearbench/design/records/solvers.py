"""How finely the slow solvers work, and the key and the sentence for what they refuse."""

from gearbench.contact.face import Resolution, TooLarge
from gearbench.contact.solid.poses import TooManySlices
from gearbench.design.design import Design
from gearbench.design.problems import DesignError
from gearbench.dynamics.train import TooFast


def resolution_of(design: Design) -> Resolution:
    return Resolution(design["face.layers"], design["face.divisions"])


def too_large(size: TooLarge) -> DesignError:
    return DesignError(
        "face.layers",
        f"{size.layers} layers by {size.stations} stations need about {size.needed / 1e9:.1f} GB, "
        f"and {size.free / 1e9:.1f} GB are free; lower it, or face.divisions",
    )


def too_many_slices(size: TooManySlices) -> DesignError:
    return DesignError(
        "contact.slices",
        f"{size.slices} slices at {size.positions} positions need about {size.needed / 1e9:.1f} GB, "
        f"and {size.free / 1e9:.1f} GB are free; lower it, or contact.positions",
    )


def too_fast(mode: TooFast) -> DesignError:
    return DesignError(
        "pinion.shaft_stiffness",
        f"a shaft vibrates at {mode.frequency:.3g} Hz, too fast to follow at this speed; "
        "soften it, raise the inertia at its end, or raise the speed",
    )
