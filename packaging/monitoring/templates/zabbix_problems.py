"""The Zabbix template's items and triggers for the list of problems. None of them waits for discovery."""

from typing import Any

from . import mibs
from .problems import COUNTS, DESCRIPTION, LEVELS, TOTAL, Level
from .zabbix_names import PRIORITIES, TEMPLATE, stable_uuid

Yaml = dict[str, Any]

READING_KEY = "appliance.problems.read"
TOTAL_KEY = "appliance.problems.count"
LIST_KEY = "appliance.problems.list"
AS_TEXT = {"trends": "0", "value_type": "TEXT"}

# An event's name holds 2048 characters, and a description up to 255.
MOST_IN_A_NAME = 5

# Gives each count by its name, and the descriptions with the newest first: the index starts with the date.
# Zabbix hands over a string that is not ASCII in hexadecimal.
READING_SCRIPT = """\
var reading = { descriptions: [] }, counts = {};
JSON.parse(value).forEach(function (row) {
    var text = row['{#TEXT}'];
    if (row['{#SNMPINDEX}'] === '0') { counts = row; }
    if (text === undefined) { return; }
    if (/^[0-9A-F\\s]+$/.test(text)) { text = decodeURIComponent(text.replace(/\\s*(\\w\\w)\\s*/g, '%$1')); }
    reading.descriptions.unshift(text);
});
NAMES.forEach(function (name) {
    var count = counts['{#' + name.toUpperCase() + '}'];
    if (count === undefined) { throw 'appliance-agent is down, or ' + name + ' is outside the view'; }
    reading[name] = Number(count);
});
return JSON.stringify(reading);""".replace("NAMES", str(list(COUNTS)))

TOTAL_SCRIPT = f"return JSON.parse(value).{TOTAL};"

# Gives "2 problems: TEXT | TEXT". The number is the agent's count, whatever descriptions there are.
SUMMARY_SCRIPT = """\
var reading = JSON.parse(value), count = %(count)s;
var texts = reading.descriptions.filter(function (text) { return text.indexOf('%(state)s: ') === 0; });
var newest = texts.slice(0, %(most)d).join(' | ');
return count + (count === 1 ? ' problem' : ' problems') + (newest ? ': ' + newest : '');"""

COUNT_SCRIPT = "return parseInt(value, 10);"

LIST_SCRIPT = """\
var texts = JSON.parse(value).descriptions, lines = [];
%s.forEach(function (state) {
    lines = lines.concat(texts.filter(function (text) { return text.indexOf(state + ': ') === 0; }));
});
return lines.join('\\n') || 'none listed';""" % [level.state for level in LEVELS]


def items() -> list[Yaml]:
    total = _dependent(TOTAL_KEY, "Problems", TOTAL_SCRIPT, READING_KEY)
    made = [_reading(), total, _list()]
    for level in LEVELS:
        made += [_summary(level), _count(level)]
    return made


def triggers() -> list[Yaml]:
    return [trigger for level in LEVELS for trigger in (_first(level), _further(level))]


def _count_key(level: Level) -> str:
    return f"appliance.problems.count[{level.state}]"


def _text_key(level: Level) -> str:
    return f"appliance.problems.text[{level.state}]"


def _item(key: str, name: str, script: str) -> Yaml:
    return {
        "uuid": stable_uuid(f"item {key}"),
        "name": name,
        "key": key,
        "preprocessing": [{"type": "JAVASCRIPT", "parameters": [script]}],
        "tags": [{"tag": "component", "value": "health"}],
    }


def _reading() -> Yaml:
    """One item reads the counts and then the words, so that the words are never the older."""
    columns = {name.upper(): name for name in COUNTS} | {"TEXT": DESCRIPTION}
    walked = ",".join(f"{{#{macro}}},{mibs.find(name).oid}" for macro, name in columns.items())
    return _item(READING_KEY, "Problems: raw reading", READING_SCRIPT) | AS_TEXT | {
        "type": "SNMP_AGENT",
        "snmp_oid": f"discovery[{walked}]",
        "delay": "1m",
        "history": "0",
    }


def _dependent(key: str, name: str, script: str, master_key: str) -> Yaml:
    source = {"type": "DEPENDENT", "master_item": {"key": master_key}, "delay": "0", "history": "7d"}
    return _item(key, name, script) | source


def _list() -> Yaml:
    item = _dependent(LIST_KEY, "Problems: list", LIST_SCRIPT, READING_KEY)
    item["preprocessing"].append({"type": "DISCARD_UNCHANGED_HEARTBEAT", "parameters": ["1h"]})
    return item | AS_TEXT


def _summary(level: Level) -> Yaml:
    count = " + ".join(f"reading.{name}" for name in level.counts)
    script = SUMMARY_SCRIPT % {"count": count, "state": level.state, "most": MOST_IN_A_NAME}
    return _dependent(_text_key(level), f"Problems: {level.state}, in words", script, READING_KEY) | AS_TEXT


def _count(level: Level) -> Yaml:
    """It follows the summary. As its sibling it could be stored first, and an event would get the previous words."""
    return _dependent(_count_key(level), f"Problems: {level.state}", COUNT_SCRIPT, _text_key(level))


def _trigger(level: Level, alert: str, name: str, expression: str) -> Yaml:
    return {
        "uuid": stable_uuid(f"trigger {alert}"),
        "expression": expression,
        "name": name,
        "event_name": f"{name}, {{?last(/{{HOST.HOST}}/{_text_key(level)})}}",
        "priority": PRIORITIES[level.severity],
        "tags": [{"tag": "alert", "value": alert}],
    }


def _readings(level: Level) -> int:
    """How many in a row must show a problem. There is one a minute."""
    return max(level.minutes, 1)


def _first(level: Level) -> Yaml:
    count = f"/{TEMPLATE}/{_count_key(level)}"
    readings = _readings(level)

    # The second term is never true: the operational data can show only an item that the expression names.
    # That must not be the summary. Zabbix stores the items of one trigger in turn, so it would be late for the event.
    expression = f'count({count},#{readings},"gt","0")={readings} or length(last(/{TEMPLATE}/{LIST_KEY}))<0'
    present_text = r'{{ITEM.LASTVALUE2}.regsub("(?m)((^%s: .*\n?){1,%d})", "\1")}' % (level.state, MOST_IN_A_NAME)
    return _trigger(level, level.alert, f"Storage {level.state}", expression) | {"opdata": present_text}


def _further(level: Level) -> Yaml:
    """The first trigger stays open and says nothing more, so each later rise of the count gets an event here."""
    count = f"/{TEMPLATE}/{_count_key(level)}"
    readings = _readings(level)
    before = f"last({count},#{readings + 1})"
    expression = f"{before}>0 and min({count},#{readings})>{before}"
    return _trigger(level, f"More{level.alert}", f"More storage {level.state}", expression) | {
        "type": "MULTIPLE",
        "recovery_mode": "RECOVERY_EXPRESSION",
        "recovery_expression": f"last({count})=0",
        "manual_close": "YES",
    }
