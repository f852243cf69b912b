# Written by packaging/monitoring/generate in appliance-agent's source.
groups:
- name: appliance-agent
  rules:
  - alert: ApplianceSilent
    expr: up{job="appliance-agent"} unless on (job, instance) (alarmActiveStatsActiveCurrent and ituAlarmActiveStatsCriticalCurrent and ituAlarmActiveStatsMajorCurrent and ituAlarmActiveStatsMinorCurrent and ituAlarmActiveStatsIndeterminateCurrent)
    for: 2m
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: {{ if eq $value 0.0 }}snmpd or the exporter does not answer{{ else }}snmpd answers, but appliance-agent is down or outside the view{{ end }}'
  - alert: ApplianceNotScraped
    expr: absent(up{job="appliance-agent"})
    for: 2m
    labels:
      severity: critical
    annotations:
      summary: Prometheus has no target in the job appliance-agent
  - alert: ApplianceFailed
    expr: 'group without (alarmActiveDescription, alarmActiveDateAndTime, alarmListName) (alarmActiveDescription{alarmActiveDescription=~"failed: .*"} or (last_over_time(alarmActiveDescription{alarmActiveDescription=~"failed: .*"}[5m]) and on (job, instance, alarmActiveIndex) ALERTS{alertname="ApplianceFailed"} unless on (job, instance) alarmActiveStatsActiveCurrent))'
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: {{ with printf "alarmActiveDescription{job=%[1]q, instance=%[2]q, alarmActiveIndex=%[3]q} or on () last_over_time(alarmActiveDescription{job=%[1]q, instance=%[2]q, alarmActiveIndex=%[3]q}[5m])" $labels.job $labels.instance $labels.alarmActiveIndex | query }}{{ . | first | label "alarmActiveDescription" }}{{ end }}'
  - alert: ApplianceFailedUnlisted
    expr: '((ituAlarmActiveStatsCriticalCurrent) - on (job, instance) group_left () count by (job, instance) (alarmActiveDescription{alarmActiveDescription=~"failed: .*"}) or (ituAlarmActiveStatsCriticalCurrent)) > 0'
    for: 2m
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: failed: {{ $value }} without a description; run appliance-agent status'
  - alert: ApplianceDegraded
    expr: 'group without (alarmActiveDescription, alarmActiveDateAndTime, alarmListName) (alarmActiveDescription{alarmActiveDescription=~"degraded: .*"} or (last_over_time(alarmActiveDescription{alarmActiveDescription=~"degraded: .*"}[5m]) and on (job, instance, alarmActiveIndex) ALERTS{alertname="ApplianceDegraded"} unless on (job, instance) alarmActiveStatsActiveCurrent))'
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: {{ with printf "alarmActiveDescription{job=%[1]q, instance=%[2]q, alarmActiveIndex=%[3]q} or on () last_over_time(alarmActiveDescription{job=%[1]q, instance=%[2]q, alarmActiveIndex=%[3]q}[5m])" $labels.job $labels.instance $labels.alarmActiveIndex | query }}{{ . | first | label "alarmActiveDescription" }}{{ end }}'
  - alert: ApplianceDegradedUnlisted
    expr: '((ituAlarmActiveStatsMajorCurrent + ituAlarmActiveStatsMinorCurrent) - on (job, instance) group_left () count by (job, instance) (alarmActiveDescription{alarmActiveDescription=~"degraded: .*"}) or (ituAlarmActiveStatsMajorCurrent + ituAlarmActiveStatsMinorCurrent)) > 0'
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: degraded: {{ $value }} without a description; run appliance-agent status'
  - alert: ApplianceUnknown
    expr: 'group without (alarmActiveDescription, alarmActiveDateAndTime, alarmListName) (alarmActiveDescription{alarmActiveDescription=~"unknown: .*"} or (last_over_time(alarmActiveDescription{alarmActiveDescription=~"unknown: .*"}[5m]) and on (job, instance, alarmActiveIndex) ALERTS{alertname="ApplianceUnknown"} unless on (job, instance) alarmActiveStatsActiveCurrent))'
    for: 15m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: {{ with printf "alarmActiveDescription{job=%[1]q, instance=%[2]q, alarmActiveIndex=%[3]q} or on () last_over_time(alarmActiveDescription{job=%[1]q, instance=%[2]q, alarmActiveIndex=%[3]q}[5m])" $labels.job $labels.instance $labels.alarmActiveIndex | query }}{{ . | first | label "alarmActiveDescription" }}{{ end }}'
  - alert: ApplianceUnknownUnlisted
    expr: '((ituAlarmActiveStatsIndeterminateCurrent) - on (job, instance) group_left () count by (job, instance) (alarmActiveDescription{alarmActiveDescription=~"unknown: .*"}) or (ituAlarmActiveStatsIndeterminateCurrent)) > 0'
    for: 15m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: unknown: {{ $value }} without a description; run appliance-agent status'
  - alert: ApplianceTapeDriveGone
    expr: group by (job, instance, cpqFcTapeDriveSerialNumber) (last_over_time(cpqFcTapeDriveStatus[1d])) unless on (job, instance, cpqFcTapeDriveSerialNumber) cpqFcTapeDriveStatus and on (job, instance) cpqFcaMibCondition
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Tape drive {{ $labels.cpqFcTapeDriveSerialNumber }} is gone'
  - alert: ApplianceLibraryGone
    expr: group by (job, instance, cpqFcTapeLibrarySerialNumber) (last_over_time(cpqFcTapeLibraryStatus[1d])) unless on (job, instance, cpqFcTapeLibrarySerialNumber) cpqFcTapeLibraryStatus and on (job, instance) cpqFcaMibCondition
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Tape library {{ $labels.cpqFcTapeLibrarySerialNumber }} is gone'
  - alert: ApplianceFcErrorsRising
    expr: increase(fcmPortInvalidCRCs[15m]) >= 1
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: {{ $labels.ifDescr }} receives damaged frames'
  - alert: ApplianceFcLinkFlapping
    expr: increase(fcmPortLinkFailures[15m]) >= 3
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: {{ $labels.ifDescr }} keeps losing its link'
