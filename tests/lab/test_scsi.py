"""SCSI-MIB against lsscsi, sg3_utils and the kernel's own files."""
import re
import subprocess
from pathlib import Path

from rig import AGENT, LabTest, shell, wait_until

TYPES = {"disk": "0", "tape": "1", "mediumx": "8", "storage": "12", "enclosu": "13"}
ISCSI_STATISTICS = Path("/sys/kernel/config/target/core/fileio_0/lio_iscsi/statistics/scsi_lu")


def names_of(node: str) -> list[str]:
    """The NAA designators of the unit itself, as sg_vpd reads them."""
    return re.findall(r"0x([0-9a-f]{16,32})", shell(f"sg_vpd --page=di_lu {node} || true"))


class Identities(LabTest):
    def test_units_agree_with_lsscsi_and_sg_vpd(self) -> None:
        self.start_agent()
        paths = [(TYPES[line[13:21].strip()], line[21:29].strip(), line[30:46].strip(), line[47:51].strip(), tuple(sorted(names_of(line.split()[-1]))))
                 for line in shell("lsscsi -g --no-nvme").splitlines()]
        columns = [self.column(f"scsiLu{name}.1") for name in ("PeripheralType", "VendorId", "ProductId", "RevisionId")]
        kinds, owners, values = self.column("scsiLuIdType"), self.column("scsiLuIdAssociation"), self.column("scsiLuIdValue", hexadecimal=True)

        def served_names(unit: str) -> tuple[str, ...]:
            names = (values[row] for row in values if row.startswith(unit + ".") and (kinds[row], owners[row]) == ("3", "0"))
            return tuple(sorted(name for name in names if name[0] in "2356"))  # sg_vpd prints no other format.

        self.assertCountEqual(set(paths), [(*(column[unit] for column in columns), served_names(unit)) for unit in columns[0]])
        self.assertEqual((len(paths), len(paths) - 1), (len(self.column("scsiDscLunLun")), len(columns[0])), "one unit has two paths")
        serials = {shell(f"sg_vpd --page=sn {line.split()[-1]}").split(":")[-1].strip() for line in shell("lsscsi -g --no-nvme | grep ' disk '").splitlines()}
        serials |= set(shell("cat /sys/class/nvme/*/serial").split())
        self.assertCountEqual(serials, self.column("cpqFcaPhyDrvSerialNum").values())
        self.assertEqual(tuple(names_of(shell("scsi-node lio_iscsi"))), served_names(self.index_of("scsiLuProductId.2", "lio_iscsi")))
        self.assertNotRegex(self.log("agent"), "warning.*tape_drive")

    def test_ports_have_their_transports_names(self) -> None:
        self.start_agent()
        initiators, targets = self.column("scsiIntrPortName", hexadecimal=True).values(), self.column("scsiDscTgtName", hexadecimal=True).values()
        self.assertEqual(len(shell("lsscsi --hosts --no-nvme").splitlines()), len(initiators))
        self.assertLessEqual({*shell("cut -c3- /sys/class/fc_host/*/port_name").split(), b"iqn.2001-04.com.example:initiator".hex()}, set(initiators))
        self.assertLessEqual({"2000020000000011", b"iqn.2001-04.com.example:lio,t,0x0001".hex()}, set(targets))
        self.assertLessEqual({"2000020000000010", "5001405000000101", b"iqn.2001-04.com.example:initiator".hex()},
                             set(self.column("scsiAttIntrPortName", hexadecimal=True).values()))

    def test_a_capture_replays_to_the_same_rows(self) -> None:
        def rows(source: str) -> list[str]:
            # The agent's own commands move the counts, and a capture's disks are read at every scan.
            moving = r"((Commands|Octets|Pkts|Frames|Objects|Elements|Time|LastChanged|UpdateRate)\.\S*) = .*"
            walk = re.sub(r"(alarmActive\w+)\.0\.11(\.\d+){11}", r"\1.TIME", shell(f"{AGENT} walk --state-dir /none {source}"))
            return [re.sub(moving, r"\1", line) for line in walk.splitlines()]

        shell(f"{AGENT} capture {self.folder}/capture")
        live = rows("")
        self.assertGreater(len(live), 1000)
        self.assertEqual(set(), set(live) ^ set(rows(f"--replay {self.folder}/capture")))


