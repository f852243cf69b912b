"""Every OID of a release is still served, with its type."""
from builds import TODAY, ReleaseTest, for_each_release
from served import serving
from walks import printed_walk, types


class Oids(ReleaseTest):
    @for_each_release
    def test_snmpd_serves_every_oid_of_the_demo_with_the_same_type(self, release):
        with serving(release, "--mock", "demo") as daemon:
            released = types(daemon.walk())

        # This ties the names to their numbers, and shows that the walk has left out no subtree.
        printed = types(printed_walk(release, "--config", "/dev/null", "--mock", "demo"))
        self.assertEqual([], sorted(printed.keys() - released.keys()), "mibs/ no longer gives these names their OIDs")

        with serving(TODAY, "--mock", "demo") as daemon:
            self.assert_kept(released, types(daemon.walk()))
