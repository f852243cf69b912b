using System.Text;
using ApplianceAgent.Devices.Interop;
using Microsoft.Win32.SafeHandles;

namespace ApplianceAgent.Devices.Peripherals;

/// <summary>What "dmsetup status" asks. It sends nothing to a disk.</summary>
internal static unsafe class DeviceMapper
{
    private const string Control = "/dev/mapper/control";

    // Room for some hundred paths.
    private const int BufferLength = 8192;

    public static PeripheralReply ReadStatus(MapStatusRequest request)
    {
        byte[] buffer = new byte[BufferLength];
        Encoding.Latin1.GetBytes(
            request.MapName.AsSpan(0, Math.Min(request.MapName.Length, DmIoctl.DM_NAME_LEN - 1)),
            buffer.AsSpan(DmIoctl.NameOffset));
        using SafeFileHandle? control = Libc.OpenForReading(Control);
        fixed (byte* start = buffer)
        {
            var header = (DmIoctl*)start;
            header->MajorVersion = DmIoctl.DM_VERSION_MAJOR;
            header->DataSize = BufferLength;
            header->DataStart = DmIoctl.Length;
            header->Flags = DmIoctl.DM_NOFLUSH_FLAG;
            if (control is null || Libc.Ioctl(control, DmIoctl.DM_TABLE_STATUS, header) != 0)
            {
                // A map that was removed since it was listed has no paths.
                return Libc.Errno == Libc.ENXIO
                    ? new PeripheralReply([])
                    : PeripheralReply.Forbidden($"{Control}: {Libc.Describe(Libc.Errno)}; it needs CAP_SYS_ADMIN");
            }

            if ((header->Flags & DmIoctl.DM_BUFFER_FULL_FLAG) != 0)
            {
                return PeripheralReply.Failed($"the status of {request.MapName} is longer than {BufferLength} bytes");
            }

            Span<byte> text = header->TargetCount == 0
                ? []
                : buffer.AsSpan((int)header->DataStart + DmIoctl.TargetSpecLength);
            return new PeripheralReply(text[..Math.Max(0, text.IndexOf((byte)0))].ToArray());
        }
    }
}
