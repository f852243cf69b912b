"""What is collected and what alerts, by the names in mibs/. Every output is made from this."""

from .model import Alert, Column, Gone, Is, IsNot, Kind, Rises, Severity, Test

MODULE = "appliance_agent"
JOB = "appliance-agent"

# Each is served for as long as the agent is, on any hardware. A view can hide one and not the other.
HEARTBEATS = (Column("cpqFcaMibCondition", "Overall condition"), Column("cpqSsMibCondition", "Condition of the boxes"))

# The subtrees that the agent's traps are in. linkDown and linkUp are left to whatever watches the interfaces.
TRAP_ROOTS = ("compaq", "snia", "scsiMIB", "entityMIB", "entityStateMIB", "fcmgmt")


def critical(name: str, summary: str, *tests: Test) -> Alert:
    return Alert(name, Severity.CRITICAL, summary, tests)


def warning(name: str, summary: str, *tests: Test) -> Alert:
    return Alert(name, Severity.WARNING, summary, tests)


def unknown(name: str, summary: str, *tests: Test) -> Alert:
    """A device is unknown for a while after it is plugged in or the agent starts."""
    return Alert(name, Severity.WARNING, summary, tests, minutes=15)


def otherwise(name: str, summary: str, *tests: Test) -> Alert:
    """For what a more exact alert does not explain. It waits, since the two columns are not read at the same moment."""
    return Alert(name, Severity.WARNING, summary, tests, minutes=2)


DISK = Kind(
    "disk", "Disks", "Disk {cpqFcaPhyDrvSerialNum} ({cpqFcaPhyDrvLocationString})",
    {"cpqFcaPhyDrvSerialNum": "Serial number", "cpqFcaPhyDrvLocationString": "Place"},
    (
        Column("cpqFcaPhyDrvCondition", "Condition"),
        Column("cpqFcaPhyDrvStatus", "Status"),
        Column("cpqFcaPhyDrvUsedReallocs", "Grown defects", may_be_unknown=True),
        Column("cpqFcaPhyDrvHardReadErrs", "Uncorrected reads", may_be_unknown=True),
    ),
    (
        critical("DiskFailed", "{it} has failed", Is("cpqFcaPhyDrvCondition", "failed")),
        warning("DiskFailurePredicted", "{it} predicts its own failure", Is("cpqFcaPhyDrvStatus", "predictiveFailure")),
        otherwise("DiskDegraded", "{it} is degraded", Is("cpqFcaPhyDrvCondition", "degraded"), IsNot("cpqFcaPhyDrvStatus", "predictiveFailure")),
        unknown("DiskUnknown", "{it} does not tell its health", Is("cpqFcaPhyDrvCondition", "other")),
    ),
)

ARRAY = Kind(
    "array", "Arrays", "Array {cpqFcaLogDrvOsName}",
    {"cpqFcaLogDrvOsName": "Array"},
    (Column("cpqFcaLogDrvStatus", "Status"), Column("cpqFcaLogDrvPercentRebuild", "Rebuilt", "%", may_be_unknown=True)),
    (
        critical("ArrayFailed", "{it} has failed", Is("cpqFcaLogDrvStatus", "failed")),
        critical("ArrayDegraded", "{it} is missing a member", Is("cpqFcaLogDrvStatus", "recovering readyForRebuild")),
        warning("ArrayRebuilding", "{it} is rebuilding", Is("cpqFcaLogDrvStatus", "rebuilding")),
        unknown("ArrayUnknown", "{it} is inactive or cannot be read", Is("cpqFcaLogDrvStatus", "other notAvailable")),
        warning("ArrayGone", "{it} is gone", Gone("cpqFcaLogDrvStatus", "cpqFcaLogDrvOsName")),
    ),
)

CACHE = Kind(
    "cache", "Caches", "Cache {cpqFcaAccelBoxIoSlot} of {cpqSsChassisName}",
    {"cpqSsChassisName": "Box", "cpqFcaAccelBoxIoSlot": "Cache"},
    (Column("cpqFcaAccelCondition", "Condition"),),
    (
        critical("CacheFailed", "{it} has failed", Is("cpqFcaAccelCondition", "failed")),
        warning("CacheDegraded", "{it} has lost its device", Is("cpqFcaAccelCondition", "degraded")),
    ),
)

