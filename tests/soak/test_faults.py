"""Faults, against the published binary and a real snmpd. Each check prints what it measured."""
import os
import random
import signal
import socket
import subprocess
import sys
import time
import unittest
from statistics import median
from collections import Counter

from machine import large, serial
from stand import AGENT, Stand, wait_until

EVEN, ODD = range(0, 1000, 2), range(1, 1000, 2)


def note(text: str) -> None:
    print(f"\n    {text}", end=" ", file=sys.stderr, flush=True)


class FaultTest(unittest.TestCase):
    def setUp(self) -> None:
        self.stand = self.enterContext(Stand())


class HungDisks(FaultTest):
    def conditions(self, disks: range) -> set[str]:
        serials, conditions = self.stand.column("cpqFcaPhyDrvSerialNum"), self.stand.column("cpqFcaPhyDrvCondition")
        wanted = set(map(serial, disks))
        return {conditions.get(row, "moved") for row in serials if serials[row] in wanted}

    def walk_against_a_sound_machine(self) -> float:
        """The two walk in turns, because the same walk can take three times as long a minute later."""
        with Stand() as sound:
            sound.serve(large(), "--poll", "2")
            return median(self.stand.timed_walk("scsiLuTable")[1] / sound.timed_walk("scsiLuTable")[1] for _ in range(15))

    def test_half_of_the_disks_hang_and_recover(self) -> None:
        self.stand.serve(large(), "--poll", "2")
        sound = self.stand.usage()
        self.stand.become(large(hung=EVEN))
        unknown = wait_until(lambda: self.conditions(EVEN) == {"other"})
        self.assertEqual({"ok"}, self.conditions(ODD))
        counts = self.stand.column("scsiLuInCommands.1")
        wait_until(lambda: sum(counts[unit] != count for unit, count in self.stand.column("scsiLuInCommands.1").items()) >= 1000, seconds=30)
        hung, slowdown = self.stand.usage(), self.walk_against_a_sound_machine()
        self.assertLess(slowdown, 1.5)
        self.assertLessEqual(hung.threads, 1024 + sound.threads)
        self.assertLessEqual(hung.descriptors, 1024 + sound.descriptors)

        self.stand.become(large())
        recovery = wait_until(lambda: self.conditions(range(1000)) == {"ok"})
        wait_until(lambda: self.stand.usage().threads <= sound.threads + 2)
        self.stand.become(large(hung=EVEN))
        wait_until(lambda: self.stand.usage().threads > 900)
        ending = self.stand.stop_agent()
        note(f"unknown in {unknown:.1f} s, ok again in {recovery:.1f} s; walks {slowdown:.2f}x; {hung.threads} threads, {hung.megabytes:.0f} MB; SIGTERM {ending:.2f} s")
        self.assertLess(ending, 2)


class Crashes(FaultTest):
    def test_200_kills_lose_no_acknowledged_set_and_move_no_index(self) -> None:
        chance, acknowledged, sets = random.Random(7), 0, 0
        indexes: dict[str, str] = {}

        def machine(round_number: int) -> dict[str, object]:
            """New disks keep the index file being written, and the old ones change their addresses."""
            disks = chance.sample(range(round_number + 10), 10)
            return {"devices": [{"type": "disk", "vendor": "V", "product": f"D{disk}", "serial": serial(disk), "paths": [{"address": f"0:0:{at}:0"}]} for at, disk in enumerate(disks)]}

        self.stand.serve(machine(0), "--poll", "0.5")
        self.stand.run("snmpset", "scsiInstAlias.1", "s", "0")
        for round_number in range(200):
            # Each SET's number is printed once it is acknowledged.
            setter = subprocess.Popen(["sh", "-c", f'n={acknowledged}; while n=$((n + 1)); "$@" $n >/dev/null 2>&1; do echo $n; done', "-",
                                       *self.stand.snmp("snmpset", "-t0.5", "scsiInstAlias.1", "s")], env=self.stand.environment, stdout=subprocess.PIPE, text=True)
            mock = self.stand.become(machine(round_number))
            time.sleep(chance.uniform(0, 0.7))
            victim = chance.choice([self.stand.agent, self.stand.master])
            victim.kill()
            victim.wait()
            done = setter.communicate(timeout=30)[0].split()
            acknowledged, sets = int(done[-1]) if done else acknowledged, sets + len(done)
            if victim is self.stand.agent:
                self.stand.start_agent(mock, "--poll", "0.5")
            if self.stand.master.poll() is not None:
                self.stand.start_master()
            self.stand.wait_for_answer()

            # The one that was under way may have been stored too.
            stored = int(self.stand.column("scsiInstAlias")["1"])
            self.assertIn(stored, (acknowledged, acknowledged + 1), f"round {round_number}")
            acknowledged = stored
            for index, disk in self.stand.column("scsiLuProductId").items():
                self.assertEqual(index, indexes.setdefault(disk, index), f"round {round_number}")
        note(f"{sets} SETs acknowledged; {len(indexes)} disks")
        self.assertEqual(len(indexes), len(set(indexes.values())))
        self.assertGreater(sets, 200)
        self.assertNotIn("damaged", self.stand.log("agent"))


