"""Runs a poller module in PHP, under a stand-in for its monitoring system, against a real snmpd."""

import json
import tempfile
import unittest
from pathlib import Path
from typing import Any

from appliance import OUTPUTS, Appliance, eventually, run, snmp_environment

STAND_INS = Path(__file__).with_name("pollers")
ALARM_ACTIVE_DESCRIPTION = "1.3.6.1.2.1.118.1.2.2.1.11"
ALARM_ACTIVE_STATS_ACTIVE_CURRENT = "1.3.6.1.2.1.118.1.2.4.1.1"

SNMPD_SETTINGS = """
rocommunity everything 127.0.0.1
rocommunity counts-only 127.0.0.1 .1.3.6.1.2.1.121
"""


def await_descriptions(appliance: Appliance, *states: str) -> list[str]:
    """The agent's list, once it answers and has problems in just these states."""

    def attempt() -> list[str]:
        total = list(appliance.walk(ALARM_ACTIVE_STATS_ACTIVE_CURRENT).values())
        descriptions = list(appliance.walk(ALARM_ACTIVE_DESCRIPTION).values())
        found = sorted(description.partition(":")[0] for description in descriptions)
        if total != [str(len(states))] or found != sorted(states):
            raise AssertionError(f"the agent counts {total}, and lists {descriptions}")
        return descriptions

    return eventually(attempt)


class PollerTestCase(unittest.TestCase):
    """Each test has an empty database, which lasts from one poll to the next."""

    system: str
    appliance: Appliance

    @classmethod
    def setUpClass(cls) -> None:
        cls.appliance = Appliance(SNMPD_SETTINGS)
        cls.addClassCleanup(cls.appliance.close)

    def setUp(self) -> None:
        self.database = Path(self.enterContext(tempfile.NamedTemporaryFile()).name)

    def poll(self, community: str = "everything") -> Any:
        stand_in = STAND_INS / f"{self.system}.php"
        module = OUTPUTS / self.system / "appliance-agent.inc.php"
        environment = snmp_environment(self.appliance.folder)
        output = run("php", stand_in, module, self.database, self.appliance.address, community, env=environment)
        return json.loads(output)
