using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Interop;
using ApplianceAgent.Model;
using Microsoft.Win32.SafeHandles;

namespace ApplianceAgent.Devices.Scsi;

/// <summary>SG_IO on the sg node, which is open only for the one command: LTFS needs it exclusively.</summary>
internal sealed unsafe class SgTransport(Attributes root, string deviceFolder = "/dev") : IScsiTransport
{
    private const int SenseCapacity = 96;

    public ScsiReply Send(ScsiAddress address, ScsiCommand command, TimeSpan timeout)
    {
        Attributes device = root[$"sys/bus/scsi/devices/{address}"];
        if (device["scsi_generic"].Names is not [string name, ..])
        {
            return NoNode(address, device);
        }

        string path = $"{deviceFolder}/{name}";
        using SafeFileHandle? node = Libc.OpenForReading(path);
        SgScsiId id;
        if (node is null || Libc.Ioctl(node, SgScsiId.SG_GET_SCSI_ID, &id) != 0)
        {
            return Failure(path, Libc.Errno);
        }

        // sg numbers are reused, so the node may lead elsewhere by now.
        if ((id.Host, id.Channel, id.Target, id.Lun) != (address.Host, address.Channel, address.Target, (uint)address.Lun))
        {
            return ScsiReply.Failed(Outcome.Unreachable, $"{path} leads to another device");
        }

        byte[] data = command.DataOut ?? new byte[command.Length];
        byte* sense = stackalloc byte[SenseCapacity];
        fixed (byte* dataPointer = data, cdb = command.Cdb)
        {
            SgIoHeader header = new()
            {
                InterfaceId = 'S',
                Direction = command.DataOut is not null ? SgIoHeader.SG_DXFER_TO_DEV : data.Length > 0 ? SgIoHeader.SG_DXFER_FROM_DEV : SgIoHeader.SG_DXFER_NONE,
                Command = cdb,
                CommandLength = (byte)command.Cdb.Length,
                Data = dataPointer,
                DataLength = (uint)data.Length,
                Sense = sense,
                MaxSenseLength = SenseCapacity,
                TimeoutMilliseconds = (uint)timeout.TotalMilliseconds,
            };
            if (Libc.Ioctl(node, SgIoHeader.SG_IO, &header) != 0)
            {
                // The kernel passes only a few commands from a node that is open for reading.
                return Libc.Errno == Libc.EPERM
                    ? ScsiReply.Failed(
                        Outcome.Unreachable,
                        $"the kernel allows {command.Opcode} only with CAP_SYS_RAWIO; run as root, or give the agent that capability",
                        HealthCause.NoAccess)
                    : Failure(path, Libc.Errno);
            }

            return ScsiReply.FromStatus(
                header.Status,
                header.HostStatus,
                header.DriverStatus,
                data.AsSpan(0, data.Length - Math.Clamp(header.Residual, 0, data.Length)),
                new ReadOnlySpan<byte>(sense, Math.Min((int)header.SenseLength, SenseCapacity)));
        }
    }

    private ScsiReply NoNode(ScsiAddress address, Attributes device)
    {
        if (device.Names.Count == 0)
        {
            return ScsiReply.Failed(Outcome.Gone, "it has been removed");
        }

        // With the module loaded, a device lacks its node only for a moment, as it comes or goes.
        if (root["sys/class/scsi_generic"].Names.Count == 0)
        {
            root.Warnings.Report(
                $"{address} has no sg node, because the sg module is not loaded. Run 'modprobe sg', and put 'sg' in a file in /etc/modules-load.d. "
                + "Until then the devices' status is unknown",
                kind: "no sg module");
        }

        return ScsiReply.Failed(Outcome.Unreachable, "it has no sg node", HealthCause.NoSgNode);
    }

    private ScsiReply Failure(string path, int errno)
    {
        switch (errno)
        {
            case Libc.EBUSY:
                return ScsiReply.Failed(Outcome.InUse, "another program has it open exclusively");
            case Libc.ENODEV:
                return ScsiReply.Failed(Outcome.Gone, "it has been removed");
            case Libc.EACCES or Libc.EPERM:
                root.Warnings.Report(
                    $"permission denied on {path}, and perhaps on other sg nodes. Run as root, or add the agent's user to the groups that own /dev/sg* "
                    + "(usually disk and tape). Until then those devices' status is unknown",
                    kind: "no permission on sg");
                return ScsiReply.Failed(Outcome.Unreachable, "permission denied on its sg node", HealthCause.NoAccess);
            default:
                return ScsiReply.Failed(Outcome.Unreachable, $"{path}: {Libc.Describe(errno)}");
        }
    }
}
