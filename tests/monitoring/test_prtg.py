"""The script for PRTG asks a running agent, and says what that agent says through snmpd."""

import os
import unittest
from xml.etree import ElementTree

from appliance import AGENT, OUTPUTS, Appliance, run
from faults import FAULTY, ONLY_DEGRADED, ONLY_UNKNOWN, WITH_MARKUP
from mocks import HEALTHY, edited
from poller import await_descriptions

SENSOR = OUTPUTS / "prtg/appliance-agent-sensor"
MAX_MESSAGE_LENGTH = 2000


def counts(answer: ElementTree.Element) -> dict[str, int]:
    return {result.findtext("channel", ""): int(result.findtext("value", "")) for result in answer.iter("result")}


def state(answer: ElementTree.Element) -> str:
    """By PRTG's rules: an error is Down, and a channel's limit counts once its value is above it."""

    def is_exceeded(limit: str) -> bool:
        limited = answer.findall(f"result[LimitMode='1'][{limit}]")
        return any(int(result.findtext("value", "")) > int(result.findtext(limit, "")) for result in limited)

    if answer.findtext("error") == "1" or is_exceeded("LimitMaxError"):
        return "Down"
    return "Warning" if is_exceeded("LimitMaxWarning") else "Up"


class PrtgTests(unittest.TestCase):
    appliance: Appliance

    @classmethod
    def setUpClass(cls) -> None:
        cls.appliance = Appliance()
        cls.addClassCleanup(cls.appliance.close)

    def ask(self, *options: str) -> ElementTree.Element:
        environment = os.environ | {"PATH": str(AGENT.parent)}
        options = options or ("--socket", str(self.appliance.folder / "master"))
        return ElementTree.fromstring(run(SENSOR, "--config", "/dev/null", *options, env=environment))

    def test_the_sensor_follows_the_agent_in_the_words_of_its_alarms(self) -> None:
        with self.appliance.agent(HEALTHY):
            await_descriptions(self.appliance)
            answer = self.ask()
            self.assertEqual(("Up", "no problems"), (state(answer), answer.findtext("text")))
            self.assertEqual({"Failed": 0, "Degraded": 0, "Unknown": 0}, counts(answer))

            for mock, problem_state in ((ONLY_DEGRADED, "degraded"), (ONLY_UNKNOWN, "unknown")):
                self.appliance.become(mock)
                [description] = await_descriptions(self.appliance, problem_state)
                answer = self.ask()
                self.assertEqual(("Warning", description), (state(answer), answer.findtext("text")))

    def test_a_failure_is_down_and_is_named_first(self) -> None:
        with self.appliance.agent(FAULTY):
            await_descriptions(self.appliance, "failed", "degraded", "degraded", "unknown")
            answer = self.ask()
        self.assertEqual("Down", state(answer))
        self.assertEqual({"Failed": 1, "Degraded": 2, "Unknown": 1}, counts(answer))
        self.assertRegex(answer.findtext("text", ""), "^failed: part PSU .*; degraded: .*; degraded: .*; unknown: ")

    def test_the_message_holds_no_markup_and_no_number_sign(self) -> None:
        with self.appliance.agent(WITH_MARKUP):
            await_descriptions(self.appliance, "failed")
            message = self.ask().findtext("text")
        name = r"""{b a="'`"}no.2 & {{x}} \ """
        self.assertEqual(f"failed: part {name}at shelf JBOD-12 SHF0001: its status is critical", message)

    def test_a_long_list_ends_with_the_number_of_problems_left_out(self) -> None:
        fan_count = 40
        fans = (f'{{ "type": "fan", "name": "Extra {number}", "status": "critical" }},' for number in range(fan_count))
        with self.appliance.agent(edited(HEALTHY, ('"elements": [', '"elements": [' + "".join(fans)))):
            await_descriptions(self.appliance, *["failed"] * fan_count)
            message = self.ask().findtext("text", "")
        left_out = fan_count - message.count("failed: ")
        self.assertLessEqual(len(message), MAX_MESSAGE_LENGTH)
        self.assertRegex(message, rf" \(and {left_out} more\)$")

    def test_a_sound_scan_without_an_agent_is_down(self) -> None:
        answer = self.ask("--mock", "demo")
        self.assertEqual("Down", state(answer))
        self.assertEqual("appliance-agent is not running, or does not answer", answer.findtext("text"))

    def test_an_error_of_the_command_is_down_and_is_named(self) -> None:
        answer = self.ask("--no-such-option")
        self.assertEqual("Down", state(answer))
        self.assertRegex(answer.findtext("text", ""), "^appliance-agent status failed: .*--no-such-option")
