"""Values as net-snmp's tools print them."""
import re
from enum import IntEnum
from typing import NamedTuple


class Tag(IntEnum):
    """The ASN.1 tags of SNMP's types."""
    INTEGER = 2
    OCTET_STRING = 4
    OBJECT_IDENTIFIER = 6
    IP_ADDRESS = 64
    COUNTER32 = 65
    GAUGE32 = 66
    TIME_TICKS = 67
    COUNTER64 = 70


class Variable(NamedTuple):
    oid: str
    tag: Tag
    value: int | bytes | str  # An OID or an address is dotted text.


NUMBER_TAGS = {
    "INTEGER": Tag.INTEGER,
    "Counter32": Tag.COUNTER32,
    "Gauge32": Tag.GAUGE32,
    "Timeticks": Tag.TIME_TICKS,
    "Counter64": Tag.COUNTER64,
}
DOTTED_TAGS = {"OID": Tag.OBJECT_IDENTIFIER, "IpAddress": Tag.IP_ADDRESS}


def parse_walk(text: str) -> list[Variable]:
    """Reads output made with -On -Oe -Ox and no MIB files. Lines such as "No Such Object" hold no value."""
    variables = []
    for oid, body in re.findall(r"^(\.[\d.]+) = (.*?)(?=^\.\d|\Z)", text, re.S | re.M):
        kind, _, rest = body.strip().partition(": ")
        if kind in ('""', "Hex-STRING"):
            variables.append(Variable(oid, Tag.OCTET_STRING, bytes.fromhex(rest)))
        elif kind in DOTTED_TAGS:
            variables.append(Variable(oid, DOTTED_TAGS[kind], rest))
        elif kind in NUMBER_TAGS:
            number = rest.split()[0].strip("()")  # Time ticks come as "(100) 0:00:01.00".
            variables.append(Variable(oid, NUMBER_TAGS[kind], int(number)))
    return variables
