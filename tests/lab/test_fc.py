"""The two FCoE ports, against sysfs."""
from pathlib import Path

from rig import LabTest, shell, wait_until

HOSTS = sorted(Path("/sys/class/fc_host").iterdir())


def read(host: Path, name: str) -> str:
    return (host / name).read_text().strip()


class Ports(LabTest):
    def test_the_walk_equals_sysfs(self) -> None:
        counts = {"ifHCInOctets": ("rx_words", 4), "ifHCOutOctets": ("tx_words", 4), "fcmPortClass3RxFrames": ("rx_frames", 1),
                  "fcmPortClass3TxFrames": ("tx_frames", 1), "fcmPortLinkFailures": ("link_failure_count", 1), "fcmPortInvalidCRCs": ("invalid_crc_count", 1)}
        before = {(host, file): int(read(host, f"statistics/{file}"), 16) for host in HOSTS for file, _ in counts.values()}
        self.start_agent()
        for host, peer in zip(HOSTS, reversed(HOSTS)):
            port = self.index_of("fcmPortWwn", read(host, "port_name")[2:], hexadecimal=True)
            self.assertEqual((read(host, "node_name")[2:], read(host, "port_id")[2:]), (self.column("fcmPortNodeWwn", True)[port], self.column("ifPhysAddress", True)[port]))
            self.assertEqual(("fibreChannel", "up", "10000", "2112"), tuple(self.column(name)[port] for name in ("ifType", "ifOperStatus", "ifHighSpeed", "ifMtu")))
            for column, (file, scale) in counts.items():
                served = int(self.column(column)[port])
                self.assertIn(served, range(before[host, file] * scale, int(read(host, f"statistics/{file}"), 16) * scale + 1), column)
            link = self.index_of("fcmLinkEnd1PortWwn", read(host, "port_name")[2:], hexadecimal=True)
            self.assertEqual(read(peer, "port_name")[2:], self.column("fcmLinkEnd2PortWwn", True)[link])
        self.assertEqual({}, self.column("fcmPortLossofSignals"), "FCoE does not keep it")
        self.assertEqual(["1250000"] * 2, list(self.column("connUnitPortSpeed").values()))

    def test_a_link_that_drops_gives_each_trap_once_for_each_of_its_ends(self) -> None:
        self.start_agent()
        self.addCleanup(wait_until, lambda: shell("cat /sys/class/fc_remote_ports/*/port_state /sys/class/fc_host/*/port_state | sort -u") == "Online")
        self.addCleanup(shell, "ip link set fc0 up")
        shell("ip link set fc0 down")
        names = ("linkDown", "cpqFca3HostCntlrStatusChange", "connUnitPortStatusChange")
        wait_until(lambda: all(len(self.traps(name)) >= 2 for name in names) and "unknown" in self.column("scsiLuStatus.1").values())
        self.assertEqual([2, 2, 2], [len(self.traps(name)) for name in names])
        self.assertEqual((["0", "0"], {}), (list(self.column("connUnitPortSpeed").values()), self.column("fcmLinkEnd2PortWwn")))
        self.assertEqual(1, sum(status != "available" for status in self.column("scsiLuStatus.1").values()), "only the disk behind it")
        shell("ip link set fc0 up")
        wait_until(lambda: len(self.traps("linkUp")) == 2 and set(self.column("scsiLuStatus.1").values()) == {"available"})
