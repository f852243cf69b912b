using System.Text;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Simulation.Captures;

/// <summary>
/// Plays a capture. Every call reads the files again, so an edit injects a fault and a removed folder unplugs a device.
/// </summary>
internal sealed class Replay : ISystemFiles, IScsiTransport, IPeripherals
{
    public const string Format = "1";
    public const string FormatFile = "format";
    public const string DevicesFolder = "devices", PeripheralsFolder = "peripherals";

    /// <summary>
    /// Holds the target of a folder that was a symbolic link, so that a capture survives any archiver.
    /// </summary>
    public const string LinkFile = ".link";

    private const string SysfsDevices = "/" + SysfsDevice.Root;
    private const int MaxHexFileBytes = 16 << 20;

    private readonly string _folder;
    private readonly WarningLog _warnings;
    private readonly DirectoryFiles _files;

    public Replay(string folder, WarningLog warnings)
    {
        _folder = folder;
        _warnings = warnings;
        _files = new DirectoryFiles(folder, warnings);
        if (!_files.List("/").Any(name => name is DevicesFolder or "sys" or FormatFile))
        {
            throw new InputException(Directory.Exists(folder) ? $"{folder}: not a capture, as it has neither devices/ nor sys/" : $"{folder}: no such folder");
        }

        if (File.Exists($"{folder}/{FormatFile}")
            && TextFile.Read($"{folder}/{FormatFile}", 1024).Trim() is not Format and string format)
        {
            throw new InputException($"{folder}: capture format '{DeviceText.Printable(format)}' needs a newer appliance-agent; this one reads format {Format}");
        }
    }

    /// <summary>
    /// Splits /sys/bus/scsi/devices/ADDRESS/ATTRIBUTE where the attribute is the kernel's copy of a reply.
    /// </summary>
    public static (ScsiAddress Address, string Reply)? AsKernelCopy(string path) =>
        path.StartsWith(SysfsDevices, StringComparison.Ordinal)
        && path[SysfsDevices.Length..].Split('/') is ["", string device, string attribute]
        && StoredReplies.KernelCopies.TryGetValue(attribute, out string? reply)
        && ScsiAddress.Parse(device) is { } address
            ? (address, reply)
            : null;

    public byte[]? Read(string path) =>
        AsKernelCopy(path) is var (address, reply) ? DeviceAt(address).Find(reply) : _files.Read(path);

    public IReadOnlyList<string> List(string path) =>
        path == SysfsDevices ? ListDevices() : [.. _files.List(path).Where(name => name != LinkFile)];

    public string? ReadLink(string path) =>
        _files.ReadLink(path) ?? DeviceText.Clean(_files.Read($"{path}/{LinkFile}"));

    public ScsiReply Send(ScsiAddress address, ScsiCommand command, TimeSpan timeout)
    {
        Device device = DeviceAt(address);
        return device.Exists ? device.Answer(command) : ScsiReply.Failed(Outcome.Gone, "it has been removed");
    }

    public PeripheralReply Ask(PeripheralRequest request)
    {
        try
        {
            string text = TextFile.Read($"{_folder}/{PeripheralsFolder}/{request.FileName}", MaxHexFileBytes);
            return new PeripheralReply(request.IsText ? Encoding.Latin1.GetBytes(text) : HexText.Parse(text));
        }
        catch (Exception error) when (error is FormatException or InputException)
        {
            return PeripheralReply.Failed((error is FormatException ? $"{request.FileName}, " : "") + error.Message);
        }
    }

    private Device DeviceAt(ScsiAddress address) => new(this, $"/{DevicesFolder}/{address.ToString('-')}");

    private List<string> ListDevices()
    {
        List<string> addresses = [];
        foreach (string name in _files.List($"/{DevicesFolder}").Where(name => Directory.Exists($"{_folder}/{DevicesFolder}/{name}")))
        {
            if (ScsiAddress.Parse(name, '-') is { } address && address.ToString('-') == name)
            {
                addresses.Add($"{address}");
            }
            else
            {
                _warnings.Report(DeviceText.Printable($"{_folder}/{DevicesFolder}/{name} is not named HOST-CHANNEL-TARGET-LUN, and is left out"));
            }
        }

        return addresses;
    }

    private sealed class Device(Replay replay, string place) : StoredReplies
    {
        private const string Extension = ".hex";

        public bool Exists => Directory.Exists(replay._folder + place);

        protected override IEnumerable<string> Names =>
            replay._files.List(place)
                .Where(file => file.EndsWith(Extension, StringComparison.OrdinalIgnoreCase))
                .Select(file => file[..^Extension.Length].ToLowerInvariant());

        public override byte[]? Find(string name)
        {
            if (replay._files.List(place).FirstOrDefault(file => file.Equals(name + Extension, StringComparison.OrdinalIgnoreCase)) is not { } found)
            {
                return null;
            }

            string path = $"{replay._folder}{place}/{found}";
            try
            {
                return HexText.Parse(TextFile.Read(path, MaxHexFileBytes));
            }
            catch (Exception error) when (error is FormatException or InputException)
            {
                replay._warnings.Report((error is FormatException ? $"{path}, " : "") + $"{error.Message}; the device answers as if it lacked this page");
                return null;
            }
        }
    }
}
