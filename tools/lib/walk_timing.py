"""The walk that the benchmarks time."""
import time
from collections.abc import Sequence
from typing import NamedTuple

from mib_facts import load
from snmp_rig import Rig

TIMED_MODULES = ("SCSI-MIB", "CPQFCA-MIB", "SNIA-SML-MIB")


class WalkCost(NamedTuple):
    seconds: float
    cpu_seconds: float  # The subagent's alone.


def timed_subtrees() -> list[str]:
    return [load(name).subtree for name in TIMED_MODULES]


def time_walk(rig: Rig, subtrees: Sequence[str]) -> WalkCost:
    cpu_before = rig.subagent_cpu_seconds()
    start = time.perf_counter()
    for subtree in subtrees:
        rig.walk_text(subtree)
    return WalkCost(time.perf_counter() - start, rig.subagent_cpu_seconds() - cpu_before)