SHELF = Kind(
    "shelf", "Paths to the boxes", "Box {cpqSsChassisName}",
    {"cpqSsChassisName": "Box"},
    (Column("cpqFcaCntlrStatus", "Paths"),),
    (
        critical("ShelfLost", "Shelf {cpqSsChassisName} cannot be reached", Is("cpqFcaCntlrStatus", "offline")),
        warning("ShelfPathLost", "Shelf {cpqSsChassisName} has lost a path", Is("cpqFcaCntlrStatus", "redundantPathOffline")),
        unknown("ShelfUnknown", "Shelf {cpqSsChassisName} cannot be read", Is("cpqFcaCntlrStatus", "other")),
        warning("ShelfGone", "Shelf {cpqSsChassisName} is gone", Gone("cpqFcaCntlrStatus", "cpqSsChassisName")),
    ),
)

OTHER_PARTS = Kind(
    "parts", "Modules, bays and other sensors", "Box {cpqSsChassisName}",
    {"cpqSsChassisName": "Box"},
    (Column("cpqSsChassisBackplaneCondition", "Other parts"),),
    (warning("PartFault", "A module, bay, door or sensor of {cpqSsChassisName} has a fault", Is("cpqSsChassisBackplaneCondition", "degraded failed")),),
)

FAN = Kind(
    "fan", "Fans", "Fan {cpqSsFanModuleIndex} of {cpqSsChassisName}",
    {"cpqSsChassisName": "Box", "cpqSsFanModuleIndex": "Fan"},
    (Column("cpqSsFanModuleStatus", "Status"),),
    (
        critical("FanFailed", "{it} has failed", Is("cpqSsFanModuleStatus", "failed")),
        warning("FanDegraded", "{it} is degraded", Is("cpqSsFanModuleStatus", "degraded")),
    ),
)

# The UPS is a row among the supplies.
_UPS, _NO_UPS = Is("cpqSsPowerSupplyBay", "composite"), IsNot("cpqSsPowerSupplyBay", "composite")
SUPPLY = Kind(
    "supply", "Power supplies and UPS", "Power supply {cpqSsPowerSupplyIndex} of {cpqSsChassisName}",
    {"cpqSsChassisName": "Box", "cpqSsPowerSupplyIndex": "Supply"},
    (Column("cpqSsPowerSupplyStatus", "Status"), Column("cpqSsPowerSupplyUpsStatus", "UPS"), Column("cpqSsPowerSupplyBay", "Bay")),
    (
        critical("SupplyFailed", "{it} has failed", Is("cpqSsPowerSupplyStatus", "failed"), _NO_UPS),
        warning("SupplyDegraded", "{it} is degraded", Is("cpqSsPowerSupplyStatus", "degraded"), _NO_UPS),
        warning("UpsOnBattery", "The UPS of {cpqSsChassisName} is on battery", Is("cpqSsPowerSupplyUpsStatus", "powerFailed")),
        critical("UpsBatteryLow", "The UPS of {cpqSsChassisName} has a low battery", Is("cpqSsPowerSupplyUpsStatus", "batteryLow")),
        critical("UpsFault", "The UPS of {cpqSsChassisName} has failed, is on bypass or is shutting down", Is("cpqSsPowerSupplyStatus", "degraded failed"), _UPS),
        unknown("UpsUnknown", "The UPS of {cpqSsChassisName} does not answer", Is("cpqSsPowerSupplyStatus", "other"), _UPS),
    ),
)

TEMPERATURE = Kind(
    "temperature", "Temperature limits", "Temperature sensor {cpqSsTempSensorIndex} of {cpqSsChassisName}",
    {"cpqSsChassisName": "Box", "cpqSsTempSensorIndex": "Sensor"},
    (Column("cpqSsTempSensorStatus", "Status"),),
    (
        critical("TemperatureCritical", "{it} is past its critical limit, or broken", Is("cpqSsTempSensorStatus", "failed")),
        warning("TemperatureWarning", "{it} is past its warning limit", Is("cpqSsTempSensorStatus", "degraded")),
    ),
)

