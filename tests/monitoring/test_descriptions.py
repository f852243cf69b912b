"""The agent's words reach Prometheus's alerts through the real exporter."""

import json
import re
import unittest

from appliance import Appliance, eventually
from faults import AWKWARD_NAME, FAULTY
from mocks import DEMO
from prometheus import INSTANCE, Exporter, Scrape, expect_summaries


def descriptions(scrape: Scrape) -> dict[str, str]:
    """By the problems' numbers."""
    pattern = r'^alarmActiveDescription\{.*,alarmActiveDescription=(".*"),alarmActiveIndex="(\d+)"'
    matches = (re.search(pattern, series) for series in scrape)
    return {match[2]: json.loads(match[1]) for match in matches if match}


def counts(scrape: Scrape) -> dict[str, int]:
    matches = ((re.match(r"\w+ActiveStats(\w+)Current\{", series), value) for series, value in scrape.items())
    return {match[1]: int(value) for match, value in matches if match}


class DescriptionTests(unittest.TestCase):
    def scrape(self, mock: str, expected_counts: dict[str, int]) -> Scrape:
        with Appliance() as appliance, appliance.agent(mock):
            exporter = Exporter(appliance)
            eventually(lambda: self.assertEqual(expected_counts, counts(exporter.scrape())))
            return exporter.scrape()

    def test_the_demo_has_counts_of_zero_and_no_description(self) -> None:
        scrape = self.scrape(DEMO, {"Active": 0, "Critical": 0, "Major": 0, "Minor": 0, "Indeterminate": 0})
        self.assertEqual([], [series for series in scrape if series.startswith("alarmActiveDescription")])

    def test_a_summary_is_the_description_whatever_characters_it_holds(self) -> None:
        scrape = self.scrape(FAULTY, {"Active": 4, "Critical": 1, "Major": 1, "Minor": 1, "Indeterminate": 1})
        texts = descriptions(scrape)
        self.assertEqual(4, len(texts))
        self.assertIn(f"failed: part {AWKWARD_NAME} at ", "\n".join(texts.values()))

        for state, severity in (("failed", "critical"), ("degraded", "warning")):
            labels = {"job": "appliance-agent", "instance": INSTANCE, "severity": severity}
            summaries = [
                (labels | {"alarmActiveIndex": number}, f"{INSTANCE}: {text}")
                for number, text in texts.items()
                if text.startswith(state)
            ]
            expect_summaries(scrape, f"Appliance{state.capitalize()}", summaries)
