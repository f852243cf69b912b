"""Every member of a release's JSON is still there, with its type."""
import json
from collections import defaultdict

import machines
from builds import TODAY, ReleaseTest, for_each_release

TYPE_NAMES = {dict: "object", list: "array", str: "string", int: "integer", float: "number", bool: "boolean"}


def values_by_path(documents):
    """The items of an array share one path, such as .problems[].name."""
    found = defaultdict(list)

    def visit(path, value):
        found[path].append(value)
        if isinstance(value, dict):
            for name, member in value.items():
                visit(f"{path}.{name}", member)
        elif isinstance(value, list):
            for item in value:
                visit(f"{path}[]", item)

    for document in documents:
        visit("", document)
    return found


def shape(documents):
    """What a program that reads such documents may rely on."""
    facts = {}
    for path, values in values_by_path(documents).items():
        facts[f"{path} occurs"] = True
        type_names = {TYPE_NAMES[type(value)] for value in values if value is not None}
        if type_names:
            facts[f"the type of {path}"] = sorted(type_names)
        if None not in values:
            facts[f"{path} is never null"] = True

        objects = [set(value) for value in values if isinstance(value, dict)]
        if objects:
            for name in set.intersection(*objects):
                facts[f"{path}.{name} is never left out"] = True
    return facts


class Json(ReleaseTest):
    def assert_same_shape(self, release, command, *built_in_mocks):
        mocks = list(built_in_mocks)
        for fault in machines.FAULTY:
            mocks.append(machines.save(fault(release), self.folder / f"{fault.__name__}.json"))

        def documents(build):
            return [json.loads(build.run(command, "--json", *self.isolated(), "--mock", mock).stdout) for mock in mocks]

        released = documents(release)
        today = documents(TODAY)
        self.assert_kept(shape(released), shape(today))
        self.assertEqual(released[0]["version"], today[0]["version"])

    @for_each_release
    def test_status_keeps_its_members(self, release):
        self.assert_same_shape(release, "status", "demo", "large")

    @for_each_release
    def test_fabric_keeps_its_members(self, release):
        self.assert_same_shape(release, "fabric", "demo")
