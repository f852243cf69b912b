"""The files that "make packages" wrote, as far as they can be checked without installing them."""
import os
import re
import socket
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ARTIFACTS = ROOT / "artifacts"
DEBS, RPMS = sorted(ARTIFACTS.glob("*.deb")), sorted(ARTIFACTS.glob("*.rpm"))
SETTINGS = ["/etc/appliance-agent/agent.conf", "/etc/snmp/snmpd.conf.d/appliance-agent.conf"]
CONTENTS = [
    *SETTINGS, "/usr/bin/appliance-agent", "/usr/sbin/appliance-agent",
    "/usr/lib/appliance-agent/libSystem.IO.Ports.Native.so", "/lib/systemd/system/appliance-agent.service",
    "/usr/lib/modules-load.d/appliance-agent.conf", "/usr/share/appliance-agent/mibs/SCSI-MIB.txt", "/usr/share/man/man8/appliance-agent.8.gz",
    "/usr/share/bash-completion/completions/appliance-agent", "/usr/share/doc/appliance-agent/settings.md", "/usr/share/appliance-agent/monitoring/",
    "/usr/lib/appliance-agent/appliance-agent-broker", "/lib/systemd/system/appliance-agent-broker.service",
    *(f"/usr/share/appliance-agent/monitoring/nagios/{name}" for name in ("check_appliance_agent", "icinga2.conf", "nagios.cfg")),
]


def run(*command: object, check: bool = True, environment: dict[str, str] | None = None) -> str:
    done = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=os.environ | (environment or {}))
    assert done.returncode == 0 or not check, done.stdout
    return done.stdout


class PackageTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self, *command: object) -> None:
        process = subprocess.Popen([str(word) for word in command], env=os.environ | {"MIBS": "", "SNMP_PERSISTENT_DIR": f"{self.folder}/snmp"},
                                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)

    def served(self, subagent: list[object], oid: str) -> str:
        """What a walk gives once the subagent, whose last argument is the socket, has joined a private snmpd."""
        with socket.socket(type=socket.SOCK_DGRAM) as probe:
            probe.bind(("127.0.0.1", 0))
            address = f"127.0.0.1:{probe.getsockname()[1]}"
        (self.folder / "master.conf").write_text(f"agentaddress udp:{address}\nmaster agentx\nagentXSocket {self.folder}/master\nrocommunity test 127.0.0.1\n")
        self.start("snmpd", "-f", "-C", "-I", "-smux", "-c", self.folder / "master.conf")
        self.start(*subagent, self.folder / "master")
        deadline = time.monotonic() + 120
        while "STRING" not in (walk := run("snmpwalk", "-v2c", "-c", "test", address, oid, check=False, environment={"MIBS": ""})) and time.monotonic() < deadline:
            time.sleep(0.3)
        return walk


class Debs(PackageTest):
    def test_both_architectures_hold_everything_and_need_no_runtime(self) -> None:
        self.assertEqual(["amd64\n", "arm64\n"], [run("dpkg-deb", "--field", deb, "Architecture") for deb in DEBS])
        for deb in DEBS:
            listing = run("dpkg-deb", "--contents", deb)
            self.assertEqual([], [file for file in CONTENTS if file not in listing])
            self.assertEqual(SETTINGS, run("dpkg-deb", "--info", deb, "conffiles").split())
            self.assertNotRegex(run("dpkg-deb", "--field", deb, "Depends"), "dotnet|icu|ssl")

    def test_lintian_finds_no_error(self) -> None:
        self.assertNotRegex(run("lintian", "--allow-root", "--fail-on", "error", *DEBS), r"(?m)^E:")

    def test_the_drop_in_opens_no_port_and_widens_no_view(self) -> None:
        self.assertEqual(["master", "agentXPerms"], re.findall(r"(?m)^\w+", (ROOT / "packaging/snmpd.conf").read_text()))

    def test_the_sandbox_scores_3_or_lower(self) -> None:
        for unit in ("appliance-agent", "appliance-agent-broker"):
            report = run("systemd-analyze", "security", "--offline=true", ROOT / f"packaging/{unit}.service")
            self.assertLessEqual(float(re.findall(r"exposure level for \S+ ([\d.]+)", report)[0]), 3.0)

    def test_the_arm64_binary_serves_the_demo(self) -> None:
        run("dpkg-deb", "--extract", DEBS[1], self.folder)
        agent: list[object] = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", self.folder / "usr/sbin/appliance-agent", "run", "--config", "/dev/null", "--mock", "demo", "--socket"]
        self.assertIn('"ZA100003"', self.served(agent, ".1.3.6.1.4.1.232.16.2.5"))


