"""A release's mocks and captures show the same devices, at the same OIDs and with the same types."""
import machines
from builds import TODAY, ReleaseTest, for_each_release
from walks import identities, printed_walk, types


class MachineTest(ReleaseTest):
    def walks(self, release, *source):
        return [printed_walk(build, "--config", "/dev/null", *source) for build in (release, TODAY)]

    def assert_same_machine(self, release, *source):
        released, today = self.walks(release, *source)
        self.assert_kept(types(released), types(today))
        self.assert_kept(identities(released), identities(today))


class Mocks(MachineTest):
    @for_each_release
    def test_the_built_in_demo_keeps_its_devices_and_oids(self, release):
        self.assert_same_machine(release, "--mock", "demo")

    @for_each_release
    def test_the_large_mock_keeps_its_devices_and_oids(self, release):
        self.assert_same_machine(release, "--mock", "large")

    @for_each_release
    def test_the_released_demo_file_opens(self, release):
        self.assert_same_machine(release, "--mock", self.write("demo.json", release.file("Mock/demo.json")))

    @for_each_release
    def test_files_with_faults_open_with_the_same_devices(self, release):
        for fault in machines.FAULTY:
            with self.subTest(fault=fault.__name__):
                mock = machines.save(fault(release), self.folder / "mock.json")
                released, today = self.walks(release, "--mock", mock)
                self.assert_kept(identities(released), identities(today))


class Captures(MachineTest):
    def capture(self, release, mock):
        folder = self.folder / "capture"
        release.output("capture", folder, "--config", "/dev/null", "--mock", mock)
        return folder

    def assert_status(self, release, capture, exit_code):
        for build in (release, TODAY):
            done = build.run("status", *self.isolated(), "--replay", capture)
            self.assertEqual(exit_code, done.returncode, f"{build.name}: {done.stdout}{done.stderr}")

    @for_each_release
    def test_a_capture_of_a_sound_machine_replays(self, release):
        capture = self.capture(release, "demo")
        self.assert_same_machine(release, "--replay", capture)
        self.assert_status(release, capture, 0)

    @for_each_release
    def test_a_capture_keeps_its_fault(self, release):
        capture = self.capture(release, machines.save(machines.worn_parts(release), self.folder / "mock.json"))
        self.assert_same_machine(release, "--replay", capture)
        self.assert_status(release, capture, 2)
