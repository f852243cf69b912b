namespace ApplianceAgent.Agent.Tests;

/// <summary>
/// One switch as each MIB tells it. Its first port is up with 7 bad CRCs and 2100…01 logged in at 010100, its second is
/// down, and where the MIB has such ports, its third leads to another switch.
/// </summary>
internal static class SwitchWalks
{
    public const string Machine = """{ "adapters": [{ "host": 1, "transport": "fc", "name": "2100000000000001", "portId": "010100", "link": { "fabric": "10000000000000aa" } }] }""";

    private const string Unit = "16.0.0.0.0.0.0.170.0.0.0.0.0.0.0.0", Pad = "0000000000000000";

    private const string Interfaces = """
        ifName.11 fc1/1; ifName.12 fc1/2; ifName.13 fc1/3; ifOperStatus.11 up; ifOperStatus.12 down; ifOperStatus.13 up; ifHighSpeed.11 16000
        """;

    private const string CiscoPorts = """
        cffFcFeElementName.0 0x10000000000000aa; fcIfWwn.11 0x20010000000000aa; fcIfWwn.12 0x20020000000000aa; fcIfWwn.13 0x20030000000000aa
        fcIfOperStatusCause.11 none; fcIfOperStatusCause.12 zoneMergeFailureIsolation; fcIfOperStatusCause.13 none; fcIfInvalidCrcs.11 7
        fcIfNxPortName.11.10.1 0x2100000000000001; fcIfNxPortAddress.11.10.1 0x010100; fcIfElpNbrPortName.13 0x20010000000000bb
        """;

