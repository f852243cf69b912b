"""Runs every kind of fault in turn against one agent for MINUTES (30), and fails unless its memory, threads and descriptors stay flat."""
import random
import signal
import statistics
import subprocess
import sys
import time

from machine import large
from stand import AGENT, Stand, Usage, wait_until


def cycle(stand: Stand, chance: random.Random, number: int) -> Usage:
    """Returns the usage once all is well again."""
    barcodes = "TU"[number % 2]
    stand.become(large(barcodes=barcodes, hung=set(chance.sample(range(1000), 500))))
    wait_until(lambda: list(stand.column("scsiLuStatus.1").values()).count("unknown") == 500)
    for step in range(6):
        stand.become(large(barcodes=barcodes, pulled=set(chance.sample(range(1000), 100)), hot=step % 2 == 0))
        stand.timed_walk("scsiLuTable", "entStateTable")
        time.sleep(1.5)

    stand.master.send_signal(signal.SIGSTOP)
    time.sleep(3)
    stand.master.kill()
    stand.master.wait()
    stand.start_master()
    stand.agent.send_signal(signal.SIGHUP)
    stand.wait_for_answer()
    stand.run("snmpset", "scsiInstAlias.1", "s", f"cycle{number}")
    subprocess.run([AGENT, "doctor", "--config", "/dev/null", "--socket", f"{stand.folder}/master"], stdout=subprocess.DEVNULL, timeout=60)

    stand.become(large(barcodes=barcodes))
    wait_until(lambda: list(stand.column("cpqFcaPhyDrvCondition").values()).count("ok") == 1000)
    samples = []
    for _ in range(10):
        time.sleep(0.5)
        samples.append(stand.usage())
    return Usage(*map(min, zip(*samples)))


def main(minutes: float = 30) -> int:
    with Stand() as stand:
        stand.serve(large(), "--poll", "2")
        chance, deadline, cycles = random.Random(7), time.monotonic() + minutes * 60, list[Usage]()
        while time.monotonic() < deadline or len(cycles) < 4:
            cycles.append(cycle(stand, chance, len(cycles)))
            print(f"cycle {len(cycles)}: {cycles[-1].megabytes:.1f} MB, {cycles[-1].threads} threads, {cycles[-1].descriptors} descriptors", flush=True)
        assert "internal error" not in stand.log("agent") and stand.stop_agent() < 2

    # The first quarter fills the trap queues.
    quarter = len(cycles) // 4
    early, late = (Usage(*map(statistics.median, zip(*part))) for part in (cycles[quarter:2 * quarter], cycles[-quarter:]))
    print(f"{len(cycles)} cycles. From the second quarter to the last: {early.megabytes:.1f} to {late.megabytes:.1f} MB, "
          f"{early.threads:g} to {late.threads:g} threads, {early.descriptors:g} to {late.descriptors:g} descriptors")
    return 0 if late.megabytes <= early.megabytes * 1.1 and late.threads <= early.threads + 1 and late.descriptors <= early.descriptors + 1 else 1


if __name__ == "__main__":
    sys.exit(main(*map(float, sys.argv[1:])))
