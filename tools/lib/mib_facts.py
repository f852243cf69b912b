"""What the files in mibs/ define, as libsmi's smidump reads them."""
import functools
import os
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from snmp_values import Tag

MIBS = Path(__file__).resolve().parents[2] / "mibs"

# snmpd serves the first two itself, with objects that mibs/ leaves out. The third's objects occur only in traps.
NOT_WALKED = ("SNMPv2-MIB", "IF-MIB", "CPQHOST-MIB")

# By smidump's names for the SMI's own types. Every other type is derived from one of these.
WIRE_TAGS = {
    "Integer32": Tag.INTEGER,
    "Enumeration": Tag.INTEGER,
    "OctetString": Tag.OCTET_STRING,
    "Bits": Tag.OCTET_STRING,
    "ObjectIdentifier": Tag.OBJECT_IDENTIFIER,
    "IpAddress": Tag.IP_ADDRESS,
    "Counter32": Tag.COUNTER32,
    "Gauge32": Tag.GAUGE32,
    "Unsigned32": Tag.GAUGE32,
    "TimeTicks": Tag.TIME_TICKS,
    "Counter64": Tag.COUNTER64,
    "Unsigned64": Tag.COUNTER64,
}


@dataclass(frozen=True)
class Syntax:
    tag: Tag
    ranges: tuple[range, ...] = ()  # Of a number's value, or of a string's size.
    enumeration: frozenset[int] = frozenset()
    is_display_string: bool = False

    def allows(self, number: int) -> bool:
        return not self.ranges or any(number in allowed for allowed in self.ranges)

    def describe_ranges(self) -> str:
        return "|".join(f"{allowed[0]}..{allowed[-1]}" for allowed in self.ranges)


@dataclass(frozen=True)
class IndexPart:
    name: str
    syntax: Syntax
    is_implied: bool


@dataclass(frozen=True)
class MibObject:
    name: str
    oid: str
    is_readable: bool
    syntax: Syntax
    index: tuple[IndexPart, ...]  # Empty for a scalar.


@dataclass(frozen=True)
class Module:
    name: str
    subtree: str
    objects: dict[str, MibObject]  # By OID.

    def find(self, oid: str) -> tuple[MibObject, list[int]] | None:
        """The scalar or column that the OID is an instance of, and the instance's arcs."""
        prefix = oid
        while prefix := prefix.rpartition(".")[0]:
            if prefix in self.objects:
                instance = oid.removeprefix(f"{prefix}.")
                return self.objects[prefix], [int(arc) for arc in instance.split(".")]
        return None


def walked_modules() -> list[Module]:
    """Every module in mibs/ whose objects a walk of the agent can show."""
    names = sorted(file.stem for file in MIBS.glob("*.txt"))
    modules = [load(name) for name in names if name not in NOT_WALKED]
    return [module for module in modules if module.objects]


def load(name: str) -> Module:
    nodes = dump(name).findall("nodes/*")
    objects = [read_object(scalar, index=()) for scalar in nodes if scalar.tag == "scalar"]
    for row in dump(name).findall("nodes/table/row"):
        index = read_index(row)
        objects += [read_object(column, index) for column in row.findall("column")]

    by_oid = {mib_object.oid: mib_object for mib_object in objects}

    # A module's identity is usually its root, but the SMI does not demand that.
    identities = [identity.attrib["node"] for identity in dump(name).findall("module/identity")]
    roots = [f".{node.attrib['oid']}" for node in nodes if node.attrib["name"] in identities]
    return Module(name, common_ancestor([*roots, *by_oid]), by_oid)


def common_ancestor(oids: list[str]) -> str:
    return ".".join(os.path.commonprefix([oid.split(".") for oid in oids]))


@functools.cache
def dump(module: str) -> Element:
    command = ["smidump", "--config", "/dev/null", "--format", "xml", module]
    done = subprocess.run(command, env=os.environ | {"SMIPATH": str(MIBS)}, capture_output=True, text=True)
    if done.returncode or not done.stdout:
        raise SystemExit(f"smidump cannot read {module} in {MIBS}: {done.stderr.strip()}")
    return ElementTree.fromstring(done.stdout)


def resolve(reference: Element, *kinds: str) -> Element:
    """The definition that an element with "module" and "name" refers to."""
    module, name = reference.attrib["module"], reference.attrib["name"]
    for kind in kinds:
        if (definition := dump(module).find(f".//{kind}[@name='{name}']")) is not None:
            return definition
    raise SystemExit(f"{module} does not define {name}")


def read_object(node: Element, index: tuple[IndexPart, ...]) -> MibObject:
    is_readable = node.findtext("access") in ("readonly", "readwrite")
    return MibObject(node.attrib["name"], f".{node.attrib['oid']}", is_readable, syntax_of(node), index)


def read_index(row: Element) -> tuple[IndexPart, ...]:
    if (augmented := row.find("linkage/augments")) is not None:
        return read_index(resolve(augmented, "row"))
    references = row.findall("linkage/index")
    ends_implied = row.find("linkage[@implied='true']") is not None
    return tuple(
        IndexPart(
            name=reference.attrib["name"],
            syntax=syntax_of(resolve(reference, "column", "scalar")),
            is_implied=ends_implied and reference is references[-1])
        for reference in references)


def syntax_of(node: Element) -> Syntax:
    [declared] = node.findall("syntax/*")
    return read_typedef(declared) if declared.tag == "typedef" else read_named_type(declared)


def read_named_type(reference: Element) -> Syntax:
    name = reference.attrib["name"]
    if name in WIRE_TAGS:
        return Syntax(WIRE_TAGS[name])
    syntax = read_typedef(resolve(reference, "typedef"))
    return replace(syntax, is_display_string=True) if name == "DisplayString" else syntax


def read_typedef(typedef: Element) -> Syntax:
    """A type's own ranges and enumeration replace those that it inherits."""
    base, parent = typedef.attrib["basetype"], typedef.find("parent")
    syntax = Syntax(WIRE_TAGS[base]) if parent is None else read_named_type(parent)
    if limits := typedef.findall("range"):
        ranges = tuple(range(int(limit.attrib["min"]), int(limit.attrib["max"]) + 1) for limit in limits)
        syntax = replace(syntax, ranges=ranges)
    if base == "Enumeration" and (labels := typedef.findall("namednumber")):
        syntax = replace(syntax, enumeration=frozenset(int(label.attrib["number"]) for label in labels))
    return syntax
