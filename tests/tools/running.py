"""Runs the project's scripts as a user does."""
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def run(*command, **options):
    """Standard error comes as part of the output."""
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=120, **options)


class ToolTest(unittest.TestCase):
    """Gives each test an empty folder."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def assert_ends(self, done, exit_code, text):
        self.assertIn(text, done.stdout)
        self.assertEqual(exit_code, done.returncode, done.stdout)
