using System.Text;
using ApplianceAgent.Devices.Interop;
using ApplianceAgent.Model;
using Microsoft.Win32.SafeHandles;

namespace ApplianceAgent.Devices.Events;

/// <summary>
/// Hears from the kernel when storage comes or goes. An event only makes the agent look; nothing in it is believed.
/// </summary>
internal sealed class UeventWatcher : IDisposable
{
    private readonly SafeFileHandle? _socket = Libc.OpenUeventSocket();
    private readonly byte[] _message = new byte[8192];

    public UeventWatcher(WarningLog warnings)
    {
        if (_socket is null)
        {
            warnings.Report("cannot listen to the kernel's uevents; devices that come or go will show at the next poll");
        }
    }

    /// <summary>Whether a message, "ACTION@PATH" and then KEY=VALUE strings, is about storage.</summary>
    public static bool IsAboutStorage(ReadOnlySpan<byte> message) =>
        message.IndexOf("\0SUBSYSTEM=scsi"u8) >= 0
            || message.IndexOf("\0SUBSYSTEM=fc_"u8) >= 0
            || message.IndexOf("\0SUBSYSTEM=iscsi_"u8) >= 0
        || message.IndexOf("\0SUBSYSTEM=nvme"u8) >= 0 || message.IndexOf("\0DEVNAME=md"u8) >= 0 || message.IndexOf("\0DM_ACTION=PATH_"u8) >= 0;

    /// <summary>
    /// The SCSI device of which a message says that it was reset, or that its INQUIRY data has changed.
    /// </summary>
    public static ScsiAddress? ChangedDeviceIn(ReadOnlySpan<byte> message)
    {
        bool hasChanged = message.IndexOf("\0SDEV_UA=INQUIRY_DATA_HAS_CHANGED"u8) >= 0
            || message.IndexOf("\0SDEV_UA=POWER_ON_RESET_OCCURRED"u8) >= 0;
        if (!hasChanged)
        {
            return null;
        }

        ReadOnlySpan<byte> path = message[..message.IndexOf((byte)0)];
        return ScsiAddress.Parse(Encoding.Latin1.GetString(path[(path.LastIndexOf((byte)'/') + 1)..]));
    }

    /// <summary>Reads all that has arrived, without waiting.</summary>
    public void Collect(HardwareEvents events)
    {
        while (_socket is not null)
        {
            int length = (int)Libc.Read(_socket, _message, _message.Length);
            if (length <= 0 && Libc.Errno != Libc.ENOBUFS)
            {
                return;
            }

            // After an overflow we cannot know what was lost.
            ReadOnlySpan<byte> message = _message.AsSpan(0, Math.Max(0, length));
            if (length < 0 || IsAboutStorage(message))
            {
                events.Add();
            }

            if (ChangedDeviceIn(message) is { } device)
            {
                events.AddChangeOf(device);
            }
        }
    }

    public void Dispose() => _socket?.Dispose();
}
