"""The agent on a mock, behind a private snmpd on loopback."""

import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parents[2]
OUTPUTS = ROOT / "packaging/monitoring"
AGENT = Path(os.environ.get("AGENT") or ROOT / "artifacts/appliance-agent")
USER, AUTH_PASSWORD, PRIV_PASSWORD = "monitor", "test-auth-password", "test-priv-password"
PATIENCE_SECONDS = 20

T = TypeVar("T")


def eventually(check: Callable[[], T]) -> T:
    """Tries until the check stops failing, and else lets its last failure through."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            return check()
        except (AssertionError, OSError):
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)


def free_address(kind: socket.SocketKind) -> str:
    with socket.socket(socket.AF_INET, kind) as probe:
        probe.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{probe.getsockname()[1]}"


def run(*command: str | Path, env: dict[str, str] | None = None) -> str:
    result = subprocess.run(command, env=env, capture_output=True, text=True, timeout=60, check=False)
    if result.returncode != 0:
        raise AssertionError(f"{command[0]} exited with {result.returncode}:\n{result.stdout}{result.stderr}")
    return result.stdout


@contextmanager
def running(*command: str | Path, log: Path, env: dict[str, str] | None = None) -> Iterator[None]:
    with log.open("w") as output, subprocess.Popen(command, env=env, stdin=subprocess.DEVNULL, stdout=output, stderr=output) as process:
        try:
            yield
        finally:
            process.kill()


def snmp_environment(folder: Path) -> dict[str, str]:
    """The project's own MIB files, and none of the machine's settings."""
    (folder / "snmp/cert_indexes").mkdir(parents=True, exist_ok=True)
    return os.environ | {
        "PATH": f"{os.environ['PATH']}:/usr/sbin",
        "MIBDIRS": str(ROOT / "mibs"),
        "MIBS": "ALL",
        "SNMPCONFPATH": str(folder),
        "SNMP_PERSISTENT_DIR": str(folder / "snmp"),
    }


class Appliance(ExitStack):
    """snmpd runs until this is closed. Without more settings it answers only SNMPv3, as the manual sets it up."""

    def __init__(self, more_settings: str = "") -> None:
        super().__init__()
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="appliance-monitoring.")))
        self.address = free_address(socket.SOCK_DGRAM)
        self._environment = snmp_environment(self.folder)
        self._mock = self.folder / "mock.json"
        settings = self.folder / "master.conf"
        settings.write_text(
            f"agentaddress udp:{self.address}\nmaster agentx\nagentXSocket {self.folder}/master\n"
            f"createUser {USER} SHA-256 {AUTH_PASSWORD} AES {PRIV_PASSWORD}\nrouser {USER} priv\n{more_settings}")
        try:
            self.enter_context(running("snmpd", "-f", "-Lo", "-C", "-I", "-smux", "-c", settings, log=self.folder / "snmpd.log", env=self._environment))
            eventually(lambda: self.walk("1.3.6.1.2.1.1.3"))
        except BaseException:
            self.close()
            raise

    @contextmanager
    def agent(self, mock: str) -> Iterator[None]:
        self.become(mock)

        # With a mock, the port is a name only: the mock answers for the UPS.
        environment = os.environ | {"APPLIANCE_AGENT_BOARD_UPS": "/dev/ttyS1"}
        command = (AGENT, "run", "--config", "/dev/null", "--mock", self._mock, "--socket", self.folder / "master", "--poll", "0.5")
        with running(*command, log=self.folder / "agent.log", env=environment):
            yield

    def become(self, mock: str) -> None:
        """By rename, so that the agent never reads half a file."""
        draft = self._mock.with_suffix(".new")
        draft.write_text(mock, encoding="utf-8")
        draft.replace(self._mock)

    def walk(self, root: str) -> dict[str, str]:
        """Values by numeric OID, with numbers in place of states."""
        credentials = ("-v3", "-l", "authPriv", "-u", USER, "-a", "SHA-256", "-A", AUTH_PASSWORD, "-x", "AES", "-X", PRIV_PASSWORD)
        text = run("snmpbulkwalk", *credentials, "-t", "0.3", "-r", "10", "-Cr50", "-Oneq", self.address, root, env=self._environment)
        lines = (line[1:].partition(" ") for line in text.splitlines() if line.startswith(".1."))
        return {oid: value.strip('"') for oid, _, value in lines if not value.startswith("No ")}
