"""The Zabbix template, in the export format of 6.0."""

import re
from typing import Any

from . import mibs, zabbix_problems
from .catalog import HEARTBEATS, KINDS, TRAP_ROOTS
from .model import UNKNOWN_COUNT, Alert, Column, Gone, Kind, Rises, Severity, Test
from .zabbix_names import PRIORITIES, TEMPLATE, stable_uuid as _uuid

Yaml = dict[str, Any]

GROUP = "Templates/Storage appliances"
SILENCE = "5m"

# Zabbix joins a discovery's columns by their whole index, and makes a row of any index that one of them has.
JOIN_SCRIPT = """\
var rows = JSON.parse(value), byIndex = {};
rows.forEach(function (row) { byIndex[row['{#SNMPINDEX}']] = row; });
return JSON.stringify(rows.filter(function (row) { return '{#ROW}' in row; }).map(function (row) {
    var box = byIndex[row['{#SNMPINDEX}'].split('.')[0]] || {};
    Object.keys(box).forEach(function (macro) { if (!(macro in row)) { row[macro] = box[macro]; } });
    return row;
}));"""


def export() -> Yaml:
    columns = [*HEARTBEATS, *(column for kind in KINDS for column in kind.columns)]
    template = {
        "uuid": _uuid("template"),
        "template": TEMPLATE,
        "name": TEMPLATE,
        "description": "Disks, arrays, shelves, sensors, tape and FC ports, as appliance-agent serves them.",
        "groups": [{"name": GROUP}],
        "items": [*map(_heartbeat, HEARTBEATS), _traps(), *zabbix_problems.items()],
        "discovery_rules": [_discovery(kind) for kind in KINDS],
        "valuemaps": [_value_map(column.name) for column in columns if mibs.find(column.name).states],
    }
    return {"zabbix_export": {"version": "6.0", "groups": [{"uuid": _uuid("group"), "name": GROUP}], "templates": [template], "triggers": [_silence(), *zabbix_problems.triggers()]}}


def _macro(label: str) -> str:
    return "{#%s}" % label.upper()


def _key(column: str) -> str:
    """The prefix keeps it apart from the keys of other templates on the host."""
    return f"appliance.{column}" + ("[{#SNMPINDEX}]" if mibs.indexes(column) else "")


def _history(column: str) -> str:
    return f"/{TEMPLATE}/{_key(column)}"


def _tags(component: str) -> list[Yaml]:
    return [{"tag": "component", "value": component}]


def _item(column: Column, name: str, component: str) -> Yaml:
    definition = mibs.find(column.name)
    item = {
        "uuid": _uuid(f"item {column.name}"),
        "name": name,
        "type": "SNMP_AGENT",
        "snmp_oid": definition.oid + (".{#SNMPINDEX}" if mibs.indexes(column.name) else ".0"),
        "key": _key(column.name),
        "delay": "5m" if column.may_be_unknown or column.precision else "1m",
        "history": "7d",
        "trends": "0" if definition.states else "365d",
        "value_type": "FLOAT" if column.precision else "UNSIGNED",
        "units": _macro(column.unit_label) if column.unit_label else column.unit,
        "description": f"{definition.module}::{definition.name}. {definition.description}",
        "valuemap": {"name": column.name} if definition.states else None,
        "preprocessing": _preprocessing(column),
        "tags": _tags(component),
    }
    return {key: value for key, value in item.items() if value}


def _preprocessing(column: Column) -> list[Yaml]:
    if column.may_be_unknown:
        return [{"type": "IN_RANGE", "parameters": ["0", str(UNKNOWN_COUNT - 1)], "error_handler": "DISCARD_VALUE"}]
    if column.precision:
        return [{"type": "JAVASCRIPT", "parameters": [f"return value / Math.pow(10, {_macro(column.precision)});"]}]
    if mibs.find(column.name).is_counter:
        return [{"type": "CHANGE_PER_SECOND" if column.unit == "Bps" else "SIMPLE_CHANGE", "parameters": [""]}]
    return []


