"""check-walk on a copy of the project whose mibs/ has one more module."""
import shutil

from running import ROOT, ToolTest, run

ROOT_OID = ".1.3.6.1.4.1.32473"
SAMPLE_MIB = """SAMPLE-MIB DEFINITIONS ::= BEGIN
IMPORTS
    MODULE-IDENTITY, OBJECT-TYPE, Integer32, Counter32, enterprises FROM SNMPv2-SMI
    DisplayString, TruthValue FROM SNMPv2-TC;

sample MODULE-IDENTITY LAST-UPDATED "202601010000Z" ORGANIZATION "" CONTACT-INFO "" DESCRIPTION ""
    ::= { enterprises 32473 }
sampleName OBJECT-TYPE SYNTAX DisplayString (SIZE (1..2)) MAX-ACCESS read-only STATUS current DESCRIPTION ""
    ::= { sample 1 }
sampleIsOn OBJECT-TYPE SYNTAX TruthValue MAX-ACCESS read-only STATUS current DESCRIPTION ""
    ::= { sample 2 }
sampleLevel OBJECT-TYPE SYNTAX Integer32 (-1..9) MAX-ACCESS read-only STATUS current DESCRIPTION ""
    ::= { sample 3 }
sampleTable OBJECT-TYPE SYNTAX SEQUENCE OF SampleEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION ""
    ::= { sample 4 }
sampleEntry OBJECT-TYPE SYNTAX SampleEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION ""
    INDEX { sampleList, sampleIndex } ::= { sampleTable 1 }
SampleEntry ::= SEQUENCE { sampleList DisplayString, sampleIndex Integer32, sampleCount Counter32 }
sampleList OBJECT-TYPE SYNTAX DisplayString (SIZE (0..4)) MAX-ACCESS not-accessible STATUS current DESCRIPTION ""
    ::= { sampleEntry 1 }
sampleIndex OBJECT-TYPE SYNTAX Integer32 (1..9) MAX-ACCESS not-accessible STATUS current DESCRIPTION ""
    ::= { sampleEntry 2 }
sampleCount OBJECT-TYPE SYNTAX Counter32 MAX-ACCESS read-only STATUS current DESCRIPTION ""
    ::= { sampleEntry 3 }
sampleMoreTable OBJECT-TYPE SYNTAX SEQUENCE OF SampleMoreEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION ""
    ::= { sample 5 }
sampleMoreEntry OBJECT-TYPE SYNTAX SampleMoreEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION ""
    AUGMENTS { sampleEntry } ::= { sampleMoreTable 1 }
SampleMoreEntry ::= SEQUENCE { sampleMore Counter32 }
sampleMore OBJECT-TYPE SYNTAX Counter32 MAX-ACCESS read-only STATUS current DESCRIPTION ""
    ::= { sampleMoreEntry 1 }
END
"""
FAULTS = {
    "1.0 = INTEGER: 1": "sampleName: INTEGER, declared OCTET_STRING",
    "1.0 = Hex-STRING: 41 42 43": "sampleName: 3 octets, declared 1..2",
    "1.0 = Hex-STRING: 07": "sampleName: not printable ASCII",
    "2.0 = INTEGER: 3": "sampleIsOn: 3 is not in the enumeration",
    "3.0 = INTEGER: 10": "sampleLevel: 10 outside -1..9",
    "3.1 = INTEGER: 1": "sampleLevel: instance is not .0",
    "4.1.2.0.1 = INTEGER: 1": "sampleIndex: served although it cannot be read",
    "4.1.3.0 = Counter32: 1": "sampleCount: index ends before sampleIndex",
    "4.1.3.0.10 = Counter32: 1": "sampleCount: index sampleIndex outside 1..9",
    "4.1.3.3.65 = Counter32: 1": "sampleCount: index sampleList is cut short",
    "5.1.1.0.1.1 = Counter32: 1": "sampleMore: index is too long",
    "9.0 = INTEGER: 1": f"{ROOT_OID}.9.0: not an object of SAMPLE-MIB",
}


class CheckWalk(ToolTest):
    def setUp(self):
        super().setUp()
        for folder in ("mibs", "tools"):
            shutil.copytree(ROOT / folder, self.folder / folder)
        (self.folder / "mibs/SAMPLE-MIB.txt").write_text(SAMPLE_MIB)

    def check(self, *lines):
        (self.folder / "walk").write_text("".join(f"{ROOT_OID}.{line}\n" for line in lines))
        return run(self.folder / "tools/check-walk", self.folder / "walk")

    def test_a_new_module_is_checked_without_being_listed(self):
        done = self.check("1.0 = Hex-STRING: 41", "3.0 = INTEGER: -1", "5.1.1.2.65.66.9 = Counter32: 7")
        self.assert_ends(done, 0, "SAMPLE-MIB: 3/5 objects, 3 values, 0 faults")

    def test_each_kind_of_fault_is_named(self):
        done = self.check(*FAULTS)
        named = [line.removeprefix("  fault: ") for line in done.stdout.splitlines() if "fault: " in line]
        self.assertCountEqual(FAULTS.values(), named)
        self.assertEqual(1, done.returncode)

    def test_a_walk_without_values_is_no_pass(self):
        self.assert_ends(self.check(), 1, "SAMPLE-MIB: 0/5 objects")
