# lab: --with disks,tape,enclosure
"""What a manager sees first: one snmpwalk through snmpd, which shows the kernel's disks, library and enclosure."""
import re
import subprocess

from rig import CLIENT, LabTest, shell

SHOWN = ("scsiLuProductId", "cpqFcaPhyDrvSerialNum", "product-Name", "storageMediaLocation-PhysicalMedia-PhysicalLabel",
         "cpqSsChassisName", "cpqSsFanModuleStatus")


def serial_number(node: str) -> str:
    return shell(f"sg_vpd --page=sn {node}").split(":")[-1].strip()


class Walk(LabTest):
    def snmpwalk(self, subtree: str) -> list[str]:
        command = ["snmpwalk", "-OQs", *CLIENT, subtree]
        done = subprocess.run(command, env=self.environment, stdout=subprocess.PIPE, text=True, check=True)
        return done.stdout.splitlines()

    def test_snmpwalk_shows_the_disks_the_tape_library_and_the_enclosure(self) -> None:
        self.start_agent()
        subtrees = ("scsiMIB", "cpqFibreArray", "smlRoot", "cpqSsStorageSys")
        walk = [line for subtree in subtrees for line in self.snmpwalk(subtree)]

        def lines(name: str) -> list[str]:
            return [line for line in walk if line.startswith(f"{name}.") and line.partition(" = ")[2]]

        def values(name: str) -> list[str]:
            return [line.partition(" = ")[2] for line in lines(name)]

        print(f"\nFrom the {len(walk)} lines of snmpwalk:")
        for name in SHOWN:
            for line in lines(name):
                print(f"    {line}")

        products = shell("cat /sys/class/scsi_device/*/device/model").splitlines()
        self.assertCountEqual([product.strip() for product in products], values("scsiLuProductId"))

        disks = shell("scsi-node scsi_debug").split()
        self.assertEqual(4, len(disks))
        self.assertCountEqual(map(serial_number, disks), values("cpqFcaPhyDrvSerialNum"))

        barcodes = re.findall(r"VolumeTag ?= ?(\S+)", shell("mtx -f /dev/sch0 status"))
        self.assertEqual(4, len(barcodes))
        self.assertEqual(["tape_library"], values("product-Name"))
        self.assertCountEqual(barcodes, values("storageMediaLocation-PhysicalMedia-PhysicalLabel"))

        enclosure_id = shell("cat /sys/class/enclosure/*/id").removeprefix("0x")
        self.assertIn(f"JBOD-12 {enclosure_id}", values("cpqSsChassisName"))
        self.assertEqual(["ok", "ok", "notInstalled"], values("cpqSsFanModuleStatus"))
