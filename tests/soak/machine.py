"""Mock files in the shape of "--mock large", at any scale and with faults."""
from collections.abc import Container
from typing import Any

Json = dict[str, Any]
BAYS = 84


def dual_path(kind: str, serial: str, target: int, fault: str = "none", **more: object) -> Json:
    paths = [{"address": f"{host}:0:{target}:0", "port": f"5000c500{target:07x}{host + 1}", "fault": fault} for host in (0, 1)]
    return {"type": kind, "vendor": "EXAMPLE", "product": kind, "serial": serial, "wwn": f"5000c500{target:07x}3", "targetName": f"5000c500{target:07x}0", "paths": paths, **more}


def on_fabric(kind: str, serial: str, target: int, lun: int, **more: object) -> Json:
    paths = [{"address": f"2:0:{target}:{lun}", "port": f"50050763{target:07x}1", "portId": f"02{target + 1:02x}00"}]
    return {"type": kind, "vendor": "EXAMPLE", "product": kind, "serial": serial, "wwn": f"50050763{target:07x}{lun + 2}", "paths": paths, **more}


def serial(disk: int) -> str:
    return f"DISK{disk:06}"


def large(scale: int = 1, hung: Container[int] = (), pulled: Container[int] = (), hot: bool = False, barcodes: str = "T", slots: int = 5000) -> Json:
    """Disks are named by their numbers. A new first letter of the barcodes changes every cartridge."""
    disks, drives, luns, load = range(1000 * scale), range(24 * scale), range(500 * scale), {"commands": 120, "readMegabytes": 6, "writeMegabytes": 3}
    elements = [{"type": "supply"}] * 2 + [{"type": "fan", "value": 7200}] * 5 + [{"type": "temperature", "value": 29, "limit": 55}] * 6 + [{"type": "module"}] * 2
    shelves = [{"bays": [serial(disk) if disk in disks and disk not in pulled else None for disk in range(shelf * BAYS, (shelf + 1) * BAYS)], "elements": elements}
               for shelf in range(12 * scale)]
    library = {"slots": slots * scale, "cartridges": {slot: f"{barcodes}{slot:05}L9" for slot in range(1, slots * scale * 4 // 5 + 1)},
               "bays": [{"drive": f"DRIVE{drive}"} for drive in drives]}
    return {
        "adapters": [{"host": 0, "transport": "sas", "name": "500605b000000100"}, {"host": 1, "transport": "sas", "name": "500605b000000200"},
                     {"host": 2, "transport": "fc", "name": "21000024ff000001", "portId": "010100"}],
        "devices": [
            *(dual_path("enclosure", f"SHELF{number}", number, shelf=shelf) for number, shelf in enumerate(shelves)),
            *(dual_path("disk", serial(disk), len(shelves) + disk, "hang" if disk in hung else "none", load=load, disk={}) for disk in disks if disk not in pulled),
            *(on_fabric("tape", f"DRIVE{drive}", drive, 0) for drive in drives),
            on_fabric("changer", "LIBRARY", 0, 1, library=library)],
        "multipath": True,
        "arrays": [{"level": "raid6", "members": [serial(disk) for disk in disks[first:first + 12]]} for first in disks[::12]],
        "files": {"sys/class/hwmon/hwmon0/name": "board", "sys/class/hwmon/hwmon0/temp1_max": "80000", "sys/class/hwmon/hwmon0/temp1_input": "81000" if hot else "79000"},
        "lio": {"backstores": [{"name": f"volume{lun}", "serial": f"{lun + 1:08x}", "load": load} for lun in luns],
                "targets": [{"fabric": "iscsi", "name": f"iqn.2026-01.com.example:target{first}", "luns": [f"volume{lun}" for lun in luns[first:first + 25]],
                             "initiators": [{"name": f"iqn.2026-01.com.example:host{first}", "loggedIn": True}]} for first in luns[::25]]},
    }