    public static (string Name, string Walk)[] All =>
    [
        ("rfc2837", SwitchSimulator.Walk(("FIBRE-CHANNEL-FE-MIB", Element("fcFeElementName", "linkFailure")))),
        ("draft", SwitchSimulator.Walk(("FCFABRIC-ELEMENT-MIB", Element("fcElementName", "link-failure")))),
        ("rfc4044", SwitchSimulator.Walk(("IF-MIB", $"{Interfaces}; ifAdminStatus.12 down"), ("FC-MGMT-MIB", """
            fcmInstanceWwn.1 0x10000000000000aa; fcmInstanceFunctions.1 0x2000; fcmPortInvalidCRCs.11 7
            fcmPortWwn.11 0x20010000000000aa; fcmPortWwn.12 0x20020000000000aa; fcmPortWwn.13 0x20030000000000aa; fcmFLoginPortWwn.11.1 0x2100000000000001
            fcmLinkEnd1PortWwn.1.1 0x20010000000000aa; fcmLinkEnd2PortWwn.1.1 0x2100000000000001; fcmLinkEnd2FcAddressId.1.1 0x010100; fcmLinkEnd2UnitType.1.1 0x0400
            fcmLinkEnd2PortWwn.1.2 0x20030000000000aa; fcmLinkEnd1PortWwn.1.2 0x20010000000000bb; fcmPortOperType.13 8
            """))),
        ("later", SwitchSimulator.Walk(("FIBRE-CHANNEL-MGMT-MIB", $"""
            fcConnUnitType.{Unit} switch; fcConnUnitGlobalId.{Unit} 0x10000000000000aa{Pad}; fcConnUnitSensorName.{Unit}.1 Fan 1; fcConnUnitSensorStatus.{Unit}.1 ok
            fcConnUnitPortWwn.{Unit}.1 0x20010000000000aa{Pad}; fcConnUnitPortWwn.{Unit}.2 0x20020000000000aa{Pad}; fcConnUnitPortWwn.{Unit}.3 0x20030000000000aa{Pad}
            fcConnUnitPortState.{Unit}.2 online; fcConnUnitPortStatus.{Unit}.1 ok; fcConnUnitPortHWState.{Unit}.2 linkDown; fcConnUnitPortStatus.{Unit}.3 unused
            fcConnUnitPortHWState.{Unit}.3 active; fcConnUnitType.1.{Unit[3..]} other
            fcConnUnitPortStatInvalidCRC.{Unit}.1 7; fcConnUnitPortStatLinkFailures.{Unit}.1 9223372036854775808; fcConnUnitPortPhysicalNumber.{Unit}.3 3
            fcConnUnitLinkPortNumberX.{Unit}.1 3; fcConnUnitLinkPortWwnY.{Unit}.1 0x20010000000000bb{Pad}; fcConnUnitLinkUnitTypeY.{Unit}.1 switch
            fcConnUnitSnsPortName.{Unit}.33.0.0.0.0.0.0.1 0x2100000000000001; fcConnUnitSnsFabricPortName.{Unit}.33.0.0.0.0.0.0.1 0x20010000000000aa
            fcConnUnitSnsPortIdentifier.{Unit}.33.0.0.0.0.0.0.1 0x0101000000000000{Pad}
            """))),
        ("optical", SwitchSimulator.Walk(("IF-MIB", "ifDescr.11 FC0/1; ifDescr.12 FC0/2"), ("CISCO-FIBRECHANNEL-MIB", """
            coiFibreChanControllerOperStatus.11 up; coiFibreChanControllerOperStatus.12 down; coiFibreChanControllerAlarmStatus.12 0x6000
            coiFcPmRxBadFcs.11.1 3; coiFcPmRxBadFcs.11.2 7
            """))),
        ("cisco", SwitchSimulator.Walk(
            ("IF-MIB", Interfaces),
            ("CISCO-FC-FE-MIB", CiscoPorts),
            ("CISCO-NS-MIB", "fcNameServerPortName.10.2.0.0 0x5000000000000002; fcNameServerPortName.10.3.0.0 0x5000000000000003; "
                + "fcNameServerPortName.20.2.4.0 0x5000000000000004; fcNameServerPortName.5.2.0.0 0x5000000000000002; fcNameServerPortName.10.1.2.0 0x5000000000000005"),
            ("CISCO-FC-ROUTE-MIB", "fcRouteRowStatus.10.2.0.0.255.0.0.4.13 active; fcRouteRowStatus.10.3.0.0.255.0.0.3.13 notInService; fcRouteRowStatus.20.3.0.0.255.0.0.4.13 active"),
            ("CISCO-ZS-MIB", """
                zoneDefaultZoneBehaviour.10 deny; zoneEnforcedZoneName.10.1 disks; zoneEnforcedZoneAliasList.10.1 0x0040; zoneEnforcedZoneName.20.1 other-vsan
                zoneEnforcedZoneMemberFormat.10.1.1.1 intf; zoneEnforcedZoneMemberID.10.1.1.1 0x0000000b10000000000000aa
                zoneEnforcedZoneMemberFormat.10.1.1.2 fcAddr; zoneEnforcedZoneMemberID.10.1.1.2 0x020000
                zoneEnforcedZoneMemberFormat.10.1.1.3 deviceAlias; zoneEnforcedZoneMemberID.10.1.1.3 array9
                zoneEnforcedZoneMemberFormat.10.2.10.1 wwn; zoneEnforcedZoneMemberID.10.2.10.1 0x5000000000000003
                zoneEnforcedZoneMemberFormat.10.2.10.2 wwn; zoneEnforcedZoneMemberID.10.2.10.2 0x5000000000000004
                zoneEnforcedZoneMemberFormat.10.2.10.3 wwn; zoneEnforcedZoneMemberID.10.2.10.3 0x5000000000000005
                zoneEnforcedZoneMemberFormat.20.1.1.1 wwn; zoneEnforcedZoneMemberID.20.1.1.1 0x2100000000000001
                """))),
        ("by-alias", Zoned("zoneEnforcedZoneName.10.1 z; zoneEnforcedZoneMemberFormat.10.1.1.1 deviceAlias; zoneEnforcedZoneMemberID.10.1.1.1 store1")),
        ("smart", Zoned("""
            zoneEnforcedZoneName.10.1 z; zoneEnforcedZoneSmartZoning.10.1 true
            zoneEnforcedZoneMemberFormat.10.1.1.1 wwn; zoneEnforcedZoneMemberID.10.1.1.1 0x2100000000000001; zoneEnforcedZoneMemberAttr.10.1.1.1 initiator
            zoneEnforcedZoneMemberFormat.10.1.1.2 wwn; zoneEnforcedZoneMemberID.10.1.1.2 0x2100000000000002; zoneEnforcedZoneMemberAttr.10.1.1.2 initiator
            zoneEnforcedZoneMemberFormat.10.1.1.3 wwn; zoneEnforcedZoneMemberID.10.1.1.3 0x5000000000000003; zoneEnforcedZoneMemberAttr.10.1.1.3 target
            """)),
        ("one-empty", Zoned("zoneEnforcedZoneName.10.1 y; zoneEnforcedZoneName.10.2 z; zoneEnforcedZoneMemberFormat.10.1.2.1 fcAddr; zoneEnforcedZoneMemberID.10.1.2.1 0x090909")),
        ("permits", Zoned("zoneDefaultZoneBehaviour.10 permit")),
        ("no-members", Zoned("zoneEnforcedZoneName.10.1 z")),
        ("odd", SwitchSimulator.Walk(("FIBRE-CHANNEL-FE-MIB", """
            fcFxPortName.1.1 0x2001; fcFxPortInvalidCrcs.1.1 0x01; fcFxPortNxPortName.1.1.1 0x21000000000001; fcFeModuleOperStatus.1 faulty; fcFeModuleDescr.1 0x611b5b326a0a62
            """))),
        ("host", SwitchSimulator.Walk(("FCMGMT-MIB", $"connUnitType.{Unit} host; connUnitPortWwn.{Unit}.1 0x2100000000000001"), ("FC-MGMT-MIB", "fcmInstanceFunctions.1 0x0400; fcmPortWwn.1 0x2100000000000001"))),
    ];

    private static string Zoned(string zones) => SwitchSimulator.Walk(("CISCO-FC-FE-MIB", CiscoPorts), ("CISCO-ZS-MIB", zones));

    private static string Element(string name, string failure) => $"""
        {name}.0 0x10000000000000aa; fcFeModuleOperStatus.1 online; fcFxPortName.1.1 0x20010000000000aa; fcFxPortName.1.2 0x20020000000000aa
        fcFxPortPhysOperStatus.1.1 online; fcFxPortPhysOperStatus.1.2 {failure}; fcFxPortInvalidCrcs.1.1 7
        fcFxPortNxPortName.1.1.1 0x2100000000000001; fcFxPortConnectedNxPort.1.1.1 0x010100
        """;
}
