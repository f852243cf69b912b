"""build-release in a repository of two commits, whose "make publish" only copies a file."""
import shutil
import subprocess

from running import ROOT, ToolTest, run

MAKEFILE = """publish:
\tmkdir artifacts
\tcp version artifacts/appliance-agent
\ttouch artifacts/native.so
"""


class BuildRelease(ToolTest):
    def setUp(self):
        super().setUp()
        self.origin = self.folder / "origin"
        shutil.copytree(ROOT / "scripts", self.origin / "scripts")
        (self.origin / "Makefile").write_text(MAKEFILE)
        self.git("init")
        self.first = self.commit("first")
        self.commit("second")

    def git(self, *arguments):
        settings = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgSign=false"]
        return run("git", *settings, *arguments, cwd=self.origin, check=True).stdout.strip()

    def commit(self, version):
        (self.origin / "version").write_text(version)
        self.git("add", ".")
        self.git("commit", "--message", version)
        return self.git("rev-parse", "--short", "HEAD")

    def test_the_commit_is_built_once_and_only_its_path_is_printed(self):
        command = [self.origin / "scripts/build-release", self.first]
        built = subprocess.run(command, capture_output=True, text=True, check=True)
        with open(built.stdout.strip()) as binary:
            self.assertEqual("first", binary.read())
        again = subprocess.run(command, capture_output=True, text=True, check=True)
        self.assertEqual((built.stdout, ""), (again.stdout, again.stderr))

    def test_a_shallow_clone_is_told_how_to_get_the_history(self):
        shallow = self.folder / "shallow"
        self.git("clone", "--depth=1", self.origin.as_uri(), shallow)
        self.assert_ends(run(shallow / "scripts/build-release", self.first), 1, "git fetch --unshallow")

    def test_an_unknown_commit_is_named(self):
        self.assert_ends(run(self.origin / "scripts/build-release", "nothing"), 1, "nothing is not a commit")
