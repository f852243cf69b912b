"""The terms that the catalog is written in."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

from . import mibs

# Compaq's counters have this in place of a value that is not known.
UNKNOWN_COUNT = 2**32 - 1


class Severity(Enum):
    CRITICAL = "critical"
    WARNING = "warning"


@dataclass(frozen=True)
class Rises:
    """The counter has gained this much, or more, within the window."""

    column: str
    by: int
    minutes: int = 15


@dataclass(frozen=True)
class Gone:
    """The row has vanished while the agent answers. The label tells a device that has only moved."""

    column: str
    identity: str


Test = Rises | Gone


@dataclass(frozen=True)
class Alert:
    """It fires when all tests hold. In `summary`, {it} is the kind's title and {NAME} a label."""

    name: str
    severity: Severity
    summary: str
    tests: tuple[Test, ...]


@dataclass(frozen=True)
class Column:
    name: str
    title: str
    unit: str = ""
    may_be_unknown: bool = False
    # The column that says how many of the digits are decimals.
    precision: str = ""
    # The label that holds the unit, where that differs by row.
    unit_label: str = ""


@dataclass(frozen=True)
class Kind:
    """A kind of thing, with a row for each. A row exists where its first column does.

    `labels` has a heading for each column that names a row. Such a column is in the same table, or in one whose
    index is the start of this one's.
    """

    key: str
    plural: str
    title: str
    labels: dict[str, str]
    columns: tuple[Column, ...]
    alerts: tuple[Alert, ...] = ()

    @property
    def indexes(self) -> tuple[str, ...]:
        return mibs.indexes(self.columns[0].name)

    def fill(self, text: str, placeholder: Callable[[str], str]) -> str:
        """Puts a monitoring system's own placeholder where the text names a label."""

        def replace(match: re.Match[str]) -> str:
            if match[1] not in self.labels:
                raise mibs.MibError(f"{match[1]} is no label of {self.key}")
            return placeholder(match[1])

        return re.sub(r"\{(\w+)\}", replace, text.replace("{it}", self.title))
