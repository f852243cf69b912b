using ApplianceAgent.Devices.Interop;
using Microsoft.Win32.SafeHandles;

namespace ApplianceAgent.Devices.Peripherals;

/// <summary>Get Log Page, on a controller's character device.</summary>
internal static unsafe class NvmeAdmin
{
    private const int HealthLogLength = 512;
    private const byte GetLogPage = 0x02;
    private const uint HealthLog = 0x02, AllNamespaces = 0xFFFFFFFF;

    // Without it, reading the log clears an event that another program may be waiting for.
    private const uint RetainEvent = 1 << 15;

    public static PeripheralReply ReadHealth(NvmeHealthRequest request)
    {
        string path = $"/dev/{request.Controller}";
        using SafeFileHandle? node = Libc.OpenForReading(path);
        byte[] log = new byte[HealthLogLength];
        int status = node is null ? -1 : Send(node, log, RetainEvent);

        // Before NVMe 1.3 that bit was reserved.
        status = status > 0 ? Send(node!, log, 0) : status;
        return status switch
        {
            0 => new PeripheralReply(log),
            > 0 => PeripheralReply.Failed($"it refuses its health log with status {status:X}h"),
            _ when Libc.Errno is Libc.EACCES or Libc.EPERM =>
                PeripheralReply.Forbidden($"{path}: {Libc.Describe(Libc.Errno)}; NVMe health needs CAP_SYS_ADMIN"),
            _ => PeripheralReply.Failed($"{path}: {Libc.Describe(Libc.Errno)}"),
        };
    }

    private static int Send(SafeFileHandle node, byte[] log, uint flags)
    {
        fixed (byte* data = log)
        {
            NvmeCommand command = new()
            {
                Opcode = GetLogPage,
                Namespace = AllNamespaces,
                Address = (ulong)data,
                DataLength = (uint)log.Length,
                Dword10 = ((((uint)log.Length / 4) - 1) << 16) | flags | HealthLog,
            };
            return Libc.Ioctl(node, NvmeCommand.NVME_IOCTL_ADMIN_CMD, &command);
        }
    }
}