class Storms(FaultTest):
    def test_10000_changes_during_walks_with_a_master_that_stops_reading(self) -> None:
        self.stand.serve(large(slots=7000), "--poll", "1")
        values = self.stand.timed_walk("smlRoot")[0]
        self.stand.become(large(slots=7000, barcodes="U"))
        while "dropped so far" not in self.stand.log("agent"):
            self.assertEqual(values, self.stand.timed_walk("smlRoot")[0])
        before = self.stand.usage()

        self.stand.master.send_signal(signal.SIGSTOP)
        for letter in "VWX":
            self.stand.become(large(slots=7000, barcodes=letter, hot=True))
            time.sleep(12)
        during = self.stand.usage()
        self.stand.master.send_signal(signal.SIGCONT)
        self.stand.wait_for_answer()
        wait_until(lambda: "cpqSsExTempSensorStatusChange" in self.stand.log("traps"))
        note(f"{before.megabytes:.0f} MB with the queue full, {during.megabytes:.0f} MB after 33,600 more changes")
        self.assertIn("32768 dropped so far", self.stand.log("agent"))
        self.assertLess(during.megabytes, before.megabytes * 1.25)

    def test_a_fault_from_while_snmpd_was_down_is_sent_once_when_it_is_back(self) -> None:
        self.stand.serve(large(), "--poll", "1")
        self.stand.master.kill()
        self.stand.master.wait()
        self.stand.become(large(hot=True))
        wait_until(lambda: "above its limit" in self.stand.log("agent"))
        self.stand.start_master()
        wait_until(lambda: "cpqSsExTempSensorStatusChange" in self.stand.log("traps"))
        time.sleep(3)
        self.assertEqual(1, self.stand.log("traps").count("cpqSsExTempSensorStatusChange"))


class Churn(FaultTest):
    def test_hot_plug_never_breaks_a_walks_order_or_its_indexes(self) -> None:
        self.stand.serve(large(), "--poll", "0.5")
        chance, rows, sizes = random.Random(7), self.stand.column("scsiLuIdValue.1"), Counter[int]()
        for _ in range(30):
            self.stand.become(large(pulled=set(chance.sample(range(1000), chance.randrange(300)))))
            self.stand.timed_walk("scsiDscLunTable", "entPhysicalContainsTable")
            now = self.stand.column("scsiLuIdValue.1")
            self.assertLessEqual(now.items(), rows.items())
            sizes[len(now)] += 1
        self.assertGreater(len(sizes), 10)


class Limits(FaultTest):
    def test_input_past_a_limit_is_refused_quickly_under_a_cap_on_memory(self) -> None:
        folder, capped = self.stand.folder, os.environ | {"DOTNET_GCHeapHardLimit": f"{48 << 20:x}"}
        for name in ("huge", "state/indexes.json", "capture/devices/0-0-0-0/inquiry.hex"):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with open(folder / name, "wb") as file:
                file.truncate(8 << 30)
        (folder / "deep").write_text('{"files":' + "[" * 1_000_000)
        (folder / "slots").write_text('{"devices": [{"type": "changer", "vendor": "", "product": "", "paths": [{"address": "0:0:0:0"}], "library": {"slots": 2000000000}}]}')
        for options, message in ((f"--mock {folder}/huge", "larger than the limit"), ("--mock /dev/zero", "larger than the limit"), (f"--mock {folder}/deep", "deep:1"),
                                 (f"--mock {folder}/slots", "at most 64000 slots"), (f"--mock demo --config {folder}/huge", "larger than the limit"),
                                 (f"--mock demo --state-dir {folder}/state", "up to 64 MiB"), (f"--replay {folder}/capture", "larger than the limit"),
                                 (f"1{'.1' * 128} --mock demo", "neither an OID")):
            with self.subTest(options[:60]):
                done = subprocess.run([AGENT, "walk", *options.split()], env=capped, capture_output=True, text=True, timeout=2)
                self.assertIn(message, done.stderr)
                self.assertIn(done.returncode, (0, 1, 2))

    def test_a_master_that_announces_a_huge_PDU_is_dropped_and_the_agent_goes_on(self) -> None:
        with socket.socket(socket.AF_UNIX) as master:
            master.bind(f"{self.stand.folder}/rogue")
            master.listen()
            master.settimeout(5)
            self.stand.environment["DOTNET_GCHeapHardLimit"] = f"{48 << 20:x}"
            self.stand.start("agent", AGENT, "run", "--config", "/dev/null", "--mock", "demo", "--socket", f"{self.stand.folder}/rogue")
            with master.accept()[0] as session:
                session.sendall(bytes.fromhex("01050000" + "00" * 12 + "fcffff7f"))
                master.accept()[0].close()
        wait_until(lambda: "2147483644" in self.stand.log("agent"), seconds=2)
