"""Hardware, disks and clocks that misbehave, on the real kernel."""
import os
import subprocess
import time

from rig import CLIENT, LabTest, shell, wait_until

SCSI_DEBUG = "/sys/bus/pseudo/drivers/scsi_debug"


class Faults(LabTest):
    def statuses(self, product: str) -> set[str]:
        products, statuses = self.column("scsiLuProductId.1"), self.column("scsiLuStatus.1")
        return {statuses[unit] for unit in products if products[unit].startswith(product)}

    def set_alias(self, text: str) -> str:
        done = subprocess.run(["snmpset", *CLIENT, "scsiInstAlias.1", "s", text], env=self.environment, capture_output=True, text=True)
        return done.stdout + done.stderr

    def test_a_hung_enclosure_and_then_disks_that_time_out_hold_up_nothing_else(self) -> None:
        agent = self.start_agent()
        self.addCleanup(shell, f"echo 0 >{SCSI_DEBUG}/opts; kill -CONT $(</run/lab/ses-handler.pid)")
        shell("kill -STOP $(</run/lab/ses-handler.pid)")
        wait_until(lambda: self.statuses("JBOD") == {"unknown"})
        shell(f"echo 4 >{SCSI_DEBUG}/opts; echo -1 >{SCSI_DEBUG}/every_nth")
        wait_until(lambda: self.statuses("scsi_debug") == {"unknown"}, seconds=120)
        unit = self.index_of("scsiLuProductId.1", "lio_ram")
        written = self.column("scsiLuWrittenMegaBytes")[unit]
        shell("dd if=/dev/zero of=$(scsi-node --block lio_ram) bs=1M count=2 oflag=direct status=none")
        wait_until(lambda: self.column("scsiLuWrittenMegaBytes")[unit] != written, seconds=20)
        self.assertEqual({"available"}, self.statuses("lio_"))
        self.assertLess(max(len(os.listdir(f"/proc/{agent.pid}/{what}")) for what in ("task", "fd")), 60)

        shell(f"echo 0 >{SCSI_DEBUG}/opts; kill -CONT $(</run/lab/ses-handler.pid)")
        wait_until(lambda: self.statuses("") == {"available"}, seconds=180)

    def test_a_full_and_then_read_only_state_disk_fails_sets_and_nothing_else(self) -> None:
        state = self.folder / "state"
        shell(f"mkdir {state}; mount -t tmpfs -o size=256k none {state}")
        self.addCleanup(shell, f"umount -l {state}")
        agent = self.start_agent()
        self.assertIn("STRING: first", self.set_alias("first"))
        shell(f"cat /dev/zero >{state}/filler 2>/dev/null || true")
        self.assertIn("commitFailed", self.set_alias("second"))
        self.assertIn("No space left", self.log("agent"))
        rows = self.column("scsiLuProductId")
        agent.kill()
        agent.wait()

        shell(f"mount -o remount,ro {state}")
        self.start_agent()
        self.assertIn("commitFailed", self.set_alias("third"))
        self.assertEqual(("first", rows), (self.column("scsiInstAlias")["1"], self.column("scsiLuProductId")))
        shell(f"mount -o remount,rw {state}; rm {state}/filler")
        self.assertIn("STRING: fourth", self.set_alias("fourth"))

    def test_a_step_of_the_clock_changes_nothing(self) -> None:
        self.start_agent()
        wait_until(lambda: self.traps("cpqFca2PhyDrvStatusChange"))  # The worn NVMe drive's.
        unit, news = self.index_of("scsiLuProductId.1", "lio_ram"), (self.log("agent"), self.log("traps").count("snmpTrapOID"))
        for step in ("+400 days", "-800 days", "+400 days"):
            shell(f"date --set='{step}'")
            start, commands = time.monotonic(), self.column("scsiLuInCommands")[unit]
            wait_until(lambda: time.monotonic() > start + 4 and self.column("scsiLuInCommands")[unit] != commands, seconds=20)
        self.assertEqual(news, (self.log("agent"), self.log("traps").count("snmpTrapOID")))
