"""A release's settings are accepted, in the file and in the environment."""
import fnmatch
import re

from builds import TODAY, ReleaseTest, for_each_release
from walks import printed_walk, types

from snmp_rig import Rig

DEVICES = ["ZA100004", 'DRV0000002, "SSD-*"', "yes", "no"]
SWITCHES = ["no", "yes", "off", "on", "false", "true", "0", "1"]
TIMES = ["45", "0.5s", "5m", "24h"]

# Values for the keys, by the first pattern that matches. The first value of each is also tried in the environment.
EXAMPLES = {
    "agent.socket": ["{folder}/no-master", "tcp:{snmpd}"],
    "agent.state-dir": ["{folder}/no-state"],
    "agent.log-level": ["warning", "info", "error"],
    "poll.*": TIMES,
    "devices.*": DEVICES,
    "tape.read-clearing-alerts": DEVICES,
    "tape.alert-hold": TIMES,
    "enclosures.locate": ["SHF0001", "yes"],
    "board.hwmon": SWITCHES,
    "board.i2c": ["inlet: lm75 0 0x49 45, outlet: mcp9808 0 0x18"],
    "board.gpio": ["door: 0 2 fault-high, lid: 0 3 fault-low, key: 0 4"],
    "board.ups": ["/dev/ttyS1"],
    "mibs.*": ["no", "yes"],
    "fc.unused-ports": ["21000024ff4c0a11, host2"],
    "fabric.switches": ["{snmpd}", "no"],
    "fabric.*": ["45", "5m", "24h"],
    "sml.library": ["LIB0000001"],
    "sml.decimal-counts": ["yes", "no"],
    "sml.trap-community": ["traps", ""],
    "fca.old-traps": ["yes", "no"],
}


def keys_of(release):
    """A build lists its keys when it meets an unknown one."""
    unknown = {"APPLIANCE_AGENT_NO_SUCH_KEY": "1"}
    refusal = release.run("walk", "--config", "/dev/null", "--mock", "demo", environment=unknown).stderr
    [listed] = re.findall(r"The settings are (.+)", refusal)
    return listed.split(", ")


class Settings(ReleaseTest):
    def setUp(self):
        self.snmpd = self.enterContext(Rig())  # Where a setting needs an address, it gets this one.

    def examples(self, key):
        for pattern, values in EXAMPLES.items():
            if fnmatch.fnmatch(key, pattern):
                return [value.format(folder=self.folder, snmpd=self.snmpd.address) for value in values]
        self.fail(f"EXAMPLES has no value for {key}")

    def served(self, build, config="/dev/null", *options, variables=None):
        environment = self.snmpd.env | (variables or {})
        return types(printed_walk(build, "--mock", "demo", "--config", config, *options, environment=environment))

    def assert_same_effect(self, release, usual, *arguments, variables=None):
        """What the release serves with a setting is served, and what the setting takes from the usual is not."""
        released = self.served(release, *arguments, variables=variables)
        today = self.served(TODAY, *arguments, variables=variables)
        self.assert_kept(released, today)
        taken_away = usual.keys() - released.keys()
        self.assertEqual([], sorted(taken_away & today.keys()))

    @for_each_release
    def test_the_shipped_file_is_accepted_as_it_is_and_with_every_line_in_force(self, release):
        shipped = release.file("packaging/agent.conf")
        in_force = re.sub(r"(?m)^#(?=[\w-]+ =)", "", shipped)
        self.assertNotEqual(shipped, in_force)
        usual = self.served(release)
        for text in (shipped, in_force):
            config = self.write("agent.conf", text)
            self.assert_same_effect(release, usual, config, "--state-dir", self.folder / "no-state")

    @for_each_release
    def test_every_key_is_accepted_in_the_file(self, release):
        usual = self.served(release)
        for key in keys_of(release):
            section, name = key.split(".")
            for value in self.examples(key):
                with self.subTest(key=key, value=value):
                    config = self.write("agent.conf", f"[{section}]\n{name} = {value}\n")
                    self.assert_same_effect(release, usual, config)

    @for_each_release
    def test_every_key_is_accepted_in_the_environment(self, release):
        usual = self.served(release)
        for key in keys_of(release):
            variable = "APPLIANCE_AGENT_" + re.sub(r"[.-]", "_", key).upper()
            with self.subTest(variable=variable):
                self.assert_same_effect(release, usual, variables={variable: self.examples(key)[0]})

    @for_each_release
    def test_a_file_may_be_written_in_the_same_ways(self, release):
        usual = self.served(release)
        text = '; Büro\r\n[MIBS]\r\nEntity_Sensor = "Off"  # not needed\r\n'
        config = self.folder / "agent.conf"
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "latin-1"):
            with self.subTest(encoding=encoding):
                config.write_bytes(text.encode(encoding))
                self.assert_same_effect(release, usual, config)
