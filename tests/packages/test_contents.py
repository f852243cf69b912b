"""What an operator finds once the x86-64 .deb and .rpm are unpacked."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
[DEB] = ROOT.glob("artifacts/*_amd64.deb")
[RPM] = ROOT.glob("artifacts/*.x86_64.rpm")


def output_of(*command, **options):
    return subprocess.run(command, stdout=subprocess.PIPE, check=True, **options).stdout


def executable_bits(folder):
    return {str(path.relative_to(folder)): os.access(path, os.X_OK) for path in folder.rglob("*") if path.is_file()}


class Contents(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.roots = [cls.folder / "deb", cls.folder / "rpm"]
        output_of("dpkg-deb", "--extract", DEB, cls.folder / "deb")
        output_of("cpio", "--extract", "--quiet", "--make-directories", "--directory", cls.folder / "rpm",
                  input=output_of("rpm2cpio", RPM))

    def test_every_monitoring_file_is_there_with_its_executable_bit_and_the_generator_is_not(self):
        sources = executable_bits(ROOT / "packaging/monitoring")
        wanted = {name: bit for name, bit in sources.items() if not re.search("^generate$|^templates/|pycache", name)}
        self.assertTrue(wanted["nagios/check_appliance_agent"])
        for root in self.roots:
            self.assertEqual(wanted, executable_bits(root / "usr/share/appliance-agent/monitoring"))

    def test_the_readme_is_the_manuals_index(self):
        for root in self.roots:
            manual = root / "usr/share/doc/appliance-agent"
            pages = re.findall(r"\]\((docs/[^)#]+|CONTRIBUTING\.md)", (manual / "README.md").read_text())
            self.assertIn("docs/installing.md", pages)
            self.assertEqual([], [page for page in pages if not (manual / page).exists()])

    def test_the_first_releases_paths_in_the_manual_still_open(self):
        for root in self.roots:
            manual = root / "usr/share/doc/appliance-agent"
            for name in ("settings.md", "status.schema.json", "mocks/zfs.json"):
                self.assertEqual((ROOT / "docs" / name).read_text(), (manual / name).read_text())

    def test_both_need_net_snmps_tools(self):
        depends = output_of("dpkg-deb", "--field", DEB, "Depends", text=True)
        requires = output_of("rpm", "--dbpath", self.folder, "--query", "--requires", "--package", RPM, text=True)
        self.assertIn("snmp", depends.strip().split(", "))
        self.assertIn("net-snmp-utils", requires.splitlines())
