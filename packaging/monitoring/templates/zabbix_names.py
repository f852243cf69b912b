"""What the parts of the Zabbix template must agree on."""

import hashlib
import uuid

from .model import Severity

TEMPLATE = "Storage appliance by SNMP"
PRIORITIES = {Severity.CRITICAL: "HIGH", Severity.WARNING: "WARNING"}


def stable_uuid(name: str) -> str:
    """An import updates what has the same UUID, and takes only version 4."""
    digest = hashlib.sha256(f"appliance-agent {name}".encode()).digest()
    return uuid.UUID(bytes=digest[:16], version=4).hex
