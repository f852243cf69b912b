"""Looks up objects in mibs/ with net-snmp."""

import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[3] / "mibs"


class MibError(Exception):
    pass


@dataclass(frozen=True)
class Definition:
    name: str
    module: str
    oid: str
    description: str
    states: dict[str, int]
    is_counter: bool
    index: tuple[str, ...]

    def number(self, state: str) -> int:
        if state not in self.states:
            raise MibError(f"{self.name} has no value {state}, only: {', '.join(self.states)}")
        return self.states[state]


def run(*command: str, folder: str | None = None) -> str:
    """Runs a program that is built on net-snmp, with none of the machine's MIBs or settings."""
    with tempfile.TemporaryDirectory() as empty:
        settings = {"MIBDIRS": str(FOLDER), "MIBS": "ALL", "SNMPCONFPATH": empty, "SNMP_PERSISTENT_DIR": empty}
        result = subprocess.run(command, cwd=folder, env=os.environ | settings, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise MibError(f"{' '.join(command)}: {result.stderr.strip()}")
    return result.stdout


@cache
def find(name_or_oid: str) -> Definition:
    text = run("snmptranslate", "-On", "-Td", *([] if name_or_oid[0].isdigit() else ["-IR"]), name_or_oid)

    def part(pattern: str) -> str:
        match = re.search(pattern, text, re.MULTILINE)
        return match[1] if match else ""

    syntax = part(r"^\s*SYNTAX\s+(.*)")
    return Definition(
        name=text.split()[1],
        module=part(r"-- FROM\s+([\w-]+)"),
        oid=text.split()[0].lstrip("."),
        description=" ".join(part(r'DESCRIPTION\s+"([^"]*)"').split()),
        states={state: int(number) for state, number in re.findall(r"([\w-]+)\((\d+)\)", syntax)},
        is_counter=syntax.startswith("Counter"),
        index=tuple(re.findall(r"[\w-]+", part(r"^\s*(?:INDEX|AUGMENTS)\s+\{(.*)\}"))),
    )


def parent(name: str) -> Definition:
    return find(find(name).oid.rpartition(".")[0])


def indexes(column: str) -> tuple[str, ...]:
    """The index objects of a column's table; none for a scalar."""
    index = parent(column).index

    # AUGMENTS names another table's entry in their place.
    return find(index[0]).index or index if index else ()
