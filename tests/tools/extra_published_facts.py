"""The files in mibs/ allow nothing that the published modules forbid, so a walk that suits ours suits those."""
import csv
import os
import sys
import unittest

from running import ROOT

sys.path.insert(0, str(ROOT / "tools/lib"))
from mib_facts import WIRE_TAGS, load, walked_modules  # noqa: E402
from snmp_values import Tag  # noqa: E402

FACTS = ROOT / (os.environ.get("APPLIANCE_TEST_EXTRAS") or "../shared") / "mibs/facts"
PUBLISHED_TAGS = WIRE_TAGS | {
    "INTEGER": Tag.INTEGER,
    "OCTET STRING": Tag.OCTET_STRING,
    "BITS": Tag.OCTET_STRING,
    "OBJECT IDENTIFIER": Tag.OBJECT_IDENTIFIER,
}


def read_facts(module):
    with open(FACTS / f"{module}.tsv", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def read_ranges(text):
    limits = [part.split("..") for part in text.split("|") if part]
    return [range(int(limit[0]), int(limit[-1]) + 1) for limit in limits]


def is_within(ours, published):
    return any(ours[0] in allowed and ours[-1] in allowed for allowed in published)


class PublishedFacts(unittest.TestCase):
    def test_each_object_has_its_published_type_limits_access_and_index(self):
        for module in [*walked_modules(), load("IF-MIB")]:
            facts = read_facts(module.name)
            by_oid = {fact["oid"]: fact for fact in facts}
            by_name = {fact["name"]: fact for fact in facts}
            for ours in module.objects.values():
                with self.subTest(module=module.name, object=ours.name):
                    published = by_oid[ours.oid]
                    self.assertEqual(published["access"].startswith("read-"), ours.is_readable)
                    self.check_syntax(published, ours.syntax)
                    if published["kind"] == "column":
                        row = by_oid[ours.oid.rpartition(".")[0]]
                        if row["kind"] == "augments":
                            row = by_name[row["index_or_objects"]]
                        self.assertEqual(row["index_or_objects"].split(","), [part.name for part in ours.index])

    def check_syntax(self, published, ours):
        self.assertEqual(PUBLISHED_TAGS[published["type"]], ours.tag)
        if published["convention"] == "DisplayString":
            self.assertTrue(ours.is_display_string, "it is published as a DisplayString")

        our_values = ours.ranges or [range(number, number + 1) for number in ours.enumeration]
        published_values = read_ranges(published["range_or_size"])
        if published["labels"] and published["type"] != "BITS":
            numbers = [label.partition("=")[0] for label in published["labels"].split(",")]
            published_values = read_ranges("|".join(numbers))
        if published_values:
            self.assertTrue(our_values, f"it is published as {published_values}, and we set no limit")
            self.assertEqual([], [values for values in our_values if not is_within(values, published_values)])
