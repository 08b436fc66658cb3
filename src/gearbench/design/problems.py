"""What can be wrong with a design: a refusal stops the calculation, a finding does not."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

Severity = Literal["error", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info")


@dataclass(frozen=True)
class Fix:
    """A cure, as `values` for `Design.with_values`. It `brings` the findings with these codes, as its label says."""

    label: str
    values: Mapping[str, object]
    brings: tuple[str, ...] = ()


class _Fixes:
    """A field that also takes a function, and calls it when first read: each Fix costs an analysis to try."""

    def __get__(self, finding: "Finding | None", _: type) -> tuple[Fix, ...]:
        if finding is None:
            return ()
        if callable(held := vars(finding)["fixes"]):
            held = vars(finding)["fixes"] = tuple(held())
        return tuple(held)

    def __set__(self, finding: "Finding", fixes: tuple[Fix, ...] | Callable[[], Iterable[Fix]]) -> None:
        vars(finding)["fixes"] = fixes


@dataclass(frozen=True)
class Finding:
    """What is wrong with `part` ("pinion", "gear" or "pair"), by how much, and what would mend it.

    `key` names the input, where a finding is about one alone.
    """

    code: str
    severity: Severity
    part: str
    message: str
    fixes: _Fixes = _Fixes()
    key: str = ""

    @property
    def identity(self) -> tuple[str, str, str]:
        """What stays the same while its numbers change."""
        return self.code, self.part, self.key

    def __reduce__(self) -> tuple[Any, ...]:
        return Finding, (self.code, self.severity, self.part, self.message, self.fixes, self.key)


def in_words(code: str) -> str:
    return " ".join(word.upper() if word in ("hpstc", "iso", "agma", "fe", "vdi") else word for word in code.split("_"))


def worst_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Without those that say the same again."""
    distinct = {(each.code, each.part, each.message): each for each in findings}
    return tuple(sorted(distinct.values(), key=lambda finding: SEVERITIES.index(finding.severity)))


class DesignError(ValueError):
    """Refused input. `key` names the parameter, option or file; `reason` gives the cause and the way out."""

    def __init__(self, key: str, reason: str, fix: Fix | None = None) -> None:
        # A damaged file can put pages into a quotation.
        key, reason = (each if len(each) < 900 else f"{each[:200]}…{each[-400:]}" for each in (key, reason))
        super().__init__(key, reason, fix)
        self.key = key
        self.reason = reason
        self.fix = fix

    def __str__(self) -> str:
        return f"{self.key}: {self.reason}"
