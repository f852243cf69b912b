"""A build that runs as a daemon behind a private snmpd."""
import functools
import shlex
from contextlib import contextmanager

from builds import COMMAND_SECONDS
from walks import Value

import mib_facts
from mock_agent import answers
from snmp_rig import Rig, wait_for

IF_TABLES = (".1.3.6.1.2.1.2.2", ".1.3.6.1.2.1.31.1.1")
FIRST_FC_IF_INDEX = 1_000_000_000  # The rows below it are snmpd's own.


@functools.cache
def modules():
    return mib_facts.walked_modules()


@functools.cache
def objects():
    """Those of mibs/, by OID."""
    known = {}
    for module in [*modules(), mib_facts.load("IF-MIB")]:
        known |= module.objects
    return known


def name_of(oid):
    prefix = oid
    while prefix := prefix.rpartition(".")[0]:
        if prefix in objects():
            return objects()[prefix].name + oid.removeprefix(prefix)
    return oid


def oid_of(name):
    object_name, _, instance = name.partition(".")
    [oid] = [oid for oid, known in objects().items() if known.name == object_name]
    return f"{oid}.{instance}"


class Daemon:
    def __init__(self, rig):
        self.rig = rig

    def walk(self):
        """Taken once the first scan is over."""
        variables = self.rig.settled_walk(*(module.subtree for module in modules()))
        for variable in self.rig.walk(*IF_TABLES):
            if_index = int(variable.oid.rpartition(".")[2])
            if if_index >= FIRST_FC_IF_INDEX:
                variables.append(variable)
        return {name_of(variable.oid): Value(variable.tag.name, variable.value) for variable in variables}

    def set(self, values):
        """Takes numbers and octets by name, and sends them in one request."""
        arguments = []
        for name, value in values.items():
            typed = ["i", f"{value}"] if isinstance(value, int) else ["x", value.hex()]
            arguments += [oid_of(name), *typed]
        done = self.rig.snmp("snmpset", *arguments)
        if done.returncode:
            raise AssertionError(f"SET of {', '.join(values)}: {done.stderr}")

    def stop(self):
        """Returns the exit code."""
        self.rig.subagent.terminate()
        return self.rig.subagent.wait(COMMAND_SECONDS)


@contextmanager
def serving(build, *options):
    with Rig() as rig:
        command = [build.binary, "run", "--config", "/dev/null", "--socket", rig.socket, *options]
        rig.start_subagent(shlex.join(map(str, command)))
        wait_for(lambda: answers(rig), COMMAND_SECONDS, f"answer from {build.name}")
        yield Daemon(rig)
