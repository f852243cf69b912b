"""A build of the agent that serves a mock behind its own snmpd."""
import shlex
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from snmp_rig import Rig, wait_for

# An SNMPv2c Get of cpqFcaMibRevMajor.0, which is registered last, with the rig's community.
# Starting snmpget would take longer than the answer.
GET = bytes.fromhex("3028 020101 040562656e6368 a01c 020101 020100 020100 3011 300f 060b2b06010401816810010100 0500")
ONE_OCTET_INTEGER = bytes.fromhex("0201")
GET_TIMEOUT_SECONDS = 3


@dataclass
class MockAgent:
    rig: Rig
    start_seconds: float  # From the start of the process to its first answer.


@contextmanager
def serving(binary: str, mock: str, options: str = "") -> Iterator[MockAgent]:
    command = f"{shlex.quote(binary)} run --config /dev/null --socket {{socket}} --state-dir {{state}}"
    with Rig() as rig:
        start = time.perf_counter()
        rig.start_subagent(f"{command} --mock {mock} {options}")
        wait_for(lambda: answers(rig), 120, f"answer from {binary}", pause=0.002)
        yield MockAgent(rig, time.perf_counter() - start)


def answers(rig: Rig) -> bool:
    """Whether one Get through snmpd gives a value."""
    rig.check_subagent()
    with socket.socket(type=socket.SOCK_DGRAM) as client:
        client.settimeout(GET_TIMEOUT_SECONDS)
        client.connect(("127.0.0.1", rig.port))
        try:
            client.send(GET)
            reply = client.recv(256)
        except (TimeoutError, ConnectionRefusedError):
            return False
    return reply[-3:-1] == ONE_OCTET_INTEGER