class Rpms(PackageTest):
    def query(self, rpm: Path, *what: str) -> str:
        return run("rpm", "--dbpath", self.folder, "--query", "--package", *what, rpm)

    def test_both_architectures_hold_everything_and_keep_the_settings(self) -> None:
        self.assertEqual(["aarch64", "x86_64"], [self.query(rpm, "--queryformat", "%{ARCH}") for rpm in RPMS])
        for rpm, machine in zip(RPMS, ("ARM aarch64", "x86-64")):
            files = self.query(rpm, "--queryformat", "[%{FILENAMES} %{FILEFLAGS:fflags} %{FILECLASS}\n]")
            self.assertEqual([], [file for file in CONTENTS if file not in files])
            self.assertEqual(SETTINGS, re.findall(r"(?m)^(\S+) cn ", files))
            self.assertRegex(files, f"/usr/bin/appliance-agent .*{machine}")
            self.assertNotIn("/var/lib", files)

    def test_rpmlint_finds_no_error(self) -> None:
        self.assertRegex(run("rpmlint", "--rpmlintrc", ROOT / "packaging/rpmlintrc", *RPMS, check=False), r"2 packages .* 0 errors")

    def test_the_scripts_do_the_right_thing_at_each_step(self) -> None:
        for tool in ("systemctl", "useradd", "groupadd", "getent", "ln", "rm"):
            (self.folder / tool).write_text(f'#!/bin/sh\n[ {tool} != getent ] && echo {tool} "$@" >>{self.folder}/calls\n')
            (self.folder / tool).chmod(0o755)

        def calls(*steps: tuple[str, int]) -> str:
            (self.folder / "calls").write_text("")
            for script, copies in steps:
                run("/bin/sh", "-c", self.query(RPMS[1], "--queryformat", f"%{{{script}}}"), script, copies, environment={"PATH": str(self.folder)})
            return (self.folder / "calls").read_text()

        self.assertRegex(calls(("PREIN", 1), ("POSTIN", 1)), r"(?s)^groupadd .*useradd --system .*systemctl preset appliance-agent")
        self.assertRegex(calls(("POSTIN", 2), ("PREUN", 1), ("POSTUN", 1)),
                         r"^(ln .*\n)?systemctl daemon-reload\nsystemctl try-restart appliance-agent.service\n$")
        self.assertEqual("systemctl disable --now appliance-agent.service\nsystemctl daemon-reload\n"
                         "rm -rf /run/appliance-agent-snmp\n", calls(("PREUN", 0), ("POSTUN", 0)))


class Library(PackageTest):
    def test_the_manuals_example_builds_against_the_package_and_serves(self) -> None:
        [package] = ARTIFACTS.glob("*.nupkg")
        name, version = re.findall(r"(\D+)\.(\d.*)", package.stem)[0]
        (self.folder / "Program.cs").write_text(re.findall(r"(?s)```csharp\n(.*?)```", (ROOT / "docs/agentx.md").read_text())[0])
        (self.folder / "example.csproj").write_text(f"""<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType> <TargetFramework>net10.0</TargetFramework> <ImplicitUsings>enable</ImplicitUsings>
    <RestoreAdditionalProjectSources>{ARTIFACTS}</RestoreAdditionalProjectSources>
    <RestorePackagesPath>{self.folder}/packages</RestorePackagesPath>
  </PropertyGroup>
  <ItemGroup><PackageReference Include="{name}" Version="{version}" /></ItemGroup>
</Project>""")
        run("dotnet", "build", self.folder, "--output", self.folder / "out", "--disable-build-servers")
        self.assertIn('"words"', self.served(["dotnet", self.folder / "out/example.dll"], ".1.3.6.1.4.1.8072.9999.9999"))
