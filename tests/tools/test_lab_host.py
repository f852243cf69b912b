"""The lab on machines where it cannot run. Each is made of a PATH that lacks programs, or has them replaced."""
import os
import shutil

from running import ROOT, ToolTest, run

LAB_FAILED = 125
BASIC_PROGRAMS = ("bash", "env", "dirname", "basename", "readlink", "sed", "mktemp", "mkdir", "rm", "sort", "awk",
                  "flock")


class UnfitHost(ToolTest):
    def setUp(self):
        super().setUp()
        self.programs = self.folder / "programs"
        self.programs.mkdir()
        for name in BASIC_PROGRAMS:
            (self.programs / name).symlink_to(shutil.which(name))
        self.add_program("uname", "echo x86_64")

    def add_program(self, name, script):
        (self.programs / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.programs / name).chmod(0o755)

    def add_apt_without_sources(self, missing_package):
        self.add_program("sudo", 'exec "$@"')
        for name in ("apt-get", "apt-cache", "dpkg"):
            self.add_program(name, "exit 100")
        self.add_program("dpkg-query", f'[ "$3" != "{missing_package}" ] && echo installed')

    def run_lab_tests(self):
        machine = {"PATH": str(self.programs), "XDG_CACHE_HOME": str(self.folder / "cache")}
        return run(ROOT / "tests/lab/run", "test_walk", env=os.environ | machine)

    def test_a_machine_without_apt_is_told_so(self):
        self.assert_ends(self.run_lab_tests(), LAB_FAILED, "lacks apt-get, apt-cache, dpkg, dpkg-query")

    def test_another_processor_is_named(self):
        self.add_apt_without_sources(missing_package="")
        self.add_program("uname", "echo aarch64")
        self.assert_ends(self.run_lab_tests(), LAB_FAILED, "lacks an x86_64 processor (it has aarch64)")

    def test_a_package_that_cannot_be_installed_is_named(self):
        self.add_apt_without_sources(missing_package="qemu-system-x86")
        self.assert_ends(self.run_lab_tests(), LAB_FAILED, "could not be installed: qemu-system-x86\n")

    def test_a_kernel_that_cannot_be_had_is_named(self):
        self.add_apt_without_sources(missing_package="")
        self.assert_ends(self.run_lab_tests(), LAB_FAILED, "apt knows no linux-image-amd64")

    def test_a_test_file_that_does_not_exist_is_named(self):
        self.assert_ends(run(ROOT / "tests/lab/run", "test_nothing"), 2, "There is no tests/lab/test_nothing.py")
