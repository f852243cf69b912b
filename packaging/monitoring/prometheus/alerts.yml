# Written by packaging/monitoring/generate in appliance-agent's source.
groups:
- name: appliance-agent
  rules:
  - alert: ApplianceSilent
    expr: up{job="appliance-agent"} unless on (job, instance) (cpqFcaMibCondition and cpqSsMibCondition)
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
  - alert: ApplianceDiskFailed
    expr: last_over_time(cpqFcaPhyDrvCondition[5m]) == 4
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: Disk {{ $labels.cpqFcaPhyDrvSerialNum }} ({{ $labels.cpqFcaPhyDrvLocationString }}) has failed'
  - alert: ApplianceDiskFailurePredicted
    expr: last_over_time(cpqFcaPhyDrvStatus[5m]) == 5
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Disk {{ $labels.cpqFcaPhyDrvSerialNum }} ({{ $labels.cpqFcaPhyDrvLocationString }}) predicts its own failure'
  - alert: ApplianceDiskDegraded
    expr: (last_over_time(cpqFcaPhyDrvCondition[5m]) == 3) and (last_over_time(cpqFcaPhyDrvStatus[5m]) != 5)
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Disk {{ $labels.cpqFcaPhyDrvSerialNum }} ({{ $labels.cpqFcaPhyDrvLocationString }}) is degraded'
  - alert: ApplianceDiskUnknown
    expr: last_over_time(cpqFcaPhyDrvCondition[5m]) == 1
    for: 15m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Disk {{ $labels.cpqFcaPhyDrvSerialNum }} ({{ $labels.cpqFcaPhyDrvLocationString }}) does not tell its health'
  - alert: ApplianceArrayFailed
    expr: last_over_time(cpqFcaLogDrvStatus[5m]) == 3
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: Array {{ $labels.cpqFcaLogDrvOsName }} has failed'
  - alert: ApplianceArrayDegraded
    expr: last_over_time(cpqFcaLogDrvStatus[5m]) == 5 or last_over_time(cpqFcaLogDrvStatus[5m]) == 6
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: Array {{ $labels.cpqFcaLogDrvOsName }} is missing a member'
  - alert: ApplianceArrayRebuilding
    expr: last_over_time(cpqFcaLogDrvStatus[5m]) == 7
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Array {{ $labels.cpqFcaLogDrvOsName }} is rebuilding'
  - alert: ApplianceArrayUnknown
    expr: last_over_time(cpqFcaLogDrvStatus[5m]) == 1 or last_over_time(cpqFcaLogDrvStatus[5m]) == 13
    for: 15m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Array {{ $labels.cpqFcaLogDrvOsName }} is inactive or cannot be read'
  - alert: ApplianceArrayGone
    expr: group by (job, instance, cpqFcaLogDrvOsName) (last_over_time(cpqFcaLogDrvStatus[1d])) unless on (job, instance, cpqFcaLogDrvOsName) cpqFcaLogDrvStatus and on (job, instance) cpqFcaMibCondition
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Array {{ $labels.cpqFcaLogDrvOsName }} is gone'
  - alert: ApplianceCacheFailed
    expr: last_over_time(cpqFcaAccelCondition[5m]) == 4
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: Cache {{ $labels.cpqFcaAccelBoxIoSlot }} of {{ $labels.cpqSsChassisName }} has failed'
  - alert: ApplianceCacheDegraded
    expr: last_over_time(cpqFcaAccelCondition[5m]) == 3
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Cache {{ $labels.cpqFcaAccelBoxIoSlot }} of {{ $labels.cpqSsChassisName }} has lost its device'
  - alert: ApplianceShelfLost
    expr: last_over_time(cpqFcaCntlrStatus[5m]) == 4
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: Shelf {{ $labels.cpqSsChassisName }} cannot be reached'
  - alert: ApplianceShelfPathLost
    expr: last_over_time(cpqFcaCntlrStatus[5m]) == 5
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Shelf {{ $labels.cpqSsChassisName }} has lost a path'
  - alert: ApplianceShelfUnknown
    expr: last_over_time(cpqFcaCntlrStatus[5m]) == 1
    for: 15m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Shelf {{ $labels.cpqSsChassisName }} cannot be read'
  - alert: ApplianceShelfGone
    expr: group by (job, instance, cpqSsChassisName) (last_over_time(cpqFcaCntlrStatus[1d])) unless on (job, instance, cpqSsChassisName) cpqFcaCntlrStatus and on (job, instance) cpqFcaMibCondition
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Shelf {{ $labels.cpqSsChassisName }} is gone'
  - alert: AppliancePartFault
    expr: last_over_time(cpqSsChassisBackplaneCondition[5m]) == 3 or last_over_time(cpqSsChassisBackplaneCondition[5m]) == 4
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: A module, bay, door or sensor of {{ $labels.cpqSsChassisName }} has a fault'
  - alert: ApplianceFanFailed
    expr: last_over_time(cpqSsFanModuleStatus[5m]) == 5
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: Fan {{ $labels.cpqSsFanModuleIndex }} of {{ $labels.cpqSsChassisName }} has failed'
  - alert: ApplianceFanDegraded
    expr: last_over_time(cpqSsFanModuleStatus[5m]) == 4
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Fan {{ $labels.cpqSsFanModuleIndex }} of {{ $labels.cpqSsChassisName }} is degraded'
  - alert: ApplianceSupplyFailed
    expr: (last_over_time(cpqSsPowerSupplyStatus[5m]) == 4) and (last_over_time(cpqSsPowerSupplyBay[5m]) != 4)
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: Power supply {{ $labels.cpqSsPowerSupplyIndex }} of {{ $labels.cpqSsChassisName }} has failed'
  - alert: ApplianceSupplyDegraded
    expr: (last_over_time(cpqSsPowerSupplyStatus[5m]) == 5) and (last_over_time(cpqSsPowerSupplyBay[5m]) != 4)
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Power supply {{ $labels.cpqSsPowerSupplyIndex }} of {{ $labels.cpqSsChassisName }} is degraded'
  - alert: ApplianceUpsOnBattery
    expr: last_over_time(cpqSsPowerSupplyUpsStatus[5m]) == 4
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: The UPS of {{ $labels.cpqSsChassisName }} is on battery'
  - alert: ApplianceUpsBatteryLow
    expr: last_over_time(cpqSsPowerSupplyUpsStatus[5m]) == 5
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: The UPS of {{ $labels.cpqSsChassisName }} has a low battery'
  - alert: ApplianceUpsFault
    expr: (last_over_time(cpqSsPowerSupplyStatus[5m]) == 5 or last_over_time(cpqSsPowerSupplyStatus[5m]) == 4) and (last_over_time(cpqSsPowerSupplyBay[5m]) == 4)
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: The UPS of {{ $labels.cpqSsChassisName }} has failed, is on bypass or is shutting down'
  - alert: ApplianceUpsUnknown
    expr: (last_over_time(cpqSsPowerSupplyStatus[5m]) == 1) and (last_over_time(cpqSsPowerSupplyBay[5m]) == 4)
    for: 15m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: The UPS of {{ $labels.cpqSsChassisName }} does not answer'
  - alert: ApplianceTemperatureCritical
    expr: last_over_time(cpqSsTempSensorStatus[5m]) == 4
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: Temperature sensor {{ $labels.cpqSsTempSensorIndex }} of {{ $labels.cpqSsChassisName }} is past its critical limit, or broken'
  - alert: ApplianceTemperatureWarning
    expr: last_over_time(cpqSsTempSensorStatus[5m]) == 3
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Temperature sensor {{ $labels.cpqSsTempSensorIndex }} of {{ $labels.cpqSsChassisName }} is past its warning limit'
  - alert: ApplianceTapeDriveFailed
    expr: last_over_time(cpqFcTapeDriveStatus[5m]) == 4 or last_over_time(cpqFcTapeDriveStatus[5m]) == 5
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: Tape drive {{ $labels.cpqFcTapeDriveSerialNumber }} ({{ $labels.cpqFcTapeDriveLocation }}) has failed or cannot be reached'
  - alert: ApplianceTapeDriveNeedsCleaning
    expr: last_over_time(cpqFcTapeDriveCleanReq[5m]) == 2
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Tape drive {{ $labels.cpqFcTapeDriveSerialNumber }} ({{ $labels.cpqFcTapeDriveLocation }}) needs cleaning'
  - alert: ApplianceTapeDriveDegraded
    expr: (last_over_time(cpqFcTapeDriveStatus[5m]) == 3) and (last_over_time(cpqFcTapeDriveCleanReq[5m]) != 2)
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Tape drive {{ $labels.cpqFcTapeDriveSerialNumber }} ({{ $labels.cpqFcTapeDriveLocation }}) is degraded'
  - alert: ApplianceTapeDriveUnknown
    expr: last_over_time(cpqFcTapeDriveStatus[5m]) == 1
    for: 15m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Tape drive {{ $labels.cpqFcTapeDriveSerialNumber }} ({{ $labels.cpqFcTapeDriveLocation }}) does not tell its health'
  - alert: ApplianceTapeDriveGone
    expr: group by (job, instance, cpqFcTapeDriveSerialNumber) (last_over_time(cpqFcTapeDriveStatus[1d])) unless on (job, instance, cpqFcTapeDriveSerialNumber) cpqFcTapeDriveStatus and on (job, instance) cpqFcaMibCondition
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Tape drive {{ $labels.cpqFcTapeDriveSerialNumber }} is gone'
  - alert: ApplianceLibraryFailed
    expr: last_over_time(cpqFcTapeLibraryStatus[5m]) == 4 or last_over_time(cpqFcTapeLibraryStatus[5m]) == 5
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: Tape library {{ $labels.cpqFcTapeLibrarySerialNumber }} has failed or cannot be reached'
  - alert: ApplianceLibraryDoorOpen
    expr: last_over_time(cpqFcTapeLibraryDoorStatus[5m]) == 4
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Tape library {{ $labels.cpqFcTapeLibrarySerialNumber }} has a door open'
  - alert: ApplianceLibraryDegraded
    expr: (last_over_time(cpqFcTapeLibraryStatus[5m]) == 3) and (last_over_time(cpqFcTapeLibraryDoorStatus[5m]) != 4)
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Tape library {{ $labels.cpqFcTapeLibrarySerialNumber }} is degraded'
  - alert: ApplianceLibraryUnknown
    expr: last_over_time(cpqFcTapeLibraryStatus[5m]) == 1
    for: 15m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Tape library {{ $labels.cpqFcTapeLibrarySerialNumber }} does not tell its health'
  - alert: ApplianceLibraryGone
    expr: group by (job, instance, cpqFcTapeLibrarySerialNumber) (last_over_time(cpqFcTapeLibraryStatus[1d])) unless on (job, instance, cpqFcTapeLibrarySerialNumber) cpqFcTapeLibraryStatus and on (job, instance) cpqFcaMibCondition
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: Tape library {{ $labels.cpqFcTapeLibrarySerialNumber }} is gone'
  - alert: ApplianceFcLinkLost
    expr: last_over_time(cpqFcaHostCntlrStatus[5m]) == 6
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: FC port {{ $labels.cpqFcaHostCntlrWorldWidePortName }} ({{ $labels.cpqFcaHostCntlrHwLocation }}) has lost its link'
  - alert: ApplianceFcPortFailed
    expr: last_over_time(cpqFcaHostCntlrStatus[5m]) == 3
    labels:
      severity: critical
    annotations:
      summary: '{{ $labels.instance }}: FC port {{ $labels.cpqFcaHostCntlrWorldWidePortName }} ({{ $labels.cpqFcaHostCntlrHwLocation }}) reports an error'
  - alert: ApplianceFcLinkMarginal
    expr: last_over_time(cpqFcaHostCntlrStatus[5m]) == 5
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: FC port {{ $labels.cpqFcaHostCntlrWorldWidePortName }} ({{ $labels.cpqFcaHostCntlrHwLocation }}) is marked marginal'
  - alert: ApplianceFcPortUnknown
    expr: last_over_time(cpqFcaHostCntlrStatus[5m]) == 1
    for: 15m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: FC port {{ $labels.cpqFcaHostCntlrWorldWidePortName }} ({{ $labels.cpqFcaHostCntlrHwLocation }}) does not tell its state'
  - alert: ApplianceFcPortGone
    expr: group by (job, instance, cpqFcaHostCntlrWorldWidePortName) (last_over_time(cpqFcaHostCntlrStatus[1d])) unless on (job, instance, cpqFcaHostCntlrWorldWidePortName) cpqFcaHostCntlrStatus and on (job, instance) cpqFcaMibCondition
    for: 2m
    labels:
      severity: warning
    annotations:
      summary: '{{ $labels.instance }}: FC port {{ $labels.cpqFcaHostCntlrWorldWidePortName }} is gone'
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
