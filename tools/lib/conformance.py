"""Judges served values by their definitions. Each function returns what is wrong, or None."""
from mib_facts import IndexPart, MibObject, Module, Syntax
from snmp_values import Tag, Variable

PRINTABLE_ASCII = range(32, 127)
IP_ADDRESS_ARCS = 4


def find_fault(module: Module, variable: Variable) -> str | None:
    found = module.find(variable.oid)
    if not found:
        return f"{variable.oid}: not an object of {module.name}"
    mib_object, instance = found
    if not mib_object.is_readable:
        return f"{mib_object.name}: served although it cannot be read"
    fault = value_fault(mib_object.syntax, variable) or instance_fault(mib_object, instance)
    return fault and f"{mib_object.name}: {fault}"


def value_fault(syntax: Syntax, variable: Variable) -> str | None:
    value = variable.value
    if variable.tag != syntax.tag:
        return f"{variable.tag.name}, declared {syntax.tag.name}"
    if isinstance(value, bytes):
        if not syntax.allows(len(value)):
            return f"{len(value)} octets, declared {syntax.describe_ranges()}"
        if syntax.is_display_string and any(octet not in PRINTABLE_ASCII for octet in value):
            return "not printable ASCII"
    if isinstance(value, int):
        if syntax.enumeration and value not in syntax.enumeration:
            return f"{value} is not in the enumeration"
        if not syntax.allows(value):
            return f"{value} outside {syntax.describe_ranges()}"
    return None


def instance_fault(mib_object: MibObject, arcs: list[int]) -> str | None:
    if not mib_object.index:
        return None if arcs == [0] else "instance is not .0"
    for part in mib_object.index:
        if not arcs:
            return f"index ends before {part.name}"
        width, measure = measure_index(part, arcs)
        if not part.syntax.allows(measure):
            return f"index {part.name} outside {part.syntax.describe_ranges()}"
        if len(arcs) < width:
            return f"index {part.name} is cut short"
        arcs = arcs[width:]
    return "index is too long" if arcs else None


def measure_index(part: IndexPart, arcs: list[int]) -> tuple[int, int]:
    """How many of the arcs the part takes (RFC 2578, 7.7), and the value or size that its ranges limit."""
    syntax = part.syntax
    if syntax.tag == Tag.IP_ADDRESS:
        return IP_ADDRESS_ARCS, IP_ADDRESS_ARCS
    if syntax.tag not in (Tag.OCTET_STRING, Tag.OBJECT_IDENTIFIER):
        return 1, arcs[0]
    if part.is_implied:
        return len(arcs), len(arcs)
    if len(syntax.ranges) == 1 and len(syntax.ranges[0]) == 1:
        fixed_size = syntax.ranges[0][0]
        return fixed_size, fixed_size
    return 1 + arcs[0], arcs[0]
