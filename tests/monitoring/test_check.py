"""The plugin for Icinga and Nagios asks a real snmpd."""

import os
import re
import socket
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

from appliance import AUTH_PASSWORD, OUTPUTS, PRIV_PASSWORD, USER, Appliance, eventually, free_address
from faults import AWKWARD_NAME, FAULTY, ONLY_DEGRADED, ONLY_UNKNOWN
from mocks import DEMO

CHECK = OUTPUTS / "nagios/check_appliance_agent"
OK, WARNING, CRITICAL, UNKNOWN = range(4)
V3 = ("-U", USER, "-A", AUTH_PASSWORD, "-X", PRIV_PASSWORD)

SNMPD_SETTINGS = r"""
rocommunity everything 127.0.0.1
rocommunity counts-only 127.0.0.1 .1.3.6.1.2.1.121
rocommunity system-only 127.0.0.1 .1.3.6.1.2.1.1
createUser awkward SHA-512 "#a \"b\" \\c $d"
rouser awkward auth
"""


@dataclass(frozen=True)
class Result:
    code: int
    output: str


def check(address: str, *options: str, environment: dict[str, str] | None = None) -> Result:
    host, port = address.split(":")
    command = [str(CHECK), "-H", host, "-p", port, *options]
    done = subprocess.run(command, env=os.environ | (environment or {}), capture_output=True, encoding="utf-8")
    return Result(done.returncode, done.stdout + done.stderr)


class CheckTests(unittest.TestCase):
    appliance: Appliance

    @classmethod
    def setUpClass(cls) -> None:
        cls.appliance = Appliance(SNMPD_SETTINGS)
        cls.addClassCleanup(cls.appliance.close)

    def await_result(self, code: int, pattern: str, *options: str, environment: dict[str, str] | None = None) -> str:
        def attempt() -> str:
            result = check(self.appliance.address, *options, environment=environment)
            self.assertRegex(result.output, pattern)
            self.assertEqual(code, result.code, result.output)
            return result.output

        return eventually(attempt)

    def test_the_demo_is_ok_over_v2c_and_v3(self) -> None:
        expected = "OK - no problems | failed=0;;;0 failure_predicted=0;;;0 degraded=0;;;0 unknown=0;;;0\n"
        with self.appliance.agent(DEMO):
            for options in (V3, ("-C", "everything")):
                self.assertEqual(expected, self.await_result(OK, "^OK", *options))

    def test_the_gravest_problem_is_first_and_only_the_counts_follow_a_bar(self) -> None:
        counts = " | failed=1;;;0 failure_predicted=1;;;0 degraded=1;;;0 unknown=1;;;0\n"
        with self.appliance.agent(FAULTY):
            output = self.await_result(CRITICAL, re.escape("(and 3 more)" + counts), *V3)
        failed, predicted, degraded, unknown = output.splitlines()
        self.assertIn("CRITICAL - failed: part " + AWKWARD_NAME.replace("|", "¦"), failed)
        self.assertRegex(predicted, "^degraded: disk .* ZA100004 at shelf JBOD-12 SHF0001, bay 4 ")
        self.assertRegex(degraded, "^degraded: disk .* ZA100002 ")
        self.assertRegex(unknown, "^unknown: disk .* BT2400117 ")
        self.assertEqual(1, output.count("|"))

    def test_degraded_is_a_warning(self) -> None:
        with self.appliance.agent(ONLY_DEGRADED):
            self.await_result(WARNING, "^WARNING - degraded: disk .* ZA100004 ", *V3)

    def test_unknown_is_unknown(self) -> None:
        with self.appliance.agent(ONLY_UNKNOWN):
            self.await_result(UNKNOWN, "^UNKNOWN - unknown: disk .* BT2400117 .* unknown=1;", *V3)

    def test_a_failure_is_critical_from_the_counts_alone(self) -> None:
        with self.appliance.agent(FAULTY):
            self.await_result(CRITICAL, "^CRITICAL - failed: 1 without a description", "-C", "counts-only")

    def test_an_agent_that_is_absent_or_outside_the_view_is_unknown(self) -> None:
        cause = r"^UNKNOWN - snmpd on 127.0.0.1 answers, but appliance-agent does not[^|]*$"
        self.await_result(UNKNOWN, cause, *V3)
        with self.appliance.agent(DEMO):
            self.await_result(OK, "^OK", *V3)
            self.await_result(UNKNOWN, cause, "-C", "system-only")

    def test_a_passphrase_may_come_from_the_environment_and_hold_any_character(self) -> None:
        environment = {"APPLIANCE_SNMP_AUTH_PASSWORD": r'#a "b" \c $d'}
        with self.appliance.agent(DEMO):
            self.await_result(OK, "^OK", "-U", "awkward", "-a", "SHA-512", environment=environment)

    def test_a_wrong_passphrase_is_named(self) -> None:
        self.await_result(UNKNOWN, "^UNKNOWN - .*Authentication failure", *V3, "-A", "another-passphrase")

    def test_a_host_that_does_not_answer_is_unknown(self) -> None:
        for options in (V3, ("-C", "everything")):
            result = check(free_address(socket.SOCK_DGRAM), "-t", "3", *options)
            self.assertEqual(UNKNOWN, result.code)
            self.assertRegex(result.output, "^UNKNOWN - 127.0.0.1 does not answer SNMP")

    def test_missing_tools_are_named(self) -> None:
        empty = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.await_result(UNKNOWN, "^UNKNOWN - snmpget is missing", *V3, environment={"PATH": str(empty)})

    def test_a_mistake_in_the_options_is_unknown(self) -> None:
        for options in ((), ("-U", USER), (*V3, "-t", "0"), (*V3, "--verbose"), (*V3, "-a", "ROT13"), ("-C", "a\nb")):
            with self.subTest(options):
                self.await_result(UNKNOWN, r"^UNKNOWN - [^|\n]+\n$", *options)
