"""The PromQL and the wording of the alerts on the list of problems."""

from .problems import DESCRIPTION, NUMBER, TOTAL, Level

TARGET = "(job, instance)"


def _rows(level: Level) -> str:
    return f'{DESCRIPTION}{{{DESCRIPTION}=~"{level.state}: .*"}}'


def listed(level: Level, hold_minutes: int) -> str:
    """A series for each problem. Its words are no label, or each change in them would be a new alert."""
    rows = _rows(level)

    # While the agent is silent, an alert is kept. One that had ended just before must not come back.
    alerting = f'ALERTS{{alertname="Appliance{level.alert}"}}'
    recent = f"last_over_time({rows}[{hold_minutes}m])"
    held = f"{recent} and on (job, instance, {NUMBER}) {alerting} unless on {TARGET} {TOTAL}"
    return f"group without ({DESCRIPTION}, alarmActiveDateAndTime, alarmListName) ({rows} or ({held}))"


def listed_summary(hold_minutes: int) -> str:
    """Looks up the problem's present words, or else its last."""
    row = f"{DESCRIPTION}{{job=%[1]q, instance=%[2]q, {NUMBER}=%[3]q}}"
    query = f"{row} or on () last_over_time({row}[{hold_minutes}m])"
    lookup = f'printf "{query}" $labels.job $labels.instance $labels.{NUMBER} | query'
    return '{{ $labels.instance }}: {{ with %s }}{{ . | first | label "%s" }}{{ end }}' % (lookup, DESCRIPTION)


def unlisted(level: Level) -> str:
    """How many are counted and have no row, because the table is full or outside the view."""
    counted = "(" + " + ".join(level.counts) + ")"
    rows = f"count by {TARGET} ({_rows(level)})"
    return f"({counted} - on {TARGET} group_left () {rows} or {counted}) > 0"


def unlisted_summary(level: Level) -> str:
    return "{{ $labels.instance }}: %s: {{ $value }} without a description; run appliance-agent status" % level.state
