"""Mock files made from a release's own demo.json, so that they are files which its users could have written."""
import json
import re

# What tells the demo's hardware from other hardware of the same make.
OTHER_IDENTITIES = {
    "ZA1000": "ZB1000",
    "5000c500a1": "5000c500b1",
    "SHF0": "SHF9",
    "500c0ff0a2": "500c0ff0b2",
    "500605b00d": "500605b00e",
    "BT24": "BT23",
    "5002538e40": "5002538e41",
    "NV24": "NV23",
    "DRV0": "DRV9",
    "LIB0": "LIB9",
    "500507631240": "500507631241",
    "0024ff4c": "0024ff5c",
    "00:24:ff:4c": "00:24:ff:5c",
    "00051e7a": "00051e7b",
    "HBA0": "HBA9",
    "iqn.2026-01": "iqn.2025-01",
    "vmstore": "oldstore",
    "6f1c2a90": "7f1c2a90",
}


def demo(release):
    without_comments = re.sub(r"(?m)^\s*//.*$", "", release.file("Mock/demo.json"))
    return json.loads(without_comments)


def predecessor(release):
    """The demo, before nearly every part of it was replaced."""
    text = json.dumps(demo(release))
    for identity, other in OTHER_IDENTITIES.items():
        if identity not in text:
            raise LookupError(f"the demo of {release.name} has no {identity}")
        text = text.replace(identity, other)
    return json.loads(text)


def device(machine, serial):
    [found] = [device for device in machine["devices"] if device["serial"] == serial]
    return found


def rebuilding_array(release):
    machine = demo(release)
    machine["arrays"][1]["faulty"] = ["ZA100005"]
    machine["arrays"][1]["rebuild"] = 40
    return machine


def lost_path(release):
    machine = demo(release)
    device(machine, "ZA100002")["paths"][1]["multipathFailed"] = True
    return machine


def failed_disk(release):
    machine = demo(release)
    for path in device(machine, "ZA100003")["paths"]:
        path["state"] = "offline"
    return machine


def silent_drive(release):
    machine = demo(release)
    device(machine, "DRV0000002")["paths"][0]["fault"] = "timeout"
    return machine


def pulled_cable(release):
    """The last FC port is down, so that its switch no longer tells where it was plugged in."""
    machine = demo(release)
    machine["adapters"][-1]["link"]["state"] = "Linkdown"
    switch_port = machine["switches"][-1]["ports"][0]
    switch_port["logins"] = []
    switch_port["down"] = "it has no light"
    return machine


def silent_switch(release):
    machine = demo(release)
    machine["switches"][0]["unreachable"] = True
    return machine


def worn_parts(release):
    machine = demo(release)
    device(machine, "SHF0001")["shelf"]["elements"][0]["status"] = "critical"
    device(machine, "BT2400117")["disk"]["failing"] = True
    device(machine, "DRV0000002")["alerts"] = [20]
    return machine


FAULTY = [rebuilding_array, lost_path, failed_disk, silent_drive, pulled_cable, silent_switch, worn_parts]


def save(machine, path):
    """By rename, as a running agent may be reading the file."""
    draft = path.with_suffix(".new")
    draft.write_text(json.dumps(machine))
    draft.replace(path)
    return path
