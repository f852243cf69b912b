"""The published binary behind a real snmpd, inside the lab's guest."""
import os
import re
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
AGENT = str(ROOT / "artifacts" / "appliance-agent")
CLIENT = ["-v2c", "-c", "lab", "-t", "20", "127.0.0.1:16100"]


def shell(command: str) -> str:
    return subprocess.run(["bash", "-c", command], check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def wait_until(condition: Callable[[], object], seconds: float = 60) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"not within {seconds} s")
        time.sleep(0.2)


class LabTest(unittest.TestCase):
    """Gives each test snmpd, snmptrapd and an empty state directory."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder.chmod(0o755)
        (self.folder / "snmp" / "cert_indexes").mkdir(parents=True)
        self.environment = os.environ | {"MIBDIRS": str(ROOT / "mibs"), "MIBS": "ALL", "SNMPCONFPATH": "/none", "SNMP_PERSISTENT_DIR": f"{self.folder}/snmp"}
        (self.folder / "traps.conf").write_text("disableAuthorization yes\n")
        (self.folder / "master.conf").write_text(
            f"agentaddress udp:{CLIENT[-1]}\nmaster agentx\nagentXSocket {self.folder}/master\nrwcommunity lab 127.0.0.1\ntrap2sink 127.0.0.1:16200 lab\n")
        self.start("traps", "snmptrapd", "-f", "-Lo", "-X", "-C", "-c", f"{self.folder}/traps.conf", "udp:127.0.0.1:16200")
        self.start("snmpd", "snmpd", "-f", "-Lo", "-C", "-I", "-smux", "-c", f"{self.folder}/master.conf")
        wait_until(lambda: "NET-SNMP version" in self.log("snmpd") and "NET-SNMP version" in self.log("traps"))

    def start(self, log: str, *command: str, user: str | None = None) -> subprocess.Popen[bytes]:
        with open(self.folder / f"{log}.log", "ab") as output:
            process = subprocess.Popen(command, env=self.environment, stdout=output, stderr=output, user=user, extra_groups=[] if user else None,
                                       group="nogroup" if user else None)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def agent_command(self, poll: int = 1) -> list[str]:
        return [AGENT, "run", "--config", "/dev/null", "--socket", f"{self.folder}/master", "--state-dir", f"{self.folder}/state", "--poll", str(poll)]

    def start_agent(self, poll: int = 1) -> subprocess.Popen[bytes]:
        """Returns once every attached unit has answered."""
        agent = self.start("agent", *self.agent_command(poll))
        wait_until(lambda: self.column("cpqFcaMibRevMajor") and self.column("scsiLuProductId.2") and set(self.column("scsiLuStatus.1").values()) == {"available"})
        return agent

    def sent_by_walk(self, address: str, *environment: str) -> list[list[str]]:
        """The CDBs that one scan sends to a device."""
        shell(f"scsi-trace {self.folder}/sent env {' '.join(environment)} {AGENT} walk --state-dir /none >/dev/null")
        return [words[3:] for words in map(str.split, (self.folder / "sent").read_text().splitlines()) if words[1] == address]

    def log(self, name: str) -> str:
        return (self.folder / f"{name}.log").read_text()

    def traps(self, name: str) -> list[str]:
        return [line for line in self.log("traps").splitlines() if f"::{name}\t" in line]

    def column(self, name: str, hexadecimal: bool = False) -> dict[str, str]:
        """Values by their whole index. Octets come as lower-case hex digits if that is asked for."""
        text = subprocess.run(["snmpbulkwalk", "-Cr50", "-OQsb" + "x" * hexadecimal, *CLIENT, name], env=self.environment, capture_output=True, text=True).stdout
        rows = re.findall(r"^[\w-]+\.([\d.]+) = (?!No Such)(.*?)(?=^[\w-]+\.[\d.]+ = |\Z)", text, re.S | re.M)
        return {index: re.sub(r'[\s":]', "", value).lower() if hexadecimal else value.strip().strip('"') for index, value in rows}

    def index_of(self, name: str, value: str, hexadecimal: bool = False) -> str:
        [index] = [index for index, served in self.column(name, hexadecimal).items() if served == value]
        return index
