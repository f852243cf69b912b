"""Today's binary and the released ones, run as a user runs them."""
import functools
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tools" / "lib"))

COMMAND_SECONDS = 120
SHOWN_DIFFERENCES = 20

# Settings in the caller's environment would reach every build.
for inherited in [name for name in os.environ if name.startswith("APPLIANCE_AGENT_")]:
    del os.environ[inherited]


def output_of(*command):
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True).stdout


class Build:
    def __init__(self, name, binary):
        self.name = name
        self.binary = binary

    def run(self, *arguments, environment=None):
        return subprocess.run(
            [self.binary, *arguments],
            env=os.environ | (environment or {}),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=COMMAND_SECONDS)

    def output(self, *arguments, environment=None):
        """What a command prints that must succeed."""
        done = self.run(*arguments, environment=environment)
        if done.returncode:
            command = " ".join(map(str, arguments))
            raise AssertionError(f"{self.name}: '{command}' exits with {done.returncode}: {done.stderr}")
        return done.stdout


class Release(Build):
    def __init__(self, commit):
        super().__init__(f"release {commit}", output_of("scripts/build-release", commit).strip())
        self.commit = commit

    def file(self, name):
        """The text of the release's one file whose path ends so, in whichever folder it lay then."""
        paths = output_of("git", "ls-tree", "-r", "--name-only", self.commit).splitlines()
        [path] = [path for path in paths if f"/{path}".endswith(f"/{name}")]
        return output_of("git", "show", f"{self.commit}:{path}")


TODAY = Build("today's build", str(ROOT / "artifacts" / "appliance-agent"))


@functools.cache
def releases():
    commits = Path(__file__).with_name("commits").read_text().split()
    if not commits:
        raise AssertionError("tests/releases/commits lists no release")
    return [Release(commit) for commit in commits]


def for_each_release(test):
    """Runs a test once for each release, with an empty self.folder."""
    @functools.wraps(test)
    def run(self):
        for release in releases():
            with self.subTest(release=release.commit), tempfile.TemporaryDirectory() as folder:
                self.folder = Path(folder)
                test(self, release)

    return run


class ReleaseTest(unittest.TestCase):
    folder: Path

    def write(self, name, text):
        path = self.folder / name
        path.write_text(text)
        return path

    def isolated(self):
        """Options that keep a command from this machine's own settings, state and snmpd."""
        return ["--config", "/dev/null", "--state-dir", self.folder / "no-state", "--socket", self.folder / "no-master"]

    def assert_kept(self, released, today):
        """Each key of the first mapping has the same value in the second, which may have more."""
        self.assertTrue(released, "the release gives nothing to compare with")
        changes = [
            f"{key}: was {value!r}, is {repr(today[key]) if key in today else 'gone'}"
            for key, value in released.items()
            if key not in today or today[key] != value]
        if changes:
            shown = "\n".join(changes[:SHOWN_DIFFERENCES])
            self.fail(f"{len(changes)} of {len(released)} have changed:\n{shown}")
