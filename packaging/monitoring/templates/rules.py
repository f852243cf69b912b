"""Prometheus's alert rules."""

from typing import Any

from . import problem_rules, problems
from .catalog import HEARTBEATS, JOB, KINDS
from .model import Alert, Gone, Kind, Rises, Severity, Test

UP = f'up{{job="{JOB}"}}'

# A fault outlasts failed scrapes for longer than silence takes to alert, so that one of the two is always firing.
SILENCE_MINUTES, HOLD_MINUTES = 2, 5


def document() -> dict[str, Any]:
    faults = [_fault(kind, alert) for kind in KINDS for alert in kind.alerts]
    return {"groups": [{"name": JOB, "rules": [*_silence(), *_problems(), *faults]}]}


def _rule(name: str, expression: str, minutes: int, severity: Severity, summary: str) -> dict[str, Any]:
    return {
        "alert": f"Appliance{name}",
        "expr": expression,
        **({"for": f"{minutes}m"} if minutes else {}),
        "labels": {"severity": severity.value},
        "annotations": {"summary": summary},
    }


def _silence() -> list[dict[str, Any]]:
    heard = " and ".join(problems.COUNTS)

    # One rule for both causes, so that flapping between them does not restart the wait.
    return [
        _rule("Silent", f"{UP} unless on (job, instance) ({heard})", SILENCE_MINUTES, Severity.CRITICAL,
              "{{ $labels.instance }}: {{ if eq $value 0.0 }}snmpd or the exporter does not answer"
              "{{ else }}snmpd answers, but appliance-agent is down or outside the view{{ end }}"),
        _rule("NotScraped", f"absent({UP})", SILENCE_MINUTES, Severity.CRITICAL, f"Prometheus has no target in the job {JOB}"),
    ]


def _problems() -> list[dict[str, Any]]:
    made = []
    for level in problems.LEVELS:
        listed = problem_rules.listed(level, HOLD_MINUTES)
        made.append(_rule(level.alert, listed, level.minutes, level.severity, problem_rules.listed_summary(HOLD_MINUTES)))

        # It waits, since the counts and the rows are not read at the same moment.
        minutes = max(level.minutes, SILENCE_MINUTES)
        unlisted = problem_rules.unlisted(level)
        made.append(_rule(f"{level.alert}Unlisted", unlisted, minutes, level.severity, problem_rules.unlisted_summary(level)))
    return made


def _fault(kind: Kind, alert: Alert) -> dict[str, Any]:
    terms = [_expression(test) for test in alert.tests]
    expression = terms[0] if len(terms) == 1 else " and ".join(f"({term})" for term in terms)
    summary = kind.fill(alert.summary, lambda label: "{{ $labels.%s }}" % label)
    minutes = SILENCE_MINUTES if isinstance(alert.tests[0], Gone) else 0
    return _rule(alert.name, expression, minutes, alert.severity, "{{ $labels.instance }}: " + summary)


def _expression(test: Test) -> str:
    match test:
        case Rises():
            return f"increase({test.column}[{test.minutes}m]) >= {test.by}"
        case Gone():
            device = f"(job, instance, {test.identity})"
            return f"group by {device} (last_over_time({test.column}[1d])) unless on {device} {test.column} and on (job, instance) {HEARTBEATS[0].name}"