def _heartbeat(column: Column) -> Yaml:
    return _item(column, column.title, "health")


def _silence() -> Yaml:
    return {
        "uuid": _uuid("trigger Silent"),
        "expression": f"nodata(/{TEMPLATE}/{zabbix_problems.TOTAL_KEY},{SILENCE})=1",
        "name": "appliance-agent or snmpd does not answer",
        "priority": PRIORITIES[Severity.CRITICAL],
        "description": "Nothing is known of the storage. Run appliance-agent doctor on the host.",
        "tags": [{"tag": "alert", "value": "Silent"}],
    }


def _traps() -> Yaml:
    """snmptrap.fallback would collide with the item of that key in Zabbix's own SNMP templates."""
    forms = []
    for root in TRAP_ROOTS:
        # What snmptrapd writes depends on the MIBs that it has. Without any, the first number is "iso".
        parent, number = mibs.parent(root), mibs.find(root).oid.rpartition(".")[2]
        forms.append(f"({parent.oid.partition('.')[2]}|{parent.name}).{number}.".replace(".", "[.]"))
    forms += [f"{module}::" for module in _trap_modules()]
    return {
        "uuid": _uuid("item traps"),
        "name": "Traps of appliance-agent",
        "type": "SNMP_TRAP",
        "key": f'snmptrap["{"|".join(forms)}"]',
        "delay": "0",
        "history": "90d",
        "trends": "0",
        "value_type": "LOG",
        "tags": _tags("health"),
    }


def _trap_modules() -> list[str]:
    roots = tuple(f".{mibs.find(root).oid}." for root in TRAP_ROOTS)
    oids = [oid for oid in mibs.run("snmptranslate", "-To").split() if oid.startswith(roots)]
    return sorted(set(re.findall(r"^([\w-]+)::", mibs.run("snmptranslate", *oids), re.MULTILINE)))


def _value_map(column: str) -> Yaml:
    mappings = [{"value": str(number), "newvalue": state} for state, number in mibs.find(column).states.items()]
    return {"uuid": _uuid(f"value map {column}"), "name": column, "mappings": mappings}


def _discovery(kind: Kind) -> Yaml:
    named = [*kind.labels, *(column.precision for column in kind.columns if column.precision)]
    walked = {"{#ROW}": kind.columns[0].name} | {_macro(name): name for name in named}
    rule = {
        "uuid": _uuid(f"discovery {kind.key}"),
        "name": kind.plural,
        "type": "SNMP_AGENT",
        "snmp_oid": "discovery[" + ",".join(f"{macro},{mibs.find(name).oid}" for macro, name in walked.items()) + "]",
        "key": f"appliance.{kind.key}.discovery",
        "delay": "10m",
        "lifetime": "7d",
        "preprocessing": [{"type": "JAVASCRIPT", "parameters": [JOIN_SCRIPT]}],
        "item_prototypes": [_item(column, kind.fill(f"{{it}}: {column.title}", _macro), kind.key) for column in kind.columns],
        "trigger_prototypes": [_trigger(kind, alert) for alert in kind.alerts],
    }
    return {key: value for key, value in rule.items() if value}


def _trigger(kind: Kind, alert: Alert) -> Yaml:
    return {
        "uuid": _uuid(f"trigger {alert.name}"),
        "expression": " and ".join(_expression(test) for test in alert.tests),
        "name": kind.fill(alert.summary, _macro),
        "priority": PRIORITIES[alert.severity],
        "tags": [{"tag": "alert", "value": alert.name}],
    }


def _expression(test: Test) -> str:
    history = _history(test.column)
    match test:
        case Rises():
            return f"sum({history},{test.minutes}m)>={test.by}"
        case Gone():
            # Several heartbeats, since after an outage the items come back one by one.
            return f"nodata({history},{SILENCE})=1 and count({_history(HEARTBEATS[0].name)},{SILENCE})>=3"