READING = Column("entPhySensorValue", "Reading", precision="entPhySensorPrecision", unit_label="entPhySensorUnitsDisplay")
SENSOR = Kind("sensor", "Sensors", "{entPhysicalName}", {"entPhysicalName": "Sensor", "entPhySensorUnitsDisplay": "Unit"}, (READING,))

TAPE_DRIVE = Kind(
    "drive", "Tape drives", "Tape drive {cpqFcTapeDriveSerialNumber} ({cpqFcTapeDriveLocation})",
    {"cpqFcTapeDriveSerialNumber": "Serial number", "cpqFcTapeDriveLocation": "Place"},
    (Column("cpqFcTapeDriveStatus", "Status"), Column("cpqFcTapeDriveCleanReq", "Needs cleaning")),
    (
        critical("TapeDriveFailed", "{it} has failed or cannot be reached", Is("cpqFcTapeDriveStatus", "failed offline")),
        warning("TapeDriveNeedsCleaning", "{it} needs cleaning", Is("cpqFcTapeDriveCleanReq", "true")),
        otherwise("TapeDriveDegraded", "{it} is degraded", Is("cpqFcTapeDriveStatus", "degraded"), IsNot("cpqFcTapeDriveCleanReq", "true")),
        unknown("TapeDriveUnknown", "{it} does not tell its health", Is("cpqFcTapeDriveStatus", "other")),
        warning("TapeDriveGone", "Tape drive {cpqFcTapeDriveSerialNumber} is gone", Gone("cpqFcTapeDriveStatus", "cpqFcTapeDriveSerialNumber")),
    ),
)

LIBRARY = Kind(
    "library", "Tape libraries", "Tape library {cpqFcTapeLibrarySerialNumber}",
    {"cpqFcTapeLibrarySerialNumber": "Serial number", "cpqFcTapeLibraryModel": "Model"},
    (Column("cpqFcTapeLibraryStatus", "Status"), Column("cpqFcTapeLibraryDoorStatus", "Door")),
    (
        critical("LibraryFailed", "{it} has failed or cannot be reached", Is("cpqFcTapeLibraryStatus", "failed offline")),
        warning("LibraryDoorOpen", "{it} has a door open", Is("cpqFcTapeLibraryDoorStatus", "open")),
        otherwise("LibraryDegraded", "{it} is degraded", Is("cpqFcTapeLibraryStatus", "degraded"), IsNot("cpqFcTapeLibraryDoorStatus", "open")),
        unknown("LibraryUnknown", "{it} does not tell its health", Is("cpqFcTapeLibraryStatus", "other")),
        warning("LibraryGone", "{it} is gone", Gone("cpqFcTapeLibraryStatus", "cpqFcTapeLibrarySerialNumber")),
    ),
)

# ifOperStatus would not do: it is down for a port that was never cabled, too.
FC_PORT = Kind(
    "fc-port", "FC ports", "FC port {cpqFcaHostCntlrWorldWidePortName} ({cpqFcaHostCntlrHwLocation})",
    {"cpqFcaHostCntlrWorldWidePortName": "Port name", "cpqFcaHostCntlrHwLocation": "Place"},
    (Column("cpqFcaHostCntlrStatus", "Status"),),
    (
        critical("FcLinkLost", "{it} has lost its link", Is("cpqFcaHostCntlrStatus", "loopFailed")),
        critical("FcPortFailed", "{it} reports an error", Is("cpqFcaHostCntlrStatus", "failed")),
        warning("FcLinkMarginal", "{it} is marked marginal", Is("cpqFcaHostCntlrStatus", "loopDegraded")),
        unknown("FcPortUnknown", "{it} does not tell its state", Is("cpqFcaHostCntlrStatus", "other")),
        warning("FcPortGone", "FC port {cpqFcaHostCntlrWorldWidePortName} is gone", Gone("cpqFcaHostCntlrStatus", "cpqFcaHostCntlrWorldWidePortName")),
    ),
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
