"""The Grafana dashboard: one appliance at a time."""

from string import ascii_uppercase
from typing import Any

from . import catalog, mibs, problems, rules
from .model import UNKNOWN_COUNT, Column, Kind

Json = dict[str, Any]

SOURCE = {"type": "prometheus", "uid": "${source}"}
GRID_WIDTH = 24
CONDITION_COLOURS = {"ok": "green", "degraded": "orange", "failed": "red"}
STATE_COLOURS = {
    **CONDITION_COLOURS,
    **dict.fromkeys(("offline", "recovering", "readyForRebuild", "batteryLow", "loopFailed"), "red"),
    **dict.fromkeys(("other", "notAvailable", "predictiveFailure", "threshExceeded", "rebuilding"), "orange"),
    **dict.fromkeys(("redundantPathOffline", "powerFailed", "loopDegraded", "open", "true"), "orange"),
}

# A graph of a thousand disks shows nothing.
MOST_LINES = 20


def dashboard() -> Json:
    rows = [
        (4, [_condition(), _count("Disks that are not ok", catalog.DISK), _count("Arrays that are not ok", catalog.ARRAY), _scrape_time()]),
        (6, [_problems()]),
        (10, [_table(catalog.DISK)]),
        (7, [_table(kind) for kind in (catalog.ARRAY, catalog.CACHE, catalog.SHELF, catalog.OTHER_PARTS)]),
        (7, [_table(kind) for kind in (catalog.FAN, catalog.SUPPLY, catalog.TEMPERATURE)]),
        (8, [_readings("Highest temperatures", "C", "celsius"), _readings("Fastest fans", "rpm", "rotrpm"), _readings("SSD wear and UPS load", "%", "percent")]),
        (6, [_table(catalog.TAPE_DRIVE), _table(catalog.LIBRARY)]),
        (8, [_table(catalog.FC_PORT), _fc_rates("FC traffic", "Bps"), _fc_rates("FC errors a second", "")]),
    ]
    return {
        "uid": catalog.JOB,
        "title": "Storage appliance",
        "tags": [catalog.JOB],
        "schemaVersion": 37,
        "time": {"from": "now-6h", "to": "now"},
        "refresh": "1m",
        "templating": {"list": [
            {"name": "source", "label": "Data source", "type": "datasource", "query": "prometheus"},
            {"name": "instance", "label": "Appliance", "type": "query", "datasource": SOURCE, "query": f"label_values({rules.UP}, instance)", "refresh": 2, "sort": 1},
        ]},
        "panels": _lay_out(rows),
    }


def _lay_out(rows: list[tuple[int, list[Json]]]) -> list[Json]:
    placed: list[Json] = []
    top = 0
    for height, panels in rows:
        width = GRID_WIDTH // len(panels)
        for position, panel in enumerate(panels):
            placed.append({"id": len(placed) + 1, "gridPos": {"x": position * width, "y": top, "w": width, "h": height}, **panel})
        top += height
    return placed


def _series(metric: str, *matchers: str) -> str:
    return metric + "{" + ", ".join([f'job="{catalog.JOB}"', 'instance="$instance"', *matchers]) + "}"


def _panel(form: str, title: str, targets: list[Json], defaults: Json, overrides: list[Json] | None = None) -> Json:
    return {
        "type": form,
        "title": title,
        "datasource": SOURCE,
        "targets": [{"refId": letter, **target} for letter, target in zip(ascii_uppercase, targets)],
        "fieldConfig": {"defaults": defaults, "overrides": overrides or []},
    }


def _steps(base: str, *steps: tuple[float, str]) -> Json:
    return {"mode": "absolute", "steps": [{"color": base, "value": None}, *({"color": colour, "value": value} for value, colour in steps)]}


def _mapping(column: str, colours: dict[str, str]) -> Json:
    states = mibs.find(column).states
    return {"type": "value", "options": {str(number): {"text": state, "color": colours.get(state, "text")} for state, number in states.items()}}


