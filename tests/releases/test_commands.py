"""Every command and flag of a release's help works, and the exit codes mean the same."""
import re

import machines
from builds import TODAY, ReleaseTest, for_each_release
from served import serving

SUCCESS, FAILURE, BAD_INPUT = 0, 1, 2
PLUGIN_CODES = {"OK": 0, "WARNING": 1, "CRITICAL": 2, "UNKNOWN": 3}
HELP_FLAGS = {"-?", "-h", "--help"}


def commands_of(build):
    listed = build.output("--help").partition("\nCommands:\n")[2]
    commands = re.findall(r"(?m)^  ([a-z][\w-]*)", listed)
    if not commands:
        raise AssertionError(f"the help of {build.name} lists no command")
    return commands


def flags_of(build, *command):
    listed = build.output(*command, "--help").partition("\nOptions:\n")[2]
    return set(re.findall(r"(?m)(?:^  |, )(--?[\w?-]+)", listed))


class Flags(ReleaseTest):
    @for_each_release
    def test_the_help_lists_every_command_and_flag(self, release):
        self.assertLessEqual(set(commands_of(release)), set(commands_of(TODAY)))
        for command in [[], *([name] for name in commands_of(release))]:
            with self.subTest(command=command):
                self.assertEqual(set(), flags_of(release, *command) - flags_of(TODAY, *command))
                for flag in HELP_FLAGS:
                    TODAY.output(*command, flag)
        self.assertRegex(TODAY.output("--version"), r"^\d+\.\d+\.\d+")

    @for_each_release
    def test_every_flag_of_every_command_works(self, release):
        capture = self.folder / "capture"
        release.output("capture", capture, "--config", "/dev/null", "--mock", "demo")
        for build in (release, TODAY):
            with self.subTest(build=build.name):
                used = self.use_every_flag(build, capture)
                for command in commands_of(release):
                    unused = flags_of(release, command) - HELP_FLAGS - used.get(command, set())
                    self.assertEqual(set(), unused, f"no test gives {command} these flags")

    def use_every_flag(self, build, capture):
        """Returns the flags that it has given each command."""
        used = {"run": {"--config", "--socket", "--state-dir", "--poll", "--mock", "--replay"}}
        state = ["--state-dir", self.folder / f"state of {build.name}"]
        for source in (["--mock", "demo"], ["--replay", capture]):
            with serving(build, *state, "--poll", "2", *source) as daemon:
                self.assertEqual(2, daemon.walk()["cpqFcaOsCommonPollFreq.0"].content)
                for exit_code, command, *arguments in self.calls(build, daemon.rig, state, source):
                    done = build.run(command, "--config", "/dev/null", *arguments, environment=daemon.rig.env)
                    self.assertEqual(exit_code, done.returncode, f"{done.args}: {done.stdout}{done.stderr}")
                    used.setdefault(command, set()).update(done.args)
        return used

    def calls(self, build, rig, state, source):
        """Each is an exit code, a command and its arguments. Without a source, a command would scan this machine."""
        socket = ["--socket", rig.socket]
        with_sink = (rig.folder / "master.conf").read_text() + f"trap2sink {rig.address} public\n"
        snmpd_conf = ["--snmpd-conf", self.write("snmpd.conf", with_sink)]
        no_switch = ["--switch", rig.address]
        return [
            (SUCCESS, "status", *socket, *source),
            (SUCCESS, "status", "--json", "--scan", *socket, *state, *source),
            (SUCCESS, "fabric", "--json", "--scan", *socket, *state, "--mock", "demo"),
            (FAILURE, "fabric", *no_switch, *socket, *source),
            (SUCCESS, "doctor", *snmpd_conf, *socket, *state, *source),
            (FAILURE, "doctor", "--snmpd-conf", "/dev/null", *socket, *source),
            (SUCCESS, "test-trap", *snmpd_conf, *socket),
            (SUCCESS, "walk", *state, *source),
            (SUCCESS, "walk", "SCSI-MIB", *source),
            (SUCCESS, "walk", "scsiLuTable", *source),
            (SUCCESS, "walk", "entPhysicalName.1", *source),
            (SUCCESS, "walk", ".1.3.6.1.4.1.232", *source),
            (SUCCESS, "capture", self.folder / f"{source[0]} by {build.name}", *source),
        ]


