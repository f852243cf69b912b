"""A program written against a release's AgentX library still compiles, and still runs."""
import subprocess

from builds import ROOT, ReleaseTest, for_each_release, output_of

API_FILES = ("PublicAPI.Shipped.txt", "PublicAPI.Unshipped.txt")
REMOVED = "*REMOVED*"


def declared_api(texts):
    lines = {line for text in texts for line in text.splitlines() if line and not line.startswith("#")}
    removed = {line.removeprefix(REMOVED) for line in lines if line.startswith(REMOVED)}
    return {line: True for line in lines - removed if not line.startswith(REMOVED)}


class Library(ReleaseTest):
    def pack(self, tree, name, *properties):
        """Returns the package. Nothing is written to the tree, so no earlier build can stand in for this one."""
        output = self.folder / name
        command = ["dotnet", "pack", "src/AgentX", "--artifacts-path", output, "--disable-build-servers", *properties]
        done = subprocess.run(command, cwd=tree, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        self.assertEqual(0, done.returncode, done.stdout)
        [package] = output.rglob("*.nupkg")
        return package

    @for_each_release
    def test_package_validation_finds_no_break(self, release):
        tree = self.folder / "tree"
        tree.mkdir()
        output_of("git", "archive", "--output", self.folder / "tree.tar", release.commit)
        output_of("tar", "--extract", "--file", self.folder / "tree.tar", "--directory", tree)
        baseline = self.pack(tree, "released", "-p:RunAnalyzers=false")

        self.pack(
            ROOT,
            "today",
            "-p:EnablePackageValidation=true",
            f"-p:PackageValidationBaselinePath={baseline}",
            "-p:ApiCompatEnableRuleCannotChangeParameterName=true")
        self.assertTrue(list((self.folder / "today").rglob("*ValidatePackage.semaphore")), "no validation has run")

    @for_each_release
    def test_every_declaration_is_kept(self, release):
        """Package validation overlooks default values and nullability. The build holds the code to these files."""
        released = declared_api(release.file(f"AgentX/{name}") for name in API_FILES)
        today = declared_api((ROOT / "src" / "AgentX" / name).read_text() for name in API_FILES)
        self.assert_kept(released, today)
