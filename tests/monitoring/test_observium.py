"""The poller module for Observium keeps its status indicator true to the agent's list of problems."""

import sqlite3
from contextlib import closing

from faults import FAULTY, ONLY_DEGRADED, ONLY_UNKNOWN, WITH_MARKUP
from mocks import HEALTHY
from poller import PollerTestCase, await_descriptions


class ObserviumTests(PollerTestCase):
    system = "observium"

    def assert_status(self, event: str, summary: str, community: str = "everything") -> None:
        """The status has just changed to this, and the event log and the alert checkers have been told."""
        seen = self.poll(community)
        [status] = seen["statuses"]
        self.assertEqual((event, f"Storage: {summary}"), (status["status_event"], status["status_descr"]))
        self.assertEqual([status["status_descr"]], seen["logged"])
        self.assertEqual([event], seen["checked"])
        self.assertEqual({"health": [f"N:{status['status_value']}"]}, seen["graphed"])

    def test_a_host_without_the_agent_gets_no_status(self) -> None:
        self.assertEqual([], self.poll()["statuses"])

    def test_the_status_follows_the_agent_and_a_silent_one_is_an_alert(self) -> None:
        with self.appliance.agent(HEALTHY):
            await_descriptions(self.appliance)
            self.assert_status("ok", "no problems")

            for mock, state in ((ONLY_DEGRADED, "degraded"), (ONLY_UNKNOWN, "unknown")):
                self.appliance.become(mock)
                [description] = await_descriptions(self.appliance, state)
                self.assert_status("warning", description)

            self.appliance.become(HEALTHY)
            await_descriptions(self.appliance)
            self.assert_status("ok", "no problems")
        self.assert_status("alert", "appliance-agent does not answer")

    def test_the_most_severe_problem_is_named_and_alerts_from_the_counts_alone(self) -> None:
        with self.appliance.agent(FAULTY):
            await_descriptions(self.appliance, "failed", "degraded", "degraded", "unknown")
            failure = "failed: part PSU |a=1 ’$x’ ((.)) %s at shelf JBOD-12 SHF0001: its status is critical"
            self.assert_status("alert", f"{failure} (and 3 more)")
            self.assert_status("alert", "failed: a problem without a description (and 3 more)", "counts-only")

    def test_only_the_first_poll_logs_and_rebuilds_the_checkers(self) -> None:
        with self.appliance.agent(HEALTHY):
            await_descriptions(self.appliance)
            self.assertTrue(self.poll()["checkers_rebuilt"])
            again = self.poll()
        self.assertEqual((False, [], ["ok"]), (again["checkers_rebuilt"], again["logged"], again["checked"]))

    def test_a_status_that_the_operator_ignores_does_not_alert(self) -> None:
        with self.appliance.agent(HEALTHY):
            await_descriptions(self.appliance)
            self.poll()
        with closing(sqlite3.connect(self.database)) as database, database:
            database.execute("UPDATE status SET status_ignore = 1")
        self.assert_status("ignore", "appliance-agent does not answer")

    def test_the_name_holds_no_markup(self) -> None:
        with self.appliance.agent(WITH_MARKUP):
            await_descriptions(self.appliance, "failed")
            failure = "failed: part (b a=’’’’)#2 & ((x)) / at shelf JBOD-12 SHF0001: its status is critical"
            self.assert_status("alert", failure)
