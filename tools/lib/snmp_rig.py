"""A private snmpd on loopback with a subagent behind it, driven by net-snmp's own tools."""
import os
import re
import shlex
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Self

from snmp_values import Variable, parse_walk

COMMUNITY = "bench"
Process = subprocess.Popen[bytes]


def free_port() -> int:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def wait_for(condition: Callable[[], object], seconds: float, what: str, pause: float = 0.05) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise SystemExit(f"no {what} within {seconds} s")
        time.sleep(pause)


class Rig:
    """Use in a with block. In a subagent's command, {socket} and {state} are filled in."""

    master: Process
    subagent: Process

    def __init__(self) -> None:
        self.scratch = tempfile.TemporaryDirectory(prefix="rig")
        self.folder = Path(self.scratch.name)
        self.socket = self.folder / "master"
        self.port = free_port()
        self.address = f"127.0.0.1:{self.port}"
        self.children: list[Process] = []

        # None of the machine's own settings or MIB files.
        empty_folder = self.folder / "snmp" / "cert_indexes"
        empty_folder.mkdir(parents=True)
        self.env = os.environ | {
            "PATH": f"{os.environ['PATH']}:/usr/sbin",
            "MIBS": "",
            "MIBDIRS": str(empty_folder),
            "SNMPCONFPATH": str(self.folder / "none"),
            "SNMP_PERSISTENT_DIR": str(self.folder / "snmp"),
        }
        (self.folder / "state").mkdir()
        (self.folder / "master.conf").write_text(
            f"agentaddress udp:{self.address}\n"
            "master agentx\n"
            f"agentXSocket {self.socket}\n"
            f"rwcommunity {COMMUNITY} 127.0.0.1\n")

    def __enter__(self) -> Self:
        self.start_master()
        return self

    def __exit__(self, *_: object) -> None:
        for child in reversed(self.children):
            child.kill()
            child.wait()
        self.scratch.cleanup()

    def spawn(self, words: list[str], log: str) -> Process:
        with open(self.folder / log, "ab") as output:
            child = subprocess.Popen(words, env=self.env, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        self.children.append(child)
        return child

    def start_master(self) -> None:
        self.socket.unlink(missing_ok=True)
        settings = str(self.folder / "master.conf")
        self.master = self.spawn(["snmpd", "-f", "-Ln", "-C", "-I", "-smux", "-c", settings], "snmpd.log")
        wait_for(self.socket.exists, 10, "AgentX socket")

    def start_subagent(self, command: str) -> None:
        state = self.folder / "state"
        filled = command.replace("{socket}", shlex.quote(str(self.socket))).replace("{state}", shlex.quote(str(state)))
        self.subagent = self.spawn(shlex.split(filled), "subagent.log")

    def check_subagent(self) -> None:
        if self.subagent.poll() is not None:
            log = (self.folder / "subagent.log").read_text()
            raise SystemExit(f"the subagent exited: {log[-300:].strip()}")

    def wait_for_values(self, *subtrees: str) -> None:
        """Returns once any of the subtrees is served."""
        def is_served(subtree: str) -> bool:
            self.check_subagent()
            answers = parse_walk(self.snmp("snmpgetnext", subtree).stdout)
            return any(answer.oid.startswith(f"{subtree}.") for answer in answers)

        wait_for(lambda: any(map(is_served, subtrees)), 20, f"values under {' or '.join(subtrees)}")

    def snmp(self, tool: str, *arguments: str) -> subprocess.CompletedProcess[str]:
        options = ["-v2c", "-c", COMMUNITY, "-On", "-Oe", "-Ox"]
        if tool == "snmpbulkwalk":
            options.append("-Cr50")
        return subprocess.run([tool, *options, self.address, *arguments], env=self.env, capture_output=True, text=True)

    def walk_text(self, subtree: str) -> str:
        done = self.snmp("snmpbulkwalk", subtree)
        if done.returncode:
            raise SystemExit(f"walk of {subtree} failed: {done.stderr.strip()}")
        return done.stdout

    def walk(self, *subtrees: str) -> list[Variable]:
        return [variable for subtree in subtrees for variable in parse_walk(self.walk_text(subtree))]

    def settled_walk(self, *subtrees: str) -> list[Variable]:
        """A walk taken once the number of values has stopped growing: the first scan is over."""
        variables = self.walk(*subtrees)
        while True:
            time.sleep(1)
            count = len(variables)
            variables = self.walk(*subtrees)
            if len(variables) == count:
                return variables

    def subagent_cpu_seconds(self) -> float:
        process_clock = ~self.subagent.pid << 3 | 2  # What clock_getcpuclockid gives; it counts ended threads too.
        return time.clock_gettime(process_clock)

    def subagent_peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.subagent.pid}/status").read_text()
        [kilobytes] = re.findall(r"VmHWM:\s+(\d+)", status)
        return int(kilobytes) / 1024
