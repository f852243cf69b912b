"""What scripts/require tells a plain user before it installs, on a PATH whose sudo and curl only report their use."""
import os
import pty
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
AS_PLAIN_USER = {"user": "nobody"} if os.geteuid() == 0 else {}


class Require(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder.chmod(0o777)
        self.programs = self.folder / "scripts"
        self.programs.mkdir()
        self.programs.chmod(0o755)
        self.add_program("require", (ROOT / "scripts/require").read_text())
        for name in ("bash", "dirname", "readlink", "mkdir"):
            (self.programs / name).symlink_to(shutil.which(name))
        self.add_program("apt-get", "#!/bin/sh\nexit 100\n")
        self.add_program("sudo", '#!/bin/sh\necho "sudo ran $*" >&2\n')

    def add_program(self, name, text):
        (self.programs / name).write_text(text)
        (self.programs / name).chmod(0o755)

    def require(self, tool, **streams):
        command = [self.programs / "require", tool]
        return subprocess.run(command, env={"PATH": str(self.programs)}, timeout=60, **AS_PLAIN_USER, **streams)

    def told_without_terminal(self, tool):
        return self.require(tool, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=True).stderr

    def answer_at_terminal(self, answer):
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, answer)
        exit_code = self.require("clang", stdin=terminal, stderr=terminal).returncode

        # A terminal may hand over its output in pieces.
        os.write(terminal, b"<end>")
        screen = b""
        while not screen.endswith(b"<end>"):
            screen += os.read(keyboard, 4096)
        return exit_code, screen.decode()

    def test_it_names_the_packages_before_sudo_runs(self):
        told = self.told_without_terminal("clang")
        self.assertRegex(told, r"^.*About to install them, with:\n  sudo apt-get install clang\nsudo ran ")

    def test_enter_at_a_terminal_goes_on(self):
        exit_code, screen = self.answer_at_terminal(b"\n")
        self.assertEqual(0, exit_code)
        self.assertRegex(screen, r"(?s)Go on\? .*sudo ran .* clang")

    def test_no_at_a_terminal_installs_nothing(self):
        exit_code, screen = self.answer_at_terminal(b"n\n")
        self.assertEqual(1, exit_code)
        self.assertIn("Stopped.", screen)
        self.assertNotIn("sudo ran", screen)

    def test_it_names_the_sdks_installer_before_the_download(self):
        self.add_program("sudo", '#!/bin/sh\ncase "$*" in *dotnet-sdk*) exit 100 ;; esac\n')
        self.add_program("curl", '#!/bin/sh\necho "curl ran" >&2\n'
                                 'while [ "$1" != --output ]; do shift; done\n'
                                 'echo "echo the installer ran >&2" >"$2"\n')
        told = self.told_without_terminal("dotnet")
        self.assertRegex(told, r"(?s)About to download and run .*dotnet-install.sh\n.*curl ran\nthe installer ran\n")
