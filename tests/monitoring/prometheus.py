"""Runs snmp_exporter, and has promtool evaluate rules and queries over what it scraped."""

import json
import re
import socket
import tempfile
import urllib.request
from pathlib import Path
from typing import Any

from appliance import AUTH_PASSWORD, OUTPUTS, PRIV_PASSWORD, USER, Appliance, eventually, free_address, run, running

RULES = OUTPUTS / "prometheus/alerts.yml"
INSTANCE = "store1"

# Values by series, each written as in a query.
Scrape = dict[str, str]

_CREDENTIALS = f"""\
  version: 3
  auth:
    username: {USER}
    security_level: authPriv
    auth_protocol: SHA256
    password: {AUTH_PASSWORD}
    priv_protocol: AES
    priv_password: {PRIV_PASSWORD}
"""


class Exporter:
    """It runs until the appliance is closed."""

    def __init__(self, appliance: Appliance) -> None:
        address = free_address(socket.SOCK_STREAM)
        settings = appliance.folder / "snmp.yml"
        settings.write_text((OUTPUTS / "prometheus/snmp.yml").read_text(encoding="utf-8") + _CREDENTIALS, encoding="utf-8")
        command = ("prometheus-snmp-exporter", f"--config.file={settings}", f"--web.listen-address={address}")
        appliance.enter_context(running(*command, log=appliance.folder / "exporter.log"))
        self._url = f"http://{address}/snmp?module=appliance_agent&target={appliance.address}"
        eventually(self.scrape)

    def scrape(self) -> Scrape:
        """With the labels and the `up` series that Prometheus would add."""
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with without_proxy.open(self._url, timeout=20) as response:
            text = response.read().decode() + "up 1\n"
        samples = re.findall(r"^(\w+)(?:\{(.*)\})? (\S+)$", text, re.MULTILINE)
        return {f'{name}{{job="appliance-agent",instance="{INSTANCE}",{labels}}}': value for name, labels, value in samples}


def names_in(scrape: Scrape, metric: str) -> set[str]:
    """The labels that a metric has."""
    return {label for series in scrape if series.startswith(metric + "{") for label in re.findall(r'[{,](\w+)="', series)}


def expect(before: Scrape, after: Scrape, minutes: int, values: dict[str, float]) -> None:
    """Plays `before` for ten minutes and then `after`, and compares each expression with its value."""
    history = [
        {"series": series, "values": " ".join([before.get(series, "_")] * 10 + ([after[series]] * (minutes + 1) if series in after else ["stale"]))}
        for series in before | after
    ]
    checks = [{"expr": expression, "eval_time": f"{10 + minutes}m", "exp_samples": [{"labels": "{}", "value": value}]} for expression, value in values.items()]
    _test_rules({"rule_files": [str(RULES)], "tests": [{"interval": "1m", "input_series": history, "promql_expr_test": checks}]})


def expect_summaries(scrape: Scrape, alert: str, summaries: list[tuple[dict[str, str], str]]) -> None:
    """Over this scrape the alert fires with exactly these summaries, each with its labels."""
    history = [{"series": series, "values": value} for series, value in scrape.items()]
    alerts = [{"exp_labels": labels, "exp_annotations": {"summary": summary}} for labels, summary in summaries]
    checks = [{"eval_time": "0m", "alertname": alert, "exp_alerts": alerts}]
    _test_rules({"rule_files": [str(RULES)], "tests": [{"interval": "1m", "input_series": history, "alert_rule_test": checks}]})


def _test_rules(document: dict[str, Any]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "test.yml")
        path.write_text(json.dumps(document), encoding="utf-8")
        run("promtool", "test", "rules", path)
