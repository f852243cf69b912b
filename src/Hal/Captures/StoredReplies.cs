using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Captures;

/// <summary>A device made of named replies, as a capture and a mock are. It answers commands as a real one would.</summary>
internal abstract class StoredReplies
{
    public const string InquiryName = "inquiry";

    private const byte CheckCondition = 0x02;

    /// <summary>The replies of which sysfs keeps a copy, by the attribute's name.</summary>
    public static IReadOnlyDictionary<string, string> KernelCopies { get; } = new Dictionary<string, string>
    {
        ["inquiry"] = InquiryName,
        ["vpd_pg80"] = VpdName(VpdPage.UnitSerialNumber),
        ["vpd_pg83"] = VpdName(VpdPage.DeviceIdentification),
    };

    // ILLEGAL REQUEST, INVALID FIELD IN CDB.
    private static ReadOnlySpan<byte> IllegalRequest => [0x70, 0, 0x05, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0x24, 0, 0, 0, 0, 0];

    protected abstract IEnumerable<string> Names { get; }

    public static string VpdName(byte page) => $"vpd-{page:x2}";

    /// <summary>The name under which the reply to a command is kept.</summary>
    public static string NameOf(ScsiCommand command) => (command.Cdb[1] & 1) == 0 ? InquiryName : VpdName(command.Cdb[2]);

    /// <summary>Null if the device has no such reply.</summary>
    public abstract byte[]? Find(string name);

    public ScsiReply Answer(ScsiCommand command)
    {
        string name = NameOf(command);
        byte[]? reply = Find(name) ?? (name == VpdName(VpdPage.SupportedPages) ? ListPages(VpdName, Find(InquiryName)?.FirstOrDefault() ?? 0) : null);
        return reply is null
            ? ScsiReply.FromStatus(CheckCondition, 0, 0, [], IllegalRequest)
            : ScsiReply.FromStatus(0, 0, 0, reply.AsSpan(0, Math.Min(reply.Length, command.Length)), []);
    }

    private byte[] ListPages(Func<byte, string> nameOf, byte firstByte)
    {
        byte[] codes =
        [
            .. Names.Select(name => (Name: name, Code: name.Length > 2 && name[^2..].All(char.IsAsciiHexDigit) ? Convert.FromHexString(name[^2..])[0] : (byte)0))
                .Where(page => page.Name == nameOf(page.Code)).Select(page => page.Code).Append((byte)0).Distinct().Order(),
        ];
        return [firstByte, 0, (byte)(codes.Length >> 8), (byte)codes.Length, .. codes];
    }
}
