"""The committed files are what the generator writes."""

import tempfile
import unittest
from pathlib import Path

import yaml

from appliance import OUTPUTS, run


class OutputTests(unittest.TestCase):
    def test_the_committed_files_are_up_to_date(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            run(OUTPUTS / "generate", folder)
            written = {path.relative_to(folder): path.read_bytes() for path in Path(folder).glob("*/*")}
        committed = {path.relative_to(OUTPUTS) for system in ("prometheus", "grafana", "zabbix") for path in (OUTPUTS / system).iterdir()}
        self.assertEqual(committed, set(written))
        stale = [str(name) for name, content in written.items() if (OUTPUTS / name).read_bytes() != content]
        self.assertEqual([], stale, "run packaging/monitoring/generate")

    def test_both_formats_hold_the_same_module(self) -> None:
        old, new = (yaml.safe_load((OUTPUTS / "prometheus" / name).read_bytes()) for name in ("snmp.yml", "snmp-0.23.yml"))
        self.assertEqual({"modules": old}, new)
