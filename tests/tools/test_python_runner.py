"""scripts/test-python counts only what ran as a pass."""
from running import ROOT, ToolTest, run

SAMPLE = """import unittest
class Sample(unittest.TestCase):
    def test_runs(self): self.assertTrue(__name__)
    def test_lacks_a_tool(self): self.skipTest("no tool")
"""


class Runner(ToolTest):
    def test_a_test_that_does_not_run_has_failed(self):
        (self.folder / "test_sample.py").write_text(SAMPLE)
        done = run(ROOT / "scripts/test-python", self.folder)
        self.assert_ends(done, 1, "1 passed, 1 failed")
        self.assertIn("the test did not run: no tool", done.stdout)

    def test_a_run_without_tests_fails(self):
        self.assert_ends(run(ROOT / "scripts/test-python", self.folder), 1, "0 passed, 0 failed")
