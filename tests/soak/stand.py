"""The published binary behind a private snmpd on loopback, with gauges on it."""
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, Self

from machine import Json

ROOT = Path(__file__).resolve().parents[2]
AGENT = os.environ.get("AGENT", str(ROOT / "artifacts" / "appliance-agent"))
Process = subprocess.Popen[bytes]

# An SNMPv2c Get of cpqFcaMibRevMajor.0, which is registered last, with the community "test". Starting snmpget would take longer than the answer.
PROBE = bytes.fromhex("3027 020101 040474657374 a01c 020101 020100 020100 3011 300f 060b2b06010401816810010100 0500")
ANSWER = bytes.fromhex("020102")


class Usage(NamedTuple):
    megabytes: float
    peak_megabytes: float
    threads: int
    descriptors: int
    cpu_seconds: float


def wait_until(condition: Callable[[], object], seconds: float = 60, pause: float = 0.1) -> float:
    """Returns how long it took."""
    start = time.monotonic()
    while not condition():
        assert time.monotonic() - start < seconds, f"not within {seconds} s"
        time.sleep(pause)
    return time.monotonic() - start


def free_port() -> int:
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


class Stand:
    agent: Process
    master: Process

    def __init__(self) -> None:
        self.folder, self.port, sink = Path(tempfile.mkdtemp(prefix="appliance-agent.")), free_port(), free_port()
        self.started: list[Process] = []
        (self.folder / "snmp/cert_indexes").mkdir(parents=True)
        self.environment = os.environ | {"MIBDIRS": str(ROOT / "mibs"), "MIBS": "ALL", "SNMPCONFPATH": "/none", "SNMP_PERSISTENT_DIR": f"{self.folder}/snmp"}
        (self.folder / "traps.conf").write_text("disableAuthorization yes\n")
        (self.folder / "master.conf").write_text(f"agentaddress udp:127.0.0.1:{self.port}\nmaster agentx\nagentXSocket {self.folder}/master\n"
                                                 f"rwcommunity test 127.0.0.1\ntrap2sink 127.0.0.1:{sink} test\ndontLogTCPWrappersConnects yes\n")
        self.start("traps", "snmptrapd", "-f", "-Lo", "-X", "-C", "-c", f"{self.folder}/traps.conf", "-F", r"%v\n", f"udp:127.0.0.1:{sink}")
        self.start_master()
        wait_until(lambda: "NET-SNMP" in self.log("traps") and (self.folder / "master").exists())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in reversed(self.started):
            process.kill()
            process.wait()
        shutil.rmtree(self.folder)

    def start(self, log: str, *command: str) -> Process:
        with open(self.folder / f"{log}.log", "ab") as output:
            self.started.append(subprocess.Popen(command, env=self.environment, stdout=output, stderr=output))
        return self.started[-1]

    def start_master(self) -> None:
        self.master = self.start("snmpd", "snmpd", "-f", "-Lo", "-C", "-I", "-smux", "-c", f"{self.folder}/master.conf")

    def start_agent(self, mock: str | Json, *options: str) -> None:
        self.agent = self.start("agent", AGENT, "run", "--config", "/dev/null", "--socket", f"{self.folder}/master", "--state-dir", f"{self.folder}/state",
                                "--mock", mock if isinstance(mock, str) else self.become(mock), *options)

    def serve(self, mock: str | Json, *options: str) -> float:
        """Returns the seconds from the start to the first answer."""
        start = time.monotonic()
        self.start_agent(mock, *options)
        self.wait_for_answer()
        return time.monotonic() - start

    def wait_for_answer(self) -> None:
        wait_until(lambda: self.probe() is not None, seconds=120, pause=0.002)

    def become(self, machine: Json) -> str:
        (self.folder / "draft").write_text(json.dumps(machine))
        return str((self.folder / "draft").replace(self.folder / "mock.json"))

    def stop_agent(self) -> float:
        """Returns how long SIGTERM took."""
        start = time.monotonic()
        self.agent.send_signal(signal.SIGTERM)
        assert self.agent.wait(timeout=30) == 0, self.log("agent")[-2000:]
        return time.monotonic() - start

    def probe(self) -> float | None:
        """The seconds that one Get takes through snmpd; None if the agent gives no value."""
        with socket.socket(type=socket.SOCK_DGRAM) as client:
            client.settimeout(3)
            client.connect(("127.0.0.1", self.port))
            start = time.monotonic()
            try:
                client.send(PROBE)
                return time.monotonic() - start if client.recv(256).endswith(ANSWER) else None
            except (TimeoutError, ConnectionRefusedError):
                return None

    def snmp(self, tool: str, *words: str) -> list[str]:
        return [tool, "-v2c", "-c", "test", "-t", "5", "-r", "0", *(word for word in words if word[0] == "-"), f"127.0.0.1:{self.port}", *(word for word in words if word[0] != "-")]

    def run(self, tool: str, *words: str) -> str:
        """snmpbulkwalk fails if the OIDs do not rise."""
        return subprocess.run(self.snmp(tool, *words), env=self.environment, stdout=subprocess.PIPE, text=True, check=True).stdout

    def column(self, name: str) -> dict[str, str]:
        return dict(re.findall(r"(?m)^[\w-]+\.([\d.]+) = (?!No Such)(.*)$", self.run("snmpbulkwalk", "-Cr50", "-OQsb", name)))

    def timed_walk(self, *subtrees: str) -> tuple[int, float]:
        """How many values, and in how many seconds."""
        start = time.monotonic()
        walks = [self.run("snmpbulkwalk", "-Cr50", "-On", subtree) for subtree in subtrees]
        return sum(walk.count("\n.1.") + 1 for walk in walks), time.monotonic() - start

    def log(self, name: str) -> str:
        return (self.folder / f"{name}.log").read_text()

    def usage(self) -> Usage:
        process = Path(f"/proc/{self.agent.pid}")
        status = {name: int(number) for name, number in re.findall(r"(\w+):\s+(\d+)", (process / "status").read_text())}
        ticks = sum(map(int, (process / "stat").read_text().rpartition(")")[2].split()[11:13]))
        return Usage(status["VmRSS"] / 1024, status["VmHWM"] / 1024, status["Threads"], len(os.listdir(process / "fd")), ticks / os.sysconf("SC_CLK_TCK"))