def _stat(title: str, expression: str, thresholds: Json, *mappings: Json, unit: str = "none") -> Json:
    """The query is instant, since the last value of a range would go on showing a dead agent's health."""
    silent = {"type": "special", "options": {"match": "null", "result": {"text": "No answer", "color": "red"}}}
    defaults = {"unit": unit, "noValue": "No answer", "thresholds": thresholds, "mappings": [*mappings, silent]}
    return _panel("stat", title, [{"expr": expression, "instant": True}], defaults) | {"options": {"graphMode": "none"}}


def _condition() -> Json:
    column = catalog.HEARTBEATS[0]
    return _stat(column.title, _series(column.name), _steps("red"), _mapping(column.name, CONDITION_COLOURS))


def _count(title: str, kind: Kind) -> Json:
    column = mibs.find(kind.columns[0].name)
    expression = f"count({_series(column.name)} != {column.number('ok')}) or 0 * count({_series(catalog.HEARTBEATS[0].name)})"
    return _stat(title, expression, _steps("red", (0, "green"), (1, "red")))


def _scrape_time() -> Json:
    return _stat("Scrape time", f"sum({_series('snmp_scrape_duration_seconds')})", _steps("text"), unit="s")


def _problems() -> Json:
    query = f"max by ({problems.NUMBER}, {problems.DESCRIPTION}) ({_series(problems.DESCRIPTION)})"
    organize = {
        "excludeByName": dict.fromkeys(("Time", "Value", problems.NUMBER), True),
        "renameByName": {problems.DESCRIPTION: "Problem"},
    }
    panel = _panel("table", "Problems", [{"expr": query, "instant": True, "format": "table"}], {})
    return panel | {"transformations": [{"id": "organize", "options": organize}]}


def _table(kind: Kind) -> Json:
    # Names need not be unique, so the indexes keep the rows apart.
    group = ", ".join(dict.fromkeys([*kind.indexes, *kind.labels]))
    targets = [
        {"expr": f"max by ({group}) ({_series(column.name)})" + (f" < {UNKNOWN_COUNT}" if column.may_be_unknown else ""), "instant": True, "format": "table"}
        for column in kind.columns
    ]
    values = ["Value"] if len(targets) == 1 else [f"Value #{letter}" for letter in ascii_uppercase]
    headings = kind.labels | {value: column.title for value, column in zip(values, kind.columns)}
    organize = {
        "excludeByName": {name: True for name in ("Time", *kind.indexes) if name not in headings},
        "indexByName": {name: position for position, name in enumerate(headings)},
        "renameByName": headings,
    }
    overrides = [{"matcher": {"id": "byName", "options": column.title}, "properties": _cell(column)} for column in kind.columns]
    return _panel("table", kind.plural, targets, {"custom": {"filterable": True, "minWidth": 80}}, overrides) | {
        "transformations": [{"id": "merge", "options": {}}, {"id": "organize", "options": organize}],
    }


def _cell(column: Column) -> list[Json]:
    if not mibs.find(column.name).states:
        return [{"id": "unit", "value": "percent" if column.unit == "%" else "none"}]

    return [
        {"id": "mappings", "value": [_mapping(column.name, STATE_COLOURS)]},
        {"id": "custom.displayMode", "value": "color-text"},
    ]


def _readings(title: str, unit: str, grafana_unit: str) -> Json:
    column = catalog.READING
    values = _series(column.name, f'{column.unit_label}="{unit}"')
    target = {
        "expr": f"topk({MOST_LINES}, {values} / 10 ^ {_series(column.precision)})",
        "legendFormat": catalog.SENSOR.fill("{it}", _placeholder),
    }
    return _panel("timeseries", title, [target], {"unit": grafana_unit})


def _fc_rates(title: str, unit: str) -> Json:
    kind = catalog.FC_COUNTERS

    # ifXTable has the machine's other interfaces too.
    only_fc = 'ifDescr=~"FC port .*"'
    targets = [
        {"expr": f"rate({_series(column.name, only_fc)}[5m])", "legendFormat": kind.fill(f"{{it}}: {column.title}", _placeholder)}
        for column in kind.columns
        if column.unit == unit
    ]
    return _panel("timeseries", title, targets, {"unit": unit or "none", "min": 0})


def _placeholder(label: str) -> str:
    return "{{%s}}" % label
