"""The real exporter scrapes the agent, and the rules and the dashboard are evaluated over that."""

import json
import re
import unittest
from pathlib import Path

import yaml

from appliance import OUTPUTS, Appliance, eventually, run
from mocks import DEMO, HEALTHY, Edit, add, at, edited
from prometheus import INSTANCE, RULES, Exporter, Scrape, expect, names_in

SHELF = 'cpqSsChassisName="JBOD-12 SHF0001"'
LIBRARY = 'cpqFcTapeLibrarySerialNumber="LIB0000001"'
SECOND_PORT = 'cpqFcaHostCntlrWorldWidePortName="21000024FF4C0A11"'


def disk(bay: int) -> str:
    return f'cpqFcaPhyDrvSerialNum="ZA10000{bay}", cpqFcaPhyDrvLocationString=~"shelf JBOD-12 SHF0001, bay {bay} .*"'


def drive(number: int) -> str:
    return f'cpqFcTapeDriveSerialNumber="DRV000000{number}"'


def array(number: int) -> str:
    return f'cpqFcaLogDrvOsName="/dev/md{number}"'


def ups(bits: str) -> Edit:
    return "26.0 00000000", f"26.0 {bits}"


class RuleTests(unittest.TestCase):
    def test_promtool_accepts_every_rule(self) -> None:
        count = len(yaml.safe_load(RULES.read_bytes())["groups"][0]["rules"])
        self.assertIn(f"SUCCESS: {count} rules found", run("promtool", "check", "rules", "--lint-fatal", RULES))

    def test_the_rules_pass_their_unit_tests(self) -> None:
        self.assertIn("SUCCESS", run("promtool", "test", "rules", Path(__file__).with_name("alerts_test.yml")))


