"""The agent's list of problems, on which the alerts rest. It names no kind, so a new kind alerts as it is."""

from dataclasses import dataclass

from .model import Severity

DESCRIPTION = "alarmActiveDescription"
NUMBER = "alarmActiveIndex"
TOTAL = "alarmActiveStatsActiveCurrent"


@dataclass(frozen=True)
class Level:
    """The problems whose description starts with `state`. Together, `counts` say how many there are."""

    state: str
    severity: Severity
    counts: tuple[str, ...]
    minutes: int = 0

    @property
    def alert(self) -> str:
        return self.state.capitalize()


# The gravest first.
LEVELS = (
    Level("failed", Severity.CRITICAL, ("ituAlarmActiveStatsCriticalCurrent",)),
    Level("degraded", Severity.WARNING, ("ituAlarmActiveStatsMajorCurrent", "ituAlarmActiveStatsMinorCurrent")),
    # A device is unknown for a while after it is plugged in or the agent starts.
    Level("unknown", Severity.WARNING, ("ituAlarmActiveStatsIndeterminateCurrent",), minutes=15),
)

# They are served for as long as the agent is. A view can hide one of their two modules and not the other.
COUNTS = (TOTAL, *(count for level in LEVELS for count in level.counts))
