using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiTransportTable: a row for each port, since each may know its device by another name.</summary>
internal static class TransportTable
{
    public static Table<ScsiTransportEntry, PortRow> Definition { get; } = new(
        row => ScsiTransportEntry.Index(row.Device.Instance, row.Device.Index, row.Index))
    {
        { ScsiTransportType, row => TypeOf(row.Port.Transport) },
        { ScsiTransportPointer, _ => NoRow },
        { ScsiTransportDevName, row => Values.NameOrEmpty(row.Port.DeviceName) },
    };

    /// <summary>zeroDotZero.</summary>
    private static Oid NoRow { get; } = [0, 0];

    private static Oid TypeOf(Transport transport) => transport switch
    {
        Transport.Parallel => ScsiTransportSPI,
        Transport.FibreChannel => ScsiTransportFCP,
        Transport.Srp => ScsiTransportSRP,
        Transport.Iscsi => ScsiTransportISCSI,
        Transport.Sas => ScsiTransportSAS,
        _ => ScsiTransportOther,
    };
}
