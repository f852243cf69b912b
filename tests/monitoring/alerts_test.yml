# For `promtool test rules`: the timing and wording of the alerts, and the states that a mock does not readily give.
# test_prometheus.py covers the rest with real scrapes.
rule_files:
  - ../../packaging/monitoring/prometheus/alerts.yml

tests:
  - name: a failure alerts at once, and neither new words nor a failed scrape make it another alert
    interval: 1m
    input_series:
      - { series: 'alarmActiveStatsActiveCurrent{job="j", instance="a"}', values: 0 1 1 stale _ 1 0 }
      - series: 'alarmActiveDescription{job="j", instance="a", site="x", alarmActiveIndex="7", alarmActiveDescription="failed: pump 1: it is dry"}'
        values: _ 1 stale
      - series: 'alarmActiveDescription{job="j", instance="a", site="x", alarmActiveIndex="7", alarmActiveDescription="failed: pump 1: it is hot"}'
        values: _ _ 1 stale _ 1 stale
    alert_rule_test:
      - { eval_time: 0m, alertname: ApplianceFailed }
      - eval_time: 1m
        alertname: ApplianceFailed
        exp_alerts:
          - exp_labels: &pump { severity: critical, job: j, instance: a, site: x, alarmActiveIndex: "7" }
            exp_annotations: { summary: "a: failed: pump 1: it is dry" }
      - eval_time: 2m
        alertname: ApplianceFailed
        exp_alerts:
          - { exp_labels: *pump, exp_annotations: { summary: "a: failed: pump 1: it is hot" } }
      - { eval_time: 6m, alertname: ApplianceFailed }
    promql_expr_test:
      - expr: count_over_time(ALERTS{instance="a", alertstate="firing"}[10m])
        eval_time: 6m
        exp_samples:
          - labels: '{alertname="ApplianceFailed", alertstate="firing", severity="critical", job="j", instance="a", site="x", alarmActiveIndex="7"}'
            value: 5

  - name: a silence keeps an alert and its words, and does not bring back one that had ended
    interval: 1m
    input_series:
      - { series: 'alarmActiveStatsActiveCurrent{job="j", instance="a"}', values: 2 1 stale }
      - series: 'alarmActiveDescription{job="j", instance="a", alarmActiveIndex="1", alarmActiveDescription="degraded: fan 1"}'
        values: 1 stale
      - series: 'alarmActiveDescription{job="j", instance="a", alarmActiveIndex="2", alarmActiveDescription="degraded: fan 2"}'
        values: 1 1 stale
    alert_rule_test:
      - eval_time: 4m
        alertname: ApplianceDegraded
        exp_alerts:
          - exp_labels: { severity: warning, job: j, instance: a, alarmActiveIndex: "2" }
            exp_annotations: { summary: "a: degraded: fan 2" }
      - { eval_time: 8m, alertname: ApplianceDegraded }

  - name: what is unknown alerts after a quarter of an hour
    interval: 1m
    input_series:
      - { series: 'ituAlarmActiveStatsIndeterminateCurrent{instance="a"}', values: 1x20 }
      - { series: 'alarmActiveDescription{instance="a", alarmActiveIndex="1", alarmActiveDescription="unknown: disk 1"}', values: 1x20 }
    promql_expr_test:
      - expr: &firing count by (alertname) (ALERTS{alertstate="firing", instance="a"})
        eval_time: 14m
      - expr: *firing
        eval_time: 15m
        exp_samples:
          - { labels: '{alertname="ApplianceUnknown"}', value: 1 }

  - name: a problem without a row alerts from the counts alone, but not for a scrape that straddles its start
    interval: 1m
    input_series:
      - { series: 'ituAlarmActiveStatsCriticalCurrent{instance="full"}', values: 3x5 }
      - { series: 'alarmActiveDescription{instance="full", alarmActiveIndex="1", alarmActiveDescription="failed: disk 1"}', values: 1x5 }
      - { series: 'ituAlarmActiveStatsMajorCurrent{instance="hidden"}', values: 1x5 }
      - { series: 'ituAlarmActiveStatsMinorCurrent{instance="hidden"}', values: 2x5 }
      - { series: 'ituAlarmActiveStatsCriticalCurrent{instance="straddled"}', values: 0 0 1x3 }
      - { series: 'alarmActiveDescription{instance="straddled", alarmActiveIndex="1", alarmActiveDescription="failed: disk 1"}', values: _ _ _ 1x2 }
    alert_rule_test:
      - eval_time: 2m
        alertname: ApplianceFailedUnlisted
        exp_alerts: &two-unlisted
          - exp_labels: { severity: critical, instance: full }
            exp_annotations: { summary: "full: failed: 2 without a description; run appliance-agent status" }
      - { eval_time: 5m, alertname: ApplianceFailedUnlisted, exp_alerts: *two-unlisted }
      - eval_time: 2m
        alertname: ApplianceDegradedUnlisted
        exp_alerts:
          - exp_labels: { severity: warning, instance: hidden }
            exp_annotations: { summary: "hidden: degraded: 3 without a description; run appliance-agent status" }

  - name: a library that vanishes is gone, but a drive that was re-cabled is not
    interval: 1m
    input_series:
      - { series: 'cpqFcaMibCondition{instance="a"}', values: 2x10 }
      - { series: 'cpqFcTapeLibraryStatus{instance="a", cpqFcTapeLibrarySerialNumber="L1"}', values: 2 stale }
      - { series: 'cpqFcTapeDriveStatus{instance="a", cpqFcTapeDriveSerialNumber="D1", cpqFcTapeDriveScsiTarget="0"}', values: 2 stale }
      - { series: 'cpqFcTapeDriveStatus{instance="a", cpqFcTapeDriveSerialNumber="D1", cpqFcTapeDriveScsiTarget="1"}', values: _ 2x9 }
    promql_expr_test:
      - { expr: *firing, eval_time: 2m }
      - expr: *firing
        eval_time: 10m
        exp_samples:
          - { labels: '{alertname="ApplianceLibraryGone"}', value: 1 }

  - name: old errors, a counter that restarts and a single link failure do not alert
    interval: 1m
    input_series:
      - { series: 'fcmPortInvalidCRCs{instance="a", ifDescr="FC port 21"}', values: 900x9 0x9 1x20 }
      - { series: 'fcmPortLinkFailures{instance="a", ifDescr="FC port 21"}', values: 7x9 8x30 }
    alert_rule_test:
      - eval_time: 21m
        alertname: ApplianceFcErrorsRising
        exp_alerts:
          - exp_labels: { severity: warning, instance: a, ifDescr: FC port 21 }
            exp_annotations: { summary: "a: FC port 21 receives damaged frames" }
    promql_expr_test:
      - { expr: *firing, eval_time: 9m }
      - { expr: *firing, eval_time: 19m }
      - { expr: *firing, eval_time: 40m }

  - name: silence says who is silent
    interval: 1m
    input_series:
      - { series: 'up{job="appliance-agent", instance="sound"}', values: 1x5 }
      - { series: 'alarmActiveStatsActiveCurrent{job="appliance-agent", instance="sound"}', values: 0x5 }
      - { series: 'ituAlarmActiveStatsCriticalCurrent{job="appliance-agent", instance="sound"}', values: 0x5 }
      - { series: 'ituAlarmActiveStatsMajorCurrent{job="appliance-agent", instance="sound"}', values: 0x5 }
      - { series: 'ituAlarmActiveStatsMinorCurrent{job="appliance-agent", instance="sound"}', values: 0x5 }
      - { series: 'ituAlarmActiveStatsIndeterminateCurrent{job="appliance-agent", instance="sound"}', values: 0x5 }
      - { series: 'up{job="appliance-agent", instance="no-snmpd"}', values: 0x5 }
      - { series: 'up{job="appliance-agent", instance="no-agent"}', values: 1 0 1x3 }
      - { series: 'up{job="appliance-agent", instance="half-a-view"}', values: 1x5 }
      - { series: 'alarmActiveStatsActiveCurrent{job="appliance-agent", instance="half-a-view"}', values: 0x5 }
      - { series: 'up{job="node", instance="another"}', values: 0x5 }
    alert_rule_test:
      - { eval_time: 1m, alertname: ApplianceSilent }
      - { eval_time: 5m, alertname: ApplianceNotScraped }
      - eval_time: 2m
        alertname: ApplianceSilent
        exp_alerts:
          - exp_labels: { severity: critical, job: appliance-agent, instance: no-snmpd }
            exp_annotations: { summary: "no-snmpd: snmpd or the exporter does not answer" }
          - exp_labels: { severity: critical, job: appliance-agent, instance: no-agent }
            exp_annotations: { summary: "no-agent: snmpd answers, but appliance-agent is down or outside the view" }
          - exp_labels: { severity: critical, job: appliance-agent, instance: half-a-view }
            exp_annotations: { summary: "half-a-view: snmpd answers, but appliance-agent is down or outside the view" }

  - name: a job of another name is not taken for health
    interval: 1m
    input_series:
      - { series: 'up{job="snmp", instance="a"}', values: 1x5 }
    alert_rule_test:
      - eval_time: 2m
        alertname: ApplianceNotScraped
        exp_alerts:
          - exp_labels: { severity: critical, job: appliance-agent }
            exp_annotations: { summary: Prometheus has no target in the job appliance-agent }
