using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation.Captures;
using static ApplianceAgent.Simulation.Mock.MockBytes;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>One path to a mock device, and the bytes that it answers.</summary>
/// <param name="number">Numbers its nodes under /dev.</param>
internal sealed class MockUnit(
    MockDevice device, MockPath path, MockTransport transport, int number, MockShelfPages? shelf) : StoredReplies
{
    private readonly Dictionary<string, byte[]>? _tapePages = MockTapePages.Build(device);
    private byte[]? _logList, _vpdList;

    public MockDevice Device => device;

    public MockPath Path => path;

    public MockTransport Transport => transport;

    public int Number => number;

    public ScsiAddress Address { get; } = ScsiAddress.Parse(path.Address)!.Value;

    public string? Block { get; } = device.Type is DeviceType.Disk or DeviceType.ZonedDisk
        ? $"sd{DriveLetters(number)}"
        : null;

    public string Generic { get; } = $"sg{number}";

    public string? Tape { get; } = device.Type == DeviceType.Tape ? $"st{number}" : null;

    /// <summary>In hex, as the kernel writes it.</summary>
    public string? SasAddress { get; } = transport == MockTransport.Sas ? InPlainHex(path.Port) : null;

    public double ShareOfLoad => 1.0 / device.Paths.Length;

    protected override IEnumerable<string> Names => KernelCopies.Values
        .Concat(_tapePages?.Keys.AsEnumerable() ?? [])
        .Concat(MockDiskPages.Names)
        .Concat(device.Pages?.Keys.AsEnumerable() ?? [])
        .Select(name => name.ToLowerInvariant());

    public override ScsiReply Answer(ScsiCommand command)
    {
        if (shelf is not null && command.DataOut is { } page)
        {
            shelf.Control(page);
            return new ScsiReply(Outcome.Good, []);
        }

        return base.Answer(command);
    }

    public override byte[]? Find(string name)
    {
        if (device.Pages is { } pages && FindHex(pages, name) is { } hex)
        {
            return HexText.Parse(hex);
        }

        return name switch
        {
            InquiryName =>
                [(byte)device.Type, 0, 0x06, 0x02, InquiryData.Length - 5, 0, 0, 0x02, .. Text(device.Vendor, 8), .. Text(device.Product, 16), .. Text(device.Revision, 4)],
            "vpd-80" when device.Serial is not null => Vpd(VpdPage.UnitSerialNumber, Text(device.Serial, 0)),
            "vpd-83" when device.Wwn is not null => Vpd(VpdPage.DeviceIdentification,
                [.. Naa(Association.LogicalUnit, device.Wwn), .. Naa(Association.TargetPort, path.Port), .. Naa(Association.TargetDevice, device.TargetName)]),
            _ when device.Disk is { } disk =>
                device.Vendor == "ATA" ? MockAtaPages.Of(device, disk, name) : MockDiskPages.Of(disk, name),
            _ => _tapePages?.GetValueOrDefault(name),
        };
    }

    protected override byte[]? FindDiagnostic(byte code) =>
        base.FindDiagnostic(code) ?? shelf?.Find(code, side: Array.IndexOf(device.Paths, path));

    // Listing the pages makes each of them, and an edited mock gets new units.
    protected override byte[] ListPages(bool logs) =>
        logs ? _logList ??= base.ListPages(logs) : _vpdList ??= base.ListPages(logs);

    private static string? FindHex(Dictionary<string, string> pages, string name) =>
        pages.FirstOrDefault(page => page.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    private static string? InPlainHex(string? name)
    {
        string? plain = ScsiName.FromHex(name, 3, 8)?.ToString();
        return plain == name ? name : plain;
    }

    private static string DriveLetters(int number) =>
        (number < 26 ? "" : DriveLetters((number / 26) - 1)) + (char)('a' + (number % 26));

    private byte[] Vpd(byte code, byte[] body) => Page((byte)device.Type, code, body);

    private byte[] Naa(Association association, string? hex)
    {
        if (ScsiName.FromHex(hex, 8, 16) is not { } name)
        {
            return [];
        }

        int? protocol = association == Association.LogicalUnit
            ? null
            : transport switch { MockTransport.Fc => 0, MockTransport.Sas => 6, _ => null };
        return
        [
            (byte)(((protocol ?? 0) << 4) | Designator.BinaryCodeSet),
            (byte)((protocol is null ? 0 : 0x80) | ((int)association << 4) | (int)DesignatorType.Naa),
            0, (byte)name.Octets.Length, .. name.Octets.Span,
        ];
    }
}
