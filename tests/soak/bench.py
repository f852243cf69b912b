"""Measures speed and memory, and prints each figure beside its target. A miss is marked, and is no failure: machines differ."""
import json
import statistics
import subprocess
import sys
import time

from machine import large
from stand import AGENT, ROOT, Stand

SUBTREES = ("scsiMIB", "cpqFibreArray", "smlRoot")
ALL_SUBTREES = (*SUBTREES, "cpqSsStorageSys", "entityMIB", "entitySensorMIB", "entityStateMIB", "fcmgmt")


def show(what: str, value: float, target: float, unit: str) -> None:
    print(f"{what:62}{value:9.2f} {unit:3} target {target:g}{'' if value <= target else '  MISSED'}", flush=True)


def compare() -> None:
    harness = ROOT / "tools/bench/compare-walk"
    command = f"{AGENT} run --config /dev/null --mock large --socket {{socket}} --state-dir {{state}}"
    *table, last = subprocess.run([sys.executable, "-B", harness, command], stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
    print(*table, sep="\n")
    show("Walk time, against the bare C subagent", json.loads(last)["wall_vs_floor"], 1.05, "x")
    show("CPU for that walk, against net-snmp's library", json.loads(last)["cpu_vs_peer"], 0.6, "x")


def start() -> None:
    for mock, target in (("demo", 200), ("large", 2000)):
        times = []
        for _ in range(7):
            with Stand() as stand:
                times.append(stand.serve(mock))
        show(f"Start to first answer on {mock}", statistics.median(times) * 1000, target, "ms")


def polls() -> None:
    """The slowest answer is taken over scans that follow one another without a pause."""
    for mock, target in (("demo", 25), ("large", 56)):
        with Stand() as stand:
            stand.serve(mock, "--poll", "1")
            answers = []
            for _ in range(2):
                stand.timed_walk(*ALL_SUBTREES)
                deadline = time.monotonic() + 61  # A poll is due on the first 200 ms tick after its second.
                while time.monotonic() < deadline:
                    answers.append(stand.probe() or 3)
                    time.sleep(0.003)
            show(f"Peak memory on {mock}, after two walks and 100 polls", stand.usage().peak_megabytes, target, "MB")
            if mock == "large":
                show(f"Slowest of {len(answers)} answers during those polls", max(answers) * 1000, 50, "ms")


def idle() -> None:
    with Stand() as stand:
        stand.serve("large")
        time.sleep(5)
        before = stand.usage().cpu_seconds
        time.sleep(120)
        show("CPU on large while nobody asks, over four default polls", (stand.usage().cpu_seconds - before) / 120 * 100, 1, "%")


def time_a_scan(mock: str) -> float:
    command = [AGENT, "walk", "cpqFcaMibRevMajor", "--config", "/dev/null", "--mock", mock]
    began = time.monotonic()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.monotonic() - began


def scale() -> None:
    """The two sizes scan in turns, because the machine's speed drifts by more than the target's margin."""
    with Stand() as small, Stand() as big:
        small_mock, big_mock = small.become(large(1)), big.become(large(10))
        rounds = []
        for _ in range(7):
            once = statistics.median(time_a_scan(small_mock) for _ in range(5))
            rounds.append((once, time_a_scan(big_mock)))
        print("Scans:", ", ".join(f"{once:.2f} and {tenfold:.2f} s" for once, tenfold in rounds), flush=True)
        show("Ten times large: scan time", statistics.median(tenfold / once for once, tenfold in rounds), 12, "x")

        figures = []
        for stand, mock, walk_count in ((small, small_mock, 11), (big, big_mock, 3)):
            stand.serve(mock)
            walks = [stand.timed_walk("scsiLuTable", "cpqFcaPhyDrvTable") for _ in range(walk_count)]
            megabytes = stand.usage().peak_megabytes
            seconds_a_value = statistics.median(seconds / values for values, seconds in walks)
            print(f"{megabytes:.0f} MB, a value {seconds_a_value * 1e6:.1f} us", flush=True)
            figures.append((megabytes, seconds_a_value))
    for what, once, tenfold, target in zip(("memory", "time for a value"), *figures, (12, 1.2)):
        show(f"Ten times large: {what}", tenfold / once, target, "x")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (start, polls, idle, scale, compare)}
    for name in sys.argv[1:] or parts:
        parts[name]()