class Changes(LabTest):
    def test_iscsi_io_moves_the_counters_at_both_ends(self) -> None:
        self.start_agent()
        port = self.index_of("scsiTgtPortName.2", "iqn.2001-04.com.example:lio,t,0x0001")
        acl = self.index_of("scsiAuthIntrName", "iqn.2001-04.com.example:initiator")
        exported, attached = self.index_of("scsiLuProductId.2", "lio_iscsi"), self.index_of("scsiLuProductId.1", "lio_iscsi")
        cells = [("scsiLu", exported), ("scsiLu", attached), ("scsiTgtPort", port), ("scsiAuthIntr", acl)]

        def written() -> list[int]:
            return [int(self.column(f"{table}WrittenMegaBytes")[row]) for table, row in cells]

        before = written()
        shell("dd if=/dev/zero of=$(scsi-node --block lio_iscsi) bs=1M count=8 oflag=direct status=none")
        wait_until(lambda: written() == [count + 8 for count in before])
        self.assertEqual(int((ISCSI_STATISTICS / "write_mbytes").read_text()), written()[0])

    def test_an_unplugged_disk_leaves_and_returns_with_its_index(self) -> None:
        self.start_agent(poll=3600)  # Only a uevent can bring the change in time.
        [name] = names_of("/dev/sg1")
        unit, before = self.index_of("scsiLuWwnName.1", name, hexadecimal=True), self.column("cpqFcaPhyDrvSerialNum")
        with open("/dev/sg1", "rb"):  # Held open, so that the disk returns under another sg number.
            shell("echo 1 >/sys/class/scsi_device/1:0:0:0/device/delete")
            wait_until(lambda: unit not in self.column("scsiLuStatus"))
            shell("echo '- - -' >/sys/class/scsi_host/host1/scan")
        wait_until(lambda: self.column("scsiLuStatus").get(unit) == "available")
        self.assertEqual((unit, before), (self.index_of("scsiLuWwnName.1", name, hexadecimal=True), self.column("cpqFcaPhyDrvSerialNum")))
        wait_until(lambda: re.search(f"(?s)scsiLuStatus.{unit} = INTEGER: notAvailable.*scsiLuStatus.{unit} = INTEGER: available", self.log("traps")))

    def test_a_hung_enclosure_turns_unknown_alone_and_does_not_block_shutdown(self) -> None:
        agent = self.start_agent()
        enclosure = self.index_of("scsiLuPeripheralType.1", "13")
        shell("kill -STOP $(</run/lab/ses-handler.pid)")
        self.addCleanup(shell, "kill -CONT $(</run/lab/ses-handler.pid)")
        wait_until(lambda: self.column("scsiLuStatus")[enclosure] == "unknown")
        self.assertEqual([enclosure], [unit for unit, status in self.column("scsiLuStatus.1").items() if status != "available"])
        agent.terminate()
        self.assertEqual(0, agent.wait(timeout=15))


class Safety(LabTest):
    def test_a_disk_that_is_limited_to_inquiry_keeps_its_unit_attention(self) -> None:
        shell("sg_reset -d /dev/sg0")
        sent = self.sent_by_walk("0:0:0:0", "APPLIANCE_AGENT_DEVICES_INQUIRY_ONLY=sda")
        self.assertEqual({"12 00 00", "12 01 00", "12 01 80", "12 01 83"}, {" ".join(cdb[:3]) for cdb in sent})
        self.assertEqual(6, subprocess.run(["sg_turs", "/dev/sg0"], capture_output=True).returncode)

    def test_a_drive_that_is_open_exclusively_is_no_fault(self) -> None:
        node = shell("scsi-node tape_drive").split()[0]
        self.start("holder", "python3", "-c", f"import os, time; os.open('{node}', os.O_RDWR | os.O_EXCL); print('held', flush=True); time.sleep(600)")
        wait_until(lambda: "held" in self.log("holder"))
        self.start_agent()
        self.assertNotRegex(self.log("agent"), "warning.*tape_drive")

    def test_the_agent_leaves_a_drive_free_to_be_opened_exclusively(self) -> None:
        self.start_agent()
        opener = f"import os; os.open('{shell('scsi-node tape_drive').split()[0]}', os.O_RDWR | os.O_EXCL | os.O_NONBLOCK)"
        self.assertEqual("opened", shell(f'for try in 1 2 3 4 5; do python3 -c "{opener}" && echo opened && break; done'))

    def test_a_node_that_leads_to_another_device_gets_no_command(self) -> None:
        node, other, *_ = shell("ls /dev/sg*").split()
        shell(f"mount --bind {other} {node}")
        self.addCleanup(shell, f"umount {node}")
        self.assertIn(f"{node} leads to another device", shell(f"{AGENT} status --scan --state-dir /none || true"))

    def test_missing_permissions_are_named_with_their_fix(self) -> None:
        shell(f"cp {AGENT} {self.folder}/agent")
        self.start("agent", f"{self.folder}/agent", *self.agent_command()[1:], user="nobody")
        wait_until(lambda: all(part in self.log("agent") for part in ("agentXPerms", "permission denied on /dev/sg", "--state-dir")))
        (self.folder / "master").chmod(0o777)
        wait_until(lambda: "scsi_debug" in self.column("scsiLuProductId").values())
        self.assertEqual({"unknown"}, set(self.column("scsiLuStatus.1").values()))
        self.assertEqual(1, self.log("agent").count("permission denied on /dev/sg"))
