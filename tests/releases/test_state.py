"""A state directory that a release has used as a daemon opens whole."""
import json
import shutil
import socket

import machines
from builds import TODAY, ReleaseTest, for_each_release
from served import serving
from walks import identities, printed_walk, types

from snmp_rig import wait_for

STORED_TEXTS = {
    "scsiInstAlias", "scsiDeviceAlias", "entPhysicalAlias", "entPhysicalAssetID", "ifAlias",
    "connUnitName", "connUnitInfo", "connUnitContact", "connUnitLocation", "connUnitPortName",
}

# None of these is the default.
STORED_NUMBERS = {
    "scsiInstScsiNotificationsEnable": 2,
    "ifLinkUpDownTrapEnable": 2,
    "connUnitEventFilter": 5,
    "trapsEnabled": 2,
    "cpqFcaOsCommonPollFreq": 7,
}
VALUES_IN_A_SET = 20


def new_values(walk):
    """A value for every instance of the objects that are stored. No two texts are alike."""
    values = {}
    for name in walk:
        object_name = name.partition(".")[0]
        if object_name in STORED_TEXTS:
            values[name] = f'#{len(values)} "a\\b"'.encode()  # With characters that a file must escape.
        elif object_name in STORED_NUMBERS:
            values[name] = STORED_NUMBERS[object_name]

    unserved = {*STORED_TEXTS, *STORED_NUMBERS} - {name.partition(".")[0] for name in values}
    if unserved:
        raise AssertionError(f"the release does not serve {sorted(unserved)}")
    return values


class State(ReleaseTest):
    def serve(self, build, machine, state):
        mock = machines.save(machine, self.folder / "mock.json")
        return serving(build, "--mock", mock, "--state-dir", state, "--poll", "1")

    def use(self, release):
        """Has the release see its hardware replaced, and take SETs. Returns the state directory and what was SET."""
        state = self.folder / "state"
        with self.serve(release, machines.predecessor(release), state) as daemon:
            daemon.walk()
            machines.save(machines.demo(release), self.folder / "mock.json")
            wait_for(lambda: b"ZA100001" in identities(daemon.walk()).values(), 60, "new disk")
            self.assertEqual(0, daemon.stop())

        # After a restart, the hardware that has gone has no rows.
        with self.serve(release, machines.demo(release), state) as daemon:
            values = new_values(daemon.walk()) | self.trap_destination()
            names = list(values)
            for start in range(0, len(names), VALUES_IN_A_SET):
                daemon.set({name: values[name] for name in names[start:start + VALUES_IN_A_SET]})
            self.assertEqual(0, daemon.stop())
        return state, values

    def trap_destination(self):
        receiver = self.enterContext(socket.socket(type=socket.SOCK_DGRAM))
        receiver.bind(("127.0.0.1", 0))
        host, port = receiver.getsockname()
        return {"trapDestinationPort.3": port, "trapDestinationHostAddr.3": host.encode()}

    def copy(self, state, name):
        return shutil.copytree(state, self.folder / name)

    def walk(self, build, machine, state):
        with self.serve(build, machine, state) as daemon:
            walk = daemon.walk()
            self.assertEqual(0, daemon.stop())
        return walk

    @for_each_release
    def test_no_index_moves_and_no_setting_is_lost(self, release):
        state, values = self.use(release)
        upgraded = self.copy(state, "upgraded")
        demo = machines.demo(release)
        released = self.walk(release, demo, state)
        fresh = self.walk(release, demo, self.folder / "fresh")
        self.assertNotEqual(types(fresh).keys(), types(released).keys(), "the stored indexes are the fresh ones")

        # The second start reads what the first has written.
        for start in ("first", "second"):
            with self.subTest(start=start):
                today = self.walk(TODAY, demo, upgraded)
                self.assert_kept(values, {name: value.content for name, value in today.items()})
                self.assert_kept(identities(released), identities(today))
                self.assert_kept(types(released), types(today))

        with self.subTest("hardware that had gone before the upgrade comes back"):
            predecessor = machines.predecessor(release)
            released = self.walk(release, predecessor, state)
            self.assert_kept(identities(released), identities(self.walk(TODAY, predecessor, upgraded)))

        self.assertEqual([], list(upgraded.glob("*.damaged-*")))

    @for_each_release
    def test_the_commands_that_scan_once_use_the_stored_indexes(self, release):
        state, _ = self.use(release)
        options = ["--config", "/dev/null", "--state-dir", state, "--mock", self.folder / "mock.json"]
        self.assert_kept(identities(printed_walk(release, *options)), identities(printed_walk(TODAY, *options)))

    @for_each_release
    def test_a_port_that_is_down_still_knows_its_switch_port(self, release):
        state = self.folder / "state"
        self.walk(release, machines.demo(release), state)
        mock = machines.save(machines.pulled_cable(release), self.folder / "mock.json")

        def cables(build, state):
            options = ["--config", "/dev/null", "--socket", self.folder / "no-master", "--state-dir", state]
            ports = json.loads(build.run("fabric", "--json", "--mock", mock, *options).stdout)["localPorts"]
            return {port["portName"]: (port["switch"], port["switchPort"]) for port in ports}

        released = cables(release, state)
        self.assertNotEqual(cables(release, self.folder / "fresh"), released, "the state makes no difference")
        self.assert_kept(released, cables(TODAY, state))
