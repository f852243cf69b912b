# For `promtool test rules`: the timing and wording of the alerts, and the states that a mock does not readily give.
# test_prometheus.py covers the rest with real scrapes.
rule_files:
  - ../../packaging/monitoring/prometheus/alerts.yml

tests:
  - name: a failed disk alerts at once, and a failed scrape does not resolve it
    interval: 1m
    input_series:
      - series: cpqFcaPhyDrvCondition{instance="a", cpqFcaPhyDrvSerialNum="SN3", cpqFcaPhyDrvLocationString="shelf S1, bay 3"}
        values: 2 4 stale _ 4 2
    alert_rule_test:
      - { eval_time: 0m, alertname: ApplianceDiskFailed }
      - eval_time: 1m
        alertname: ApplianceDiskFailed
        exp_alerts: &failed-disk
          - exp_labels: { severity: critical, instance: a, cpqFcaPhyDrvSerialNum: SN3, cpqFcaPhyDrvLocationString: "shelf S1, bay 3" }
            exp_annotations: { summary: "a: Disk SN3 (shelf S1, bay 3) has failed" }
      - { eval_time: 3m, alertname: ApplianceDiskFailed, exp_alerts: *failed-disk }
      - { eval_time: 5m, alertname: ApplianceDiskFailed }

  - name: what is unknown alerts after a quarter of an hour
    interval: 1m
    input_series:
      - { series: 'cpqFcaPhyDrvCondition{instance="a"}', values: 1x20 }
      - { series: 'cpqFcaLogDrvStatus{instance="a"}', values: 13x20 }
      - { series: 'cpqFcaCntlrStatus{instance="a"}', values: 1x20 }
      - { series: 'cpqFcTapeDriveStatus{instance="a"}', values: 1x20 }
      - { series: 'cpqFcTapeLibraryStatus{instance="a"}', values: 1x20 }
      - { series: 'cpqFcaHostCntlrStatus{instance="a"}', values: 1x20 }
      - { series: 'cpqSsPowerSupplyStatus{instance="a", cpqSsPowerSupplyIndex="1"}', values: 1x20 }
      - { series: 'cpqSsPowerSupplyBay{instance="a", cpqSsPowerSupplyIndex="1"}', values: 4x20 }
      - { series: 'cpqSsPowerSupplyStatus{instance="a", cpqSsPowerSupplyIndex="2"}', values: 1x20 }
      - { series: 'cpqSsPowerSupplyBay{instance="a", cpqSsPowerSupplyIndex="2"}', values: 3x20 }
    promql_expr_test:
      - expr: &firing count by (alertname) (ALERTS{alertstate="firing", instance="a"})
        eval_time: 14m
      - expr: *firing
        eval_time: 15m
        exp_samples:
          - { labels: '{alertname="ApplianceDiskUnknown"}', value: 1 }
          - { labels: '{alertname="ApplianceArrayUnknown"}', value: 1 }
          - { labels: '{alertname="ApplianceShelfUnknown"}', value: 1 }
          - { labels: '{alertname="ApplianceTapeDriveUnknown"}', value: 1 }
          - { labels: '{alertname="ApplianceLibraryUnknown"}', value: 1 }
          - { labels: '{alertname="ApplianceFcPortUnknown"}', value: 1 }
          - { labels: '{alertname="ApplianceUpsUnknown"}', value: 1 }

  - name: a scrape that straddles a predicted failure does not also call the disk degraded
    interval: 1m
    input_series:
      - { series: 'cpqFcaPhyDrvCondition{instance="a"}', values: 3x5 }
      - { series: 'cpqFcaPhyDrvStatus{instance="a"}', values: 3 5x4 }
    promql_expr_test:
      - { expr: *firing, eval_time: 0m }
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="ApplianceDiskFailurePredicted"}', value: 1 }

  - name: a lost shelf, a lost cache and bad ports alert, but a port that was never cabled does not
    interval: 1m
    input_series:
      - { series: 'cpqFcaCntlrStatus{instance="a"}', values: 4x20 }
      - { series: 'cpqFcaAccelCondition{instance="a"}', values: 3x20 }
      - { series: 'cpqFcaHostCntlrStatus{instance="a", cpqFcaHostCntlrIndex="1"}', values: 3x20 }
      - { series: 'cpqFcaHostCntlrStatus{instance="a", cpqFcaHostCntlrIndex="2"}', values: 5x20 }
      - { series: 'cpqFcaHostCntlrStatus{instance="a", cpqFcaHostCntlrIndex="3"}', values: 7x20 }
    promql_expr_test:
      - expr: *firing
        eval_time: 20m
        exp_samples:
          - { labels: '{alertname="ApplianceShelfLost"}', value: 1 }
          - { labels: '{alertname="ApplianceCacheDegraded"}', value: 1 }
          - { labels: '{alertname="ApplianceFcPortFailed"}', value: 1 }
          - { labels: '{alertname="ApplianceFcLinkMarginal"}', value: 1 }

  - name: what vanishes is gone, but a drive that was re-cabled is not
    interval: 1m
    input_series:
      - { series: 'cpqFcaMibCondition{instance="a"}', values: 2x10 }
      - { series: 'cpqFcaLogDrvStatus{instance="a", cpqFcaLogDrvOsName="/dev/md0"}', values: 2 stale }
      - { series: 'cpqFcaCntlrStatus{instance="a", cpqSsChassisName="S1"}', values: 2 stale }
      - { series: 'cpqFcTapeLibraryStatus{instance="a", cpqFcTapeLibrarySerialNumber="L1"}', values: 2 stale }
      - { series: 'cpqFcaHostCntlrStatus{instance="a", cpqFcaHostCntlrWorldWidePortName="21"}', values: 2 stale }
      - { series: 'cpqFcTapeDriveStatus{instance="a", cpqFcTapeDriveSerialNumber="D1", cpqFcTapeDriveScsiTarget="0"}', values: 2 stale }
      - { series: 'cpqFcTapeDriveStatus{instance="a", cpqFcTapeDriveSerialNumber="D1", cpqFcTapeDriveScsiTarget="1"}', values: _ 2x9 }
    promql_expr_test:
      - { expr: *firing, eval_time: 2m }
      - expr: *firing
        eval_time: 10m
        exp_samples:
          - { labels: '{alertname="ApplianceArrayGone"}', value: 1 }
          - { labels: '{alertname="ApplianceShelfGone"}', value: 1 }
          - { labels: '{alertname="ApplianceLibraryGone"}', value: 1 }
          - { labels: '{alertname="ApplianceFcPortGone"}', value: 1 }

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
      - { series: 'cpqFcaMibCondition{job="appliance-agent", instance="sound"}', values: 2x5 }
      - { series: 'cpqSsMibCondition{job="appliance-agent", instance="sound"}', values: 2x5 }
      - { series: 'up{job="appliance-agent", instance="no-snmpd"}', values: 0x5 }
      - { series: 'up{job="appliance-agent", instance="no-agent"}', values: 1 0 1x3 }
      - { series: 'up{job="appliance-agent", instance="half-a-view"}', values: 1x5 }
      - { series: 'cpqFcaMibCondition{job="appliance-agent", instance="half-a-view"}', values: 2x5 }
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
