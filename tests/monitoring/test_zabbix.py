"""The Zabbix template is checked against a walk of the agent, and against itself."""

import re
import tempfile
import unittest
import uuid
from pathlib import Path

import yaml

from appliance import OUTPUTS, Appliance, eventually, run, snmp_environment
from faults import ONLY_DEGRADED

TEXT = (OUTPUTS / "zabbix/template.yaml").read_text(encoding="utf-8")
EXPORT = yaml.safe_load(TEXT)["zabbix_export"]
TEMPLATE = EXPORT["templates"][0]
SCALARS = [item for item in TEMPLATE["items"] if item["type"] == "SNMP_AGENT" and not item["snmp_oid"].startswith("discovery[")]
DISCOVERIES = TEMPLATE["discovery_rules"]


def walked_by(rule: dict) -> dict[str, str]:
    return dict(re.findall(r"(\{#\w+\}),([\d.]+)", rule["snmp_oid"]))


class WalkTests(unittest.TestCase):
    walk: dict[str, str]

    @classmethod
    def setUpClass(cls) -> None:
        with Appliance() as appliance, appliance.agent(ONLY_DEGRADED):

            def settled() -> None:
                if list(appliance.walk("cpqFcaMibCondition").values()) != ["3"] or list(appliance.walk("alarmActiveStatsActiveCurrent").values()) != ["1"]:
                    raise AssertionError("the agent does not yet have its one problem")

            eventually(settled)
            cls.walk = {}
            for root in ("interfaces", "transmission", "ifMIB", "entityMIB", "entitySensorMIB", "alarmMIB", "ituAlarmMIB", "compaq"):
                cls.walk |= appliance.walk(root)

    def column(self, oid: str) -> dict[str, str]:
        return {name.removeprefix(oid + "."): value for name, value in self.walk.items() if name.startswith(oid + ".")}

    def readings(self) -> list[tuple[dict, str]]:
        """Each item that Zabbix would have, with its OID."""
        return [(item, item["snmp_oid"]) for item in SCALARS] + [
            (item, item["snmp_oid"].replace("{#SNMPINDEX}", index))
            for rule in DISCOVERIES
            for index in self.column(walked_by(rule)["{#ROW}"])
            for item in rule["item_prototypes"]
        ]

    def test_every_oid_in_the_file_is_served(self) -> None:
        oids = set(re.findall(r"\b1\.3\.6(?:\.\d+)+", TEXT))
        self.assertGreater(len(oids), 40)
        self.assertEqual([], [oid for oid in oids if oid not in self.walk and not self.column(oid)])

    def test_every_discovered_item_is_served(self) -> None:
        self.assertEqual([], [oid for _, oid in self.readings() if oid not in self.walk])

    def test_every_discovered_row_has_its_names(self) -> None:
        for rule in DISCOVERIES:
            columns = {macro: self.column(oid) for macro, oid in walked_by(rule).items()}
            self.assertTrue(columns["{#ROW}"], rule["name"])
            for index in columns["{#ROW}"]:
                missing = [macro for macro, values in columns.items() if index not in values and index.split(".")[0] not in values]
                self.assertEqual([], missing, f"{rule['name']} {index}")

    def test_the_value_maps_name_what_is_served(self) -> None:
        maps = {entry["name"]: {mapping["value"]: mapping["newvalue"] for mapping in entry["mappings"]} for entry in TEMPLATE["valuemaps"]}
        states = {(item["valuemap"]["name"], maps[item["valuemap"]["name"]].get(self.walk[oid])) for item, oid in self.readings() if "valuemap" in item}
        self.assertEqual([], [column for column, state in states if state is None])
        self.assertLessEqual({("cpqFcaPhyDrvStatus", "unconfigured"), ("cpqSsFanModuleStatus", "notInstalled"), ("cpqFcaHostCntlrStatus", "notConnected")}, states)


class TemplateTests(unittest.TestCase):
    def test_uuids_are_distinct_and_of_version_4(self) -> None:
        uuids = re.findall(r"uuid: '?(\w+)", TEXT)
        self.assertEqual(len(uuids), len(set(uuids)))
        self.assertEqual({4}, {uuid.UUID(text).version for text in uuids})

    def test_a_rule_uses_only_its_own_macros_and_items(self) -> None:
        for rule in DISCOVERIES:
            with self.subTest(rule["name"]):
                self.assertLessEqual(set(re.findall(r"\{#\w+\}", str(rule))), {"{#SNMPINDEX}", *walked_by(rule)})
                keys = {item["key"] for item in SCALARS + rule["item_prototypes"]}
                for trigger in rule.get("trigger_prototypes", []):
                    used = set(re.findall(rf"\(/{TEMPLATE['template']}/([^,)]+)", trigger["expression"]))
                    self.assertTrue(used)
                    self.assertLessEqual(used, keys)

    def test_it_has_the_alerts_that_prometheus_has(self) -> None:
        triggers = EXPORT["triggers"] + [trigger for rule in DISCOVERIES for trigger in rule.get("trigger_prototypes", [])]
        rules = yaml.safe_load((OUTPUTS / "prometheus/alerts.yml").read_bytes())["groups"][0]["rules"]
        self.assertEqual(
            {(rule["alert"], rule["labels"]["severity"] == "critical") for rule in rules if not rule["alert"].endswith(("NotScraped", "Unlisted"))},
            {("Appliance" + trigger["tags"][0]["value"].removeprefix("More"), trigger["priority"] == "HIGH") for trigger in triggers})

    def test_no_trigger_names_the_item_that_gives_its_event_the_words(self) -> None:
        worded = [trigger for trigger in EXPORT["triggers"] if "event_name" in trigger]
        self.assertTrue(worded)
        masters = {item["key"]: item["master_item"]["key"] for item in TEMPLATE["items"] if "master_item" in item}
        for trigger in worded:
            (words,) = re.findall(r"/\{HOST.HOST\}/([^)]+)", trigger["event_name"])
            count = re.findall(rf"\(/{TEMPLATE['template']}/([^,)]+)", trigger["expression"])[0]
            self.assertEqual(words, masters[count])
            self.assertNotIn(words, trigger["expression"])

    def test_the_trap_item_takes_our_traps_however_they_are_printed(self) -> None:
        (item,) = (item for item in TEMPLATE["items"] if item["type"] == "SNMP_TRAP")
        pattern = item["key"].removeprefix('snmptrap["').removesuffix('"]')
        traps = (
            "scsiLuStatusChanged", "driveAlert", "cpqFca2PhyDrvStatusChange", "cpqSsEx2FanStatusChange", "entConfigChange", "entStateOperDisabled",
            "connUnitPortStatusChange", "alarmActiveState", "alarmClearState")
        with tempfile.TemporaryDirectory() as folder:
            environment = snmp_environment(Path(folder))
            oids = run("snmptranslate", "-On", "-IR", *traps, env=environment).split()
            for options in (("-On",), ("-OS",), ("-m", "SNMPv2-SMI"), ("-m", "", "-M", folder)):
                with self.subTest(options):
                    *ours, cold_start = run("snmptranslate", *options, *oids, ".1.3.6.1.6.3.1.1.5.1", env=environment).split()
                    self.assertEqual(len(traps), len(ours))
                    self.assertEqual([], [text for text in ours if not re.search(pattern, text)])
                    self.assertNotRegex(cold_start, pattern)
