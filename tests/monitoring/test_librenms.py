"""The poller module for LibreNMS keeps its state sensors true to the agent's list of problems."""

from faults import FAULTY, ONLY_DEGRADED, ONLY_UNKNOWN, WITH_MARKUP
from mocks import HEALTHY
from poller import PollerTestCase, await_descriptions

OK, WARNING, CRITICAL = range(3)
HEALTH = "Storage health"


class LibreNmsTests(PollerTestCase):
    system = "librenms"

    def sensors(self, community: str = "everything") -> dict[str, tuple[str, int]]:
        """Each state and its severity, by the sensor's name."""
        rows = self.poll(community)
        sensors = {row["name"]: (row["state"], row["severity"]) for row in rows}
        self.assertEqual(len(rows), len(sensors), rows)
        return sensors

    def test_a_host_without_the_agent_gets_no_sensor(self) -> None:
        self.assertEqual({}, self.sensors())

    def test_a_problem_has_a_sensor_in_the_agents_words_for_as_long_as_it_lasts(self) -> None:
        with self.appliance.agent(HEALTHY):
            await_descriptions(self.appliance)
            self.assertEqual({HEALTH: ("ok", OK)}, self.sensors())

            for mock, state in ((ONLY_DEGRADED, "degraded"), (ONLY_UNKNOWN, "unknown")):
                self.appliance.become(mock)
                [description] = await_descriptions(self.appliance, state)
                self.assertEqual({HEALTH: (state, WARNING), description: (state, WARNING)}, self.sensors())

            self.appliance.become(HEALTHY)
            await_descriptions(self.appliance)
            self.assertEqual({HEALTH: ("ok", OK)}, self.sensors())

    def test_the_health_is_the_most_severe_state_and_another_poll_changes_nothing(self) -> None:
        with self.appliance.agent(FAULTY):
            await_descriptions(self.appliance, "failed", "degraded", "degraded", "unknown")
            first = self.poll()
            self.assertEqual(first, self.poll())
        health, *problems = first
        self.assertEqual((HEALTH, "failed", CRITICAL), (health["name"], health["state"], health["severity"]))
        self.assertCountEqual([CRITICAL, WARNING, WARNING, WARNING], [problem["severity"] for problem in problems])

    def test_a_silent_agent_is_critical_and_its_problems_stay(self) -> None:
        with self.appliance.agent(ONLY_DEGRADED):
            [description] = await_descriptions(self.appliance, "degraded")
            self.poll()
        expected = {HEALTH: ("appliance-agent does not answer", CRITICAL), description: ("degraded", WARNING)}
        self.assertEqual(expected, self.sensors())

    def test_problems_outside_the_view_alert_from_their_counts(self) -> None:
        with self.appliance.agent(FAULTY):
            await_descriptions(self.appliance, "failed", "degraded", "degraded", "unknown")
            sensors = self.sensors("counts-only")
        expected = {
            HEALTH: ("failed", CRITICAL),
            "failed: 1 without a description": ("failed", CRITICAL),
            "degraded: 2 without a description": ("degraded", WARNING),
            "unknown: 1 without a description": ("unknown", WARNING),
        }
        self.assertEqual(expected, sensors)

    def test_a_name_holds_no_markup(self) -> None:
        with self.appliance.agent(WITH_MARKUP):
            await_descriptions(self.appliance, "failed")
            name = "failed: part (b a=’’’’)#2 & ((x)) / at shelf JBOD-12 SHF0001: its status is critical"
            self.assertEqual({HEALTH: ("failed", CRITICAL), name: ("failed", CRITICAL)}, self.sensors())
