using System.Text;
using ApplianceAgent.Hal.Captures;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Mock;

/// <summary>One path to a mock device, and the bytes that it answers.</summary>
/// <param name="number">Numbers its nodes under /dev.</param>
internal sealed class MockUnit(MockDevice device, MockPath path, MockTransport transport, int number) : StoredReplies
{
    private readonly Dictionary<string, byte[]> _tapePages = MockTapePages.Build(device);

    public MockDevice Device => device;

    public MockPath Path => path;

    public MockTransport Transport => transport;

    public int Number => number;

    public ScsiAddress Address { get; } = ScsiAddress.Parse(path.Address)!.Value;

    protected override IEnumerable<string> Names =>
        KernelCopies.Values.Concat(_tapePages.Keys).Concat(device.Pages?.Keys.AsEnumerable() ?? []).Select(name => name.ToLowerInvariant()).Where(name => Find(name) is not null);

    public override byte[]? Find(string name)
    {
        if (device.Pages?.FirstOrDefault(page => page.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value is { } hex)
        {
            return HexText.Parse(hex);
        }

        return name switch
        {
            InquiryName => [(byte)device.Type, 0, 0x06, 0x02, InquiryData.Length - 5, 0, 0, 0x02, .. Ascii(device.Vendor, 8), .. Ascii(device.Product, 16), .. Ascii(device.Revision, 4)],
            "vpd-80" when device.Serial is not null => Vpd(VpdPage.UnitSerialNumber, Ascii(device.Serial, 0)),
            "vpd-83" when device.Wwn is not null => Vpd(VpdPage.DeviceIdentification,
                [.. Naa(Association.LogicalUnit, device.Wwn), .. Naa(Association.TargetPort, path.Port), .. Naa(Association.TargetDevice, device.TargetName)]),
            _ => _tapePages.GetValueOrDefault(name),
        };
    }

    private static byte[] Ascii(string text, int width) => Encoding.Latin1.GetBytes(text.PadRight(width));

    private byte[] Vpd(byte code, byte[] body) => [(byte)device.Type, code, (byte)(body.Length >> 8), (byte)body.Length, .. body];

    private byte[] Naa(Association association, string? hex)
    {
        if (ScsiName.FromHex(hex, 8, 16) is not { } name)
        {
            return [];
        }

        int? protocol = association == Association.LogicalUnit ? null : transport switch { MockTransport.Fc => 0, MockTransport.Sas => 6, _ => null };
        return
        [
            (byte)(((protocol ?? 0) << 4) | Designator.BinaryCodeSet),
            (byte)((protocol is null ? 0 : 0x80) | ((int)association << 4) | (int)DesignatorType.Naa),
            0, (byte)name.Octets.Length, .. name.Octets.Span,
        ];
    }
}
