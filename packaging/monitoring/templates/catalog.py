"""What is collected, by the names in mibs/, and the few alerts on what the agent does not list as a problem."""

from .model import Alert, Column, Gone, Kind, Rises, Severity, Test

MODULE = "appliance_agent"
JOB = "appliance-agent"

# Each is served for as long as the agent is, on any hardware.
HEARTBEATS = (Column("cpqFcaMibCondition", "Overall condition"), Column("cpqSsMibCondition", "Condition of the boxes"))

# The subtrees that the agent's traps are in. linkDown and linkUp are left to whatever watches the interfaces.
TRAP_ROOTS = ("compaq", "snia", "scsiMIB", "entityMIB", "entityStateMIB", "fcmgmt", "alarmMIB")


def warning(name: str, summary: str, *tests: Test) -> Alert:
    return Alert(name, Severity.WARNING, summary, tests)


DISK = Kind(
    "disk", "Disks", "Disk {cpqFcaPhyDrvSerialNum} ({cpqFcaPhyDrvLocationString})",
    {"cpqFcaPhyDrvSerialNum": "Serial number", "cpqFcaPhyDrvLocationString": "Place"},
    (
        Column("cpqFcaPhyDrvCondition", "Condition"),
        Column("cpqFcaPhyDrvStatus", "Status"),
        Column("cpqFcaPhyDrvUsedReallocs", "Grown defects", may_be_unknown=True),
        Column("cpqFcaPhyDrvHardReadErrs", "Uncorrected reads", may_be_unknown=True),
    ),
)

ARRAY = Kind(
    "array", "Arrays", "Array {cpqFcaLogDrvOsName}",
    {"cpqFcaLogDrvOsName": "Array"},
    (Column("cpqFcaLogDrvStatus", "Status"), Column("cpqFcaLogDrvPercentRebuild", "Rebuilt", "%", may_be_unknown=True)),
)

CACHE = Kind(
    "cache", "Caches", "Cache {cpqFcaAccelBoxIoSlot} of {cpqSsChassisName}",
    {"cpqSsChassisName": "Box", "cpqFcaAccelBoxIoSlot": "Cache"},
    (Column("cpqFcaAccelCondition", "Condition"),),
)

SHELF = Kind(
    "shelf", "Paths to the boxes", "Box {cpqSsChassisName}",
    {"cpqSsChassisName": "Box"},
    (Column("cpqFcaCntlrStatus", "Paths"),),
)

OTHER_PARTS = Kind(
    "parts", "Modules, bays and other sensors", "Box {cpqSsChassisName}",
    {"cpqSsChassisName": "Box"},
    (Column("cpqSsChassisBackplaneCondition", "Other parts"),),
)

FAN = Kind(
    "fan", "Fans", "Fan {cpqSsFanModuleIndex} of {cpqSsChassisName}",
    {"cpqSsChassisName": "Box", "cpqSsFanModuleIndex": "Fan"},
    (Column("cpqSsFanModuleStatus", "Status"),),
)

# The UPS is a row among the supplies.
SUPPLY = Kind(
    "supply", "Power supplies and UPS", "Power supply {cpqSsPowerSupplyIndex} of {cpqSsChassisName}",
    {"cpqSsChassisName": "Box", "cpqSsPowerSupplyIndex": "Supply"},
    (Column("cpqSsPowerSupplyStatus", "Status"), Column("cpqSsPowerSupplyUpsStatus", "UPS"), Column("cpqSsPowerSupplyBay", "Bay")),
)

TEMPERATURE = Kind(
    "temperature", "Temperature limits", "Temperature sensor {cpqSsTempSensorIndex} of {cpqSsChassisName}",
    {"cpqSsChassisName": "Box", "cpqSsTempSensorIndex": "Sensor"},
    (Column("cpqSsTempSensorStatus", "Status"),),
)

READING = Column("entPhySensorValue", "Reading", precision="entPhySensorPrecision", unit_label="entPhySensorUnitsDisplay")
SENSOR = Kind("sensor", "Sensors", "{entPhysicalName}", {"entPhysicalName": "Sensor", "entPhySensorUnitsDisplay": "Unit"}, (READING,))

TAPE_DRIVE = Kind(
    "drive", "Tape drives", "Tape drive {cpqFcTapeDriveSerialNumber} ({cpqFcTapeDriveLocation})",
    {"cpqFcTapeDriveSerialNumber": "Serial number", "cpqFcTapeDriveLocation": "Place"},
    (Column("cpqFcTapeDriveStatus", "Status"), Column("cpqFcTapeDriveCleanReq", "Needs cleaning")),
    (
        warning("TapeDriveGone", "Tape drive {cpqFcTapeDriveSerialNumber} is gone", Gone("cpqFcTapeDriveStatus", "cpqFcTapeDriveSerialNumber")),
    ),
)

LIBRARY = Kind(
    "library", "Tape libraries", "Tape library {cpqFcTapeLibrarySerialNumber}",
    {"cpqFcTapeLibrarySerialNumber": "Serial number", "cpqFcTapeLibraryModel": "Model"},
    (Column("cpqFcTapeLibraryStatus", "Status"), Column("cpqFcTapeLibraryDoorStatus", "Door")),
    (
        warning("LibraryGone", "{it} is gone", Gone("cpqFcTapeLibraryStatus", "cpqFcTapeLibrarySerialNumber")),
    ),
)

# ifOperStatus would not do: it is down for a port that was never cabled, too.
FC_PORT = Kind(
    "fc-port", "FC ports", "FC port {cpqFcaHostCntlrWorldWidePortName} ({cpqFcaHostCntlrHwLocation})",
    {"cpqFcaHostCntlrWorldWidePortName": "Port name", "cpqFcaHostCntlrHwLocation": "Place"},
    (Column("cpqFcaHostCntlrStatus", "Status"),),
)

FC_COUNTERS = Kind(
    "fc-counters", "FC counters", "{ifDescr}",
    {"ifDescr": "Port"},
    (
        Column("fcmPortInvalidCRCs", "CRC errors"),
        Column("fcmPortLinkFailures", "Link failures"),
        Column("fcmPortInvalidTxWords", "Invalid words"),
        Column("ifHCInOctets", "Received", "Bps"),
        Column("ifHCOutOctets", "Sent", "Bps"),
    ),
    # Invalid words give no alert, since a sound link counts them while it comes up.
    (
        warning("FcErrorsRising", "{it} receives damaged frames", Rises("fcmPortInvalidCRCs", by=1)),
        warning("FcLinkFlapping", "{it} keeps losing its link", Rises("fcmPortLinkFailures", by=3)),
    ),
)

KINDS = (DISK, ARRAY, CACHE, SHELF, OTHER_PARTS, FAN, SUPPLY, TEMPERATURE, SENSOR, TAPE_DRIVE, LIBRARY, FC_PORT, FC_COUNTERS)