class ExitCodes(ReleaseTest):
    def assert_exits(self, release, exit_code, *arguments, first_word=""):
        for build in (release, TODAY):
            with self.subTest(build=build.name, arguments=arguments):
                done = build.run(*arguments)
                self.assertEqual(exit_code, done.returncode, done.stdout + done.stderr)
                self.assertTrue(done.stdout.startswith(first_word), done.stdout)

    def mock(self, machine):
        return ["--mock", machines.save(machine, self.folder / "mock.json")]

    @for_each_release
    def test_status_exits_as_a_plugin(self, release):
        cases = {
            "OK": machines.demo,
            "WARNING": machines.lost_path,
            "CRITICAL": machines.failed_disk,
            "UNKNOWN": machines.silent_drive,
        }
        for word, machine in cases.items():
            status = ["status", *self.isolated(), *self.mock(machine(release))]
            self.assert_exits(release, PLUGIN_CODES[word], *status, first_word=word)
            self.assert_exits(release, PLUGIN_CODES[word], *status, "--json")

    @for_each_release
    def test_fabric_fails_if_it_finds_a_problem(self, release):
        self.assert_exits(release, SUCCESS, "fabric", *self.isolated(), *self.mock(machines.demo(release)))
        self.assert_exits(release, FAILURE, "fabric", *self.isolated(), *self.mock(machines.silent_switch(release)))

    @for_each_release
    def test_bad_input_is_told_from_a_failure(self, release):
        bad_config = self.write("bad.conf", "[poll]\ninterval = soon\n")
        bad_mock = self.write("bad.json", "{")
        self.assert_exits(release, BAD_INPUT)
        self.assert_exits(release, BAD_INPUT, "no-such-command")
        self.assert_exits(release, BAD_INPUT, "walk", "noSuchObject", "--config", "/dev/null", "--mock", "demo")
        for command in commands_of(release):
            exit_code = PLUGIN_CODES["UNKNOWN"] if command == "status" else BAD_INPUT
            flags = flags_of(release, command)
            call = [command]
            if command == "capture":
                call.append(self.folder / "capture")
            if "--socket" in flags:
                call += ["--socket", self.folder / "no-master"]

            demo = ["--mock", "demo"] if "--mock" in flags else []
            self.assert_exits(release, exit_code, *call, *demo, "--config", "/dev/null", "--no-such-flag")
            self.assert_exits(release, exit_code, *call, *demo, "--config", bad_config)
            self.assert_exits(release, exit_code, *call, *demo, "--config", self.folder / "missing")
            if demo:
                self.assert_exits(release, exit_code, *call, "--config", "/dev/null", "--mock", bad_mock)
                self.assert_exits(release, exit_code, *call, "--config", "/dev/null", "--replay", self.folder / "none")

    @for_each_release
    def test_what_cannot_be_done_is_a_failure(self, release):
        no_snmpd = ["--config", "/dev/null", "--socket", self.folder / "no-master"]
        self.assert_exits(release, FAILURE, "test-trap", *no_snmpd, "--snmpd-conf", "/dev/null")

        state = self.folder / "state"
        run = ["run", *no_snmpd, "--mock", "demo", "--state-dir", state]
        with serving(release, "--mock", "demo", "--state-dir", state):
            self.assert_exits(release, FAILURE, *run)
        (state / "indexes.json").write_text('{ "version": 9999, "content": {} }')
        self.assert_exits(release, FAILURE, *run)

    @for_each_release
    def test_being_stopped_by_sigterm_is_a_success(self, release):
        for build in (release, TODAY):
            with self.subTest(build=build.name), serving(build, "--mock", "demo") as daemon:
                self.assertEqual(SUCCESS, daemon.stop())