class ScrapeTests(unittest.TestCase):
    appliance: Appliance
    exporter: Exporter

    @classmethod
    def setUpClass(cls) -> None:
        cls.appliance = Appliance()
        cls.addClassCleanup(cls.appliance.close)
        cls.exporter = Exporter(cls.appliance)

    def healthy_scrape(self) -> Scrape:
        def settled() -> Scrape:
            # The first scrape may straddle the agent's start.
            self.assertIn("2", [value for series, value in self.exporter.scrape().items() if series.startswith("cpqFcaMibCondition{")])
            return self.exporter.scrape()

        return eventually(settled)

    def assert_firing(self, before: Scrape, alerts: dict[str, str], minutes: int = 16) -> None:
        """Exactly these alerts come to fire, each once and with these labels."""
        counts = {f'count(ALERTS{{alertstate="firing", alertname="Appliance{name}", {labels}}})': 1 for name, labels in alerts.items()}
        others = "|".join(f"Appliance{name}" for name in alerts)
        counts |= {f'count by (alertname) (ALERTS{{alertname!~"{others}"}}) or on () vector(0)': 0, "count(ALERTS) or vector(0)": len(alerts)}
        eventually(lambda: expect(before, self.exporter.scrape(), minutes, counts))

    def assert_faults_give(self, edits: list[Edit], alerts: dict[str, str], minutes: int = 16) -> None:
        with self.appliance.agent(HEALTHY):
            before = self.healthy_scrape()
            self.appliance.become(edited(HEALTHY, *edits))
            self.assert_firing(before, alerts, minutes)

    def test_the_demo_fires_nothing(self) -> None:
        with self.appliance.agent(DEMO):
            self.assert_firing(self.healthy_scrape(), {})

    def test_a_port_that_was_never_cabled_fires_nothing(self) -> None:
        with self.appliance.agent(HEALTHY):
            scrape = self.healthy_scrape()
            self.assertEqual(["7"], [value for series, value in scrape.items() if series.startswith("cpqFcaHostCntlrStatus{") and "4C0A12" in series])
            self.assert_firing(scrape, {})

    def test_snmpd_without_the_agent_is_silence_and_nothing_else(self) -> None:
        with self.appliance.agent(HEALTHY):
            before = self.healthy_scrape()
        self.assert_firing(before, {"Silent": f'instance="{INSTANCE}"'})

    def test_disks(self) -> None:
        self.assert_faults_give(
            [
                at("0:0:3:0", '"state": "offline"'), at("1:0:3:0", '"state": "offline"'),
                add('"powerOnHours": 14204', '"failing": true'),
                at("1:0:2:0", '"multipathFailed": true'),
                at("3:0:0:0", '"state": "transport-offline"'),
            ],
            {
                "DiskFailed": disk(3),
                "ArrayDegraded": array(0),
                "DiskFailurePredicted": disk(4),
                "DiskDegraded": disk(2),
                "DiskUnknown": 'cpqFcaPhyDrvSerialNum="BT2400117"',
            })

    def test_a_failed_array_and_its_cache(self) -> None:
        self.assert_faults_give(
            [('"level": "raid1"', '"level": "raid0", "faulty": ["ZA100005"]'), ('"dirty"', '"inconsistent"')],
            {"ArrayFailed": array(1), "DiskFailed": disk(5), "CacheFailed": 'cpqFcaAccelBoxIndex="1"'})

    def test_failed_parts(self) -> None:
        critical = '"status": "critical"'
        self.assert_faults_give(
            [add('"name": "Fan 2"', critical), add('"name": "PSU 2"', critical), add('"name": "Inlet"', critical), add('"name": "IOM B"', critical), ups("11000000")],
            {
                "FanFailed": f'{SHELF}, cpqSsFanModuleIndex="2"',
                "SupplyFailed": f'{SHELF}, cpqSsPowerSupplyIndex="2"',
                "TemperatureCritical": f'{SHELF}, cpqSsTempSensorIndex="1"',
                "PartFault": SHELF,
                "UpsBatteryLow": "",
            })

    def test_degraded_parts(self) -> None:
        noncritical = '"status": "noncritical"'
        self.assert_faults_give(
            [add('"name": "Fan 1"', noncritical), add('"name": "PSU 1"', noncritical), ('"value": 24', '"value": 47'), at("1:0:0:0", '"state": "offline"'), ups("10000000")],
            {"FanDegraded": SHELF, "SupplyDegraded": SHELF, "TemperatureWarning": SHELF, "ShelfPathLost": SHELF, "UpsOnBattery": ""})

    def test_a_failed_ups_is_not_called_a_supply(self) -> None:
        self.assert_faults_give([ups("00010000")], {"UpsFault": ""})

    def test_a_dirty_drive_and_an_open_door(self) -> None:
        self.assert_faults_give(
            [add('"serial": "DRV0000002"', '"alerts": [20]'), add('"serial": "DRV0000001"', '"alerts": [3]'), add('"serial": "LIB0000001"', '"alerts": [16]')],
            {"TapeDriveNeedsCleaning": drive(2), "TapeDriveDegraded": drive(1), "LibraryDoorOpen": LIBRARY})

    def test_a_failed_drive_and_a_degraded_library(self) -> None:
        self.assert_faults_give(
            [add('"serial": "DRV0000001"', '"alerts": [30]'), add('"serial": "LIB0000001"', '"alerts": [2]')],
            {"TapeDriveFailed": drive(1), "LibraryDegraded": LIBRARY})

    def test_a_failed_library_and_a_drive_that_is_gone(self) -> None:
        self.assert_faults_give(
            [add('"serial": "LIB0000001"', '"alerts": [1]'), ("DRV0000002", "DRV0000003")],
            {"LibraryFailed": LIBRARY, "TapeDriveGone": drive(2)})

    def test_a_lost_link_and_rising_errors(self) -> None:
        first_port = 'ifDescr="FC port 21000024ff4c0a10"'
        self.assert_faults_give(
            [add('"gigabits": 8', '"state": "Linkdown"'), add('"loss_of_sync_count": 2', '"invalid_crc_count": 40, "link_failure_count": 5')],
            {"FcLinkLost": SECOND_PORT, "FcErrorsRising": first_port, "FcLinkFlapping": first_port},
            minutes=5)

    def test_the_rules_name_only_what_is_scraped(self) -> None:
        with self.appliance.agent(HEALTHY):
            scrape = self.healthy_scrape()
        for rule in yaml.safe_load(RULES.read_bytes())["groups"][0]["rules"]:
            with self.subTest(rule["alert"]):
                metrics = re.findall(r"(\w+)[\[{]", rule["expr"])
                self.assertTrue(metrics)
                for metric in metrics:
                    self.assertLessEqual({"instance", *re.findall(r"\$labels\.(\w+)", rule["annotations"]["summary"])}, names_in(scrape, metric), metric)

    def test_every_query_of_the_dashboard_finds_something(self) -> None:
        with self.appliance.agent(HEALTHY):
            before = self.healthy_scrape()

            # An array has a percentage only while it rebuilds.
            self.appliance.become(edited(HEALTHY, add('"level": "raid5"', '"faulty": ["ZA100001"], "rebuild": 40')))
            self.assert_firing(before, {"ArrayRebuilding": array(0), "DiskFailed": disk(1)})
            scrape = self.exporter.scrape()

        checks: dict[str, float] = {}
        for target in (target for panel in _dashboard_panels() for target in panel["targets"]):
            query = target["expr"].replace("$instance", INSTANCE)
            checks[f"count({query}) > bool 0"] = 1
            labels = re.findall(r"\w+", " ".join(re.findall(r"by \((.*?)\)", query) + re.findall(r"\{\{(\w+)\}\}", target.get("legendFormat", ""))))
            for metric in re.findall(r"(\w+)\{", query):
                self.assertLessEqual({"instance", *labels}, names_in(scrape, metric), query)
        self.assertGreater(len(checks), 20)
        expect(scrape, scrape, 0, checks)

    def test_the_dashboard_scales_readings_and_shows_no_health_without_the_agent(self) -> None:
        queries = {panel["title"]: panel["targets"][0]["expr"].replace("$instance", INSTANCE) for panel in _dashboard_panels()}
        with self.appliance.agent(HEALTHY):
            scrape = self.healthy_scrape()
        expect(scrape, scrape, 0, {f"max({queries['Highest temperatures']})": 47, f"max({queries['Fastest fans']})": 5460, queries["Disks that are not ok"]: 0})
        verdicts = ("Overall condition", "Disks that are not ok", "Arrays that are not ok")
        eventually(lambda: expect(scrape, self.exporter.scrape(), 0, {f"count({queries[title]}) or vector(0)": 0 for title in verdicts}))


def _dashboard_panels() -> list[dict]:
    return json.loads((OUTPUTS / "grafana/dashboard.json").read_bytes())["panels"]
