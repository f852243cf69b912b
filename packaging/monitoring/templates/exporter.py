"""snmp_exporter's module, by way of its own generator."""

import tempfile
from pathlib import Path
from typing import Any

import yaml

from . import mibs, problems
from .catalog import HEARTBEATS, KINDS, MODULE


def request() -> dict[str, Any]:
    """The content of generator.yml."""
    columns = [*HEARTBEATS, *(column for kind in KINDS for column in kind.columns)]
    lookups = [
        {"source_indexes": list(kind.indexes[: len(mibs.indexes(label))]), "lookup": label}
        for kind in KINDS
        for label in kind.labels
        if label not in kind.indexes
    ]
    walk = [name for column in columns for name in (column.name, column.precision) if name]
    walk += [problems.DESCRIPTION, *problems.COUNTS]
    return {"modules": {MODULE: {"walk": walk, "lookups": lookups}}}


def modules(generator_yml: str) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "generator.yml").write_text(generator_yml, encoding="utf-8")
        mibs.run("prometheus-snmp-generator", "generate", folder=folder)
        written = yaml.safe_load(Path(folder, "snmp.yml").read_text(encoding="utf-8"))

    # Generators from 0.23 on put the modules under a key.
    return {MODULE: written.get("modules", written)[MODULE]}
