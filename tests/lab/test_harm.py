# lab: --with none
"""What the agent's own commands must not do to a device, on the real kernel."""
import subprocess
import time
from pathlib import Path

from rig import ROOT, LabTest, shell, wait_until

SCSI_DEBUG = Path("/sys/bus/pseudo/drivers/scsi_debug")
LOG_ABORTS_AND_RESETS = 0x2000  # Of scsi_debug's "opts".
JIFFIES_A_SECOND = 250


def in_lab_shell(command: str) -> str:
    return shell(f"set -e; . {ROOT}/tools/lab/guest/functions; {command}")


def kernel_log() -> str:
    return shell("dmesg")


class Device:
    """A SCSI device as sysfs shows it, which sends it no command."""

    def __init__(self, product: str) -> None:
        wait_until(lambda: shell(f"scsi-node {product} || true"))
        node = Path(shell(f"scsi-node {product}"))
        self.folder = Path("/sys/class/scsi_generic") / node.name / "device"

    def read(self, name: str) -> str:
        return (self.folder / name).read_text().strip()

    def write(self, name: str, value: object) -> None:
        (self.folder / name).write_text(f"{value}")

    def commands_sent(self) -> int:
        return int(self.read("iorequest_cnt"), 16)

    def commands_done(self) -> int:
        return int(self.read("iodone_cnt"), 16)

    def wait_for_silence(self, seconds: float) -> None:
        """Returns once no new command has been sent for that long."""
        def is_silent() -> bool:
            sent = self.commands_sent()
            time.sleep(seconds)
            return self.commands_sent() == sent

        wait_until(is_silent)


class HarmTest(LabTest):
    def add_scsi_debug(self, *parameters: str) -> Device:
        def unload() -> bool:
            """It fails while a command is in flight."""
            return subprocess.run(["modprobe", "--remove", "scsi_debug"], capture_output=True).returncode == 0

        shell(f"dmesg --clear; modprobe scsi_debug {' '.join(parameters)}")
        self.addCleanup(wait_until, unload, seconds=120)
        return Device("scsi_debug")

    def start_polling(self, product: str, poll: int = 1) -> subprocess.Popen[bytes]:
        """Returns once the product is served. --poll shortens every interval, which is the worst case for a device."""
        agent = self.start("agent", *self.agent_command(poll))
        wait_until(lambda: self.serves(product))
        return agent

    def serves(self, product: str) -> bool:
        return any(served.startswith(product) for served in self.column("scsiLuProductId.1").values())


class SlowTapeDrive(HarmTest):
    def start_slow_command(self, seconds: int) -> tuple[Device, float]:
        """A drive with a command of the agent's in flight, and when that was sent."""
        shell("modprobe st")
        drive = self.add_scsi_debug("ptype=1", "delay=0", f"opts={LOG_ABORTS_AND_RESETS}")
        # The drive reports its power-on to the first command at once, whatever the delay.
        shell("sg_turs $(scsi-node scsi_debug) >/dev/null 2>&1 || true")
        (SCSI_DEBUG / "delay").write_text(f"{seconds * JIFFIES_A_SECOND}")
        self.start("agent", *self.agent_command())

        def is_waiting() -> bool:
            """INQUIRY is not delayed, so a command that is still in flight after a second is the slow one."""
            sent = drive.commands_sent()
            was_busy = drive.read("device_busy") == "1"
            time.sleep(1)
            return was_busy and drive.read("device_busy") == "1" and drive.commands_sent() == sent

        wait_until(is_waiting)
        return drive, time.monotonic() - 1

    def test_a_command_that_takes_20_seconds_is_neither_aborted_nor_followed_by_a_reset(self) -> None:
        drive, sent_at = self.start_slow_command(seconds=20)
        done = drive.commands_done()
        wait_until(lambda: drive.commands_done() > done, seconds=30)
        self.assertNotRegex(kernel_log(), r"scsi_debug_(abort|\w+_reset)")
        self.assertGreater(time.monotonic() - sent_at, 15, "the command was not slow")

    def test_a_command_that_hangs_is_given_up_after_a_minute(self) -> None:
        """Until then, the kernel's error handling for every other device on the adapter has to wait."""
        _, sent_at = self.start_slow_command(seconds=80)
        wait_until(lambda: "scsi_debug_abort" in kernel_log(), seconds=72)
        self.assertGreater(time.monotonic() - sent_at, 55)


class SleepingDisk(HarmTest):
    IDLE_SECONDS = 4

    def test_a_disk_goes_to_sleep_and_stays_asleep_through_polls_and_a_restart(self) -> None:
        disk = self.add_scsi_debug("delay=0")
        agent = self.start_polling("scsi_debug")
        disk.write("power/autosuspend_delay_ms", self.IDLE_SECONDS * 1000)
        disk.write("power/control", "auto")
        wait_until(lambda: disk.read("power/runtime_status") == "suspended", seconds=5 * self.IDLE_SECONDS)
        awake_milliseconds = disk.read("power/runtime_active_time")
        sent = disk.commands_sent()

        # The agent waits for twice the idle time before it reads an idle disk.
        time.sleep(3 * self.IDLE_SECONDS)
        self.assertTrue(self.serves("scsi_debug"))
        agent.terminate()
        agent.wait()
        self.start_polling("scsi_debug")

        self.assertEqual("suspended", disk.read("power/runtime_status"))
        self.assertEqual(awake_milliseconds, disk.read("power/runtime_active_time"))
        self.assertEqual(sent, disk.commands_sent())


class UnitAttention(HarmTest):
    """Nothing but the agent sends these disks a command, so the kernel hears of a change through it or not at all."""

    def assert_kernel_hears(self, disk: Device, change: Path, value: int, message: str) -> None:
        # Between two readings: one that arrives within a reading can be missed, as docs/hardware-safety.md says.
        sent = disk.commands_sent()
        wait_until(lambda: disk.commands_sent() > sent)
        disk.wait_for_silence(0.3)
        shell("dmesg --clear")
        change.write_text(f"{value}")
        wait_until(lambda: message in kernel_log(), seconds=15)

    def test_a_changed_capacity_reaches_the_kernel(self) -> None:
        disk = self.add_scsi_debug("delay=0")
        self.start_polling("scsi_debug", poll=2)
        self.assert_kernel_hears(disk, SCSI_DEBUG / "virtual_gb", 1, "Capacity data has changed")

    def test_a_changed_access_state_reaches_the_kernel_from_a_disk_that_would_give_it_to_request_sense(self) -> None:
        """LIO does that, as SPC asks. scsi_debug keeps a unit attention for the next command."""
        in_lab_shell("modprobe -a target_core_file tcm_loop; lio_file_disk alua_disk 31415926")
        in_lab_shell("lio_loopback naa.5001405000000a10 naa.5001405000000a11 fileio_0/alua_disk")
        disk = Device("alua_disk")
        self.addCleanup(disk.write, "delete", 1)
        self.start_polling("alua_disk", poll=2)

        port_group = Path("/sys/kernel/config/target/core/fileio_0/alua_disk/alua/default_tg_pt_gp")
        not_optimized = 1
        message = "Asymmetric access state changed"
        self.assert_kernel_hears(disk, port_group / "alua_access_state", not_optimized, message)
