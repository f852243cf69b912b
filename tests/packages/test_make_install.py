"""make install and make uninstall, under a DESTDIR. They run in a clone, so they try what is committed."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tools/lib"))

from mock_agent import serving  # noqa: E402

PUBLISHED = "artifacts/publish-arm64" if os.uname().machine == "aarch64" else "artifacts/publish-x64"
SETTINGS = ["etc/appliance-agent/agent.conf", "etc/snmp/snmpd.conf.d/appliance-agent.conf"]
MAIN_MIBS = {"SCSI-MIB": ".1.3.6.1.2.1.139", "SNIA-SML-MIB": ".1.3.6.1.4.1.14851", "CPQFCA-MIB": ".1.3.6.1.4.1.232.16"}


def files_in(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_symlink() or path.is_file())


class MakeInstall(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.clone = self.folder / "clone"
        self.root = self.folder / "staged root"
        subprocess.run(["git", "clone", "--quiet", "--config", "advice.detachedHead=false", ROOT, self.clone],
                       check=True)

        # The copies are newer than the clone's sources, so make compiles nothing.
        (self.clone / PUBLISHED).mkdir(parents=True)
        for name in ("appliance-agent", "appliance-agent-broker", "libSystem.IO.Ports.Native.so"):
            shutil.copy(ROOT / PUBLISHED / name, self.clone / PUBLISHED)

    def make(self, *arguments, exit_code=0, path=os.environ["PATH"]):
        done = subprocess.run(["make", *arguments, f"DESTDIR={self.root}"], cwd=self.clone, env={"PATH": path},
                              umask=0o077, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        self.assertEqual(exit_code, done.returncode, done.stdout)
        return done.stdout

    def test_it_serves_the_three_main_mibs_once_the_clone_is_gone(self):
        self.make("install")
        shutil.rmtree(self.clone)

        with serving(str(self.root / "usr/local/bin/appliance-agent"), "demo") as agent:
            for module, subtree in MAIN_MIBS.items():
                with self.subTest(module):
                    self.assertGreater(len(agent.rig.settled_walk(subtree)), 100)
                    self.assertTrue((self.root / f"usr/local/share/appliance-agent/mibs/{module}.txt").is_file())

    def test_the_make_commands_of_the_readme_and_the_installing_page_work(self):
        pages = (ROOT / "README.md").read_text() + (ROOT / "docs/installing.md").read_text()
        targets = re.findall(r"^(?:sudo )?make (\S+)", pages, re.MULTILINE)
        self.assertLessEqual({"package", "demo", "install"}, set(targets))
        targets.remove("test")  # CI has run it by now.
        for target in targets:
            with self.subTest(target):
                self.make(target)
        self.assertEqual(1, len(list(self.clone.glob("artifacts/appliance-agent*.deb"))))

    def test_every_link_stays_inside_and_everyone_may_read_every_file(self):
        self.make("install")
        for path in self.root.rglob("*"):
            self.assertTrue(path.resolve(strict=True).is_relative_to(self.root.resolve()), path)
            self.assertIn(path.stat().st_mode & 0o777, (0o644, 0o755), path)

    def test_the_files_and_the_paths_inside_them_follow_the_prefix(self):
        self.make("install", "PREFIX=/opt/storage/")
        prefix = self.root / "opt/storage"
        self.assertEqual({"etc", "opt"}, set(os.listdir(self.root)))
        self.assertTrue((prefix / "sbin/appliance-agent").samefile(prefix / "bin/appliance-agent"))

        texts = [*prefix.glob("lib/systemd/system/*"), prefix / "lib/appliance-agent/prepare",
                 prefix / "share/man/man8/appliance-agent.8", self.root / SETTINGS[0]]
        text = "".join(file.read_text() for file in texts).replace("\\-", "-")
        self.assertEqual([], re.findall(r"/usr/[\w/]*appliance-agent", text))
        named = set(re.findall(r"/(opt/storage/[\w/.-]*\w)", text))
        self.assertLessEqual({"opt/storage/bin/appliance-agent", "opt/storage/lib/appliance-agent/prepare"}, named)
        self.assertEqual([], [path for path in named if not (self.root / path).exists()])

    def test_the_program_survives_where_sbin_is_bin(self):
        (self.root / "usr/bin").mkdir(parents=True)
        (self.root / "usr/sbin").symlink_to("bin")
        self.make("install", "PREFIX=/usr")
        subprocess.run([self.root / "usr/sbin/appliance-agent", "--version"], check=True, stdout=subprocess.DEVNULL)

    def test_the_settings_survive_a_second_installation_and_are_all_that_a_removal_leaves(self):
        self.make("install")
        for file in SETTINGS:
            (self.root / file).write_text("# Mine.\n")
        self.make("install")
        self.make("uninstall")

        self.assertEqual(SETTINGS, files_in(self.root))
        for file in SETTINGS:
            self.assertEqual("# Mine.\n", (self.root / file).read_text())

    def test_a_removal_from_another_prefix_is_refused(self):
        self.make("install", "PREFIX=/opt/storage")
        self.assertIn("is not installed in", self.make("uninstall", exit_code=2))

    def test_a_prefix_that_a_unit_cannot_hold_is_refused(self):
        for prefix in ("relative", "/opt/two words", "/opt/a#b", "/opt/100%"):
            with self.subTest(prefix):
                self.assertIn("PREFIX takes an absolute path", self.make("install", f"PREFIX={prefix}", exit_code=2))
                self.assertFalse(self.root.exists())

    def test_root_installs_a_users_build_but_compiles_nothing(self):
        path = os.environ["PATH"]
        if os.geteuid() == 0:
            shutil.chown(self.clone, "nobody")
        else:
            path = f"{self.imitate_root()}:{path}"
        self.make("install", path=path)

        os.utime(self.clone / PUBLISHED / "appliance-agent", (0, 0))
        self.assertIn("Run 'make publish' without sudo", self.make("install", exit_code=2, path=path))

    def imitate_root(self):
        """A folder for PATH, whose "id" says that we are root."""
        programs = self.folder / "programs"
        programs.mkdir()
        (programs / "id").write_text("#!/bin/sh\necho 0\n")
        (programs / "id").chmod(0o755)
        return programs
