using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Kinds.Enclosures;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Simulation.Captures;

/// <summary>
/// A device made of named replies, as a capture and a mock are. It answers commands as a real one would.
/// </summary>
internal abstract class StoredReplies
{
    public const string InquiryName = "inquiry", ElementsName = "elements", SesName = "ses", RequestSenseName = "request-sense", DefectsName = "defects";

    /// <summary>It has no file: a device is ready unless it has sense data for every command.</summary>
    public const string TestUnitReadyName = "test-unit-ready";

    /// <summary>Sense data that the device gives to every command but INQUIRY.</summary>
    public const string SenseName = "sense";

    private const byte CheckCondition = 0x02;

    // A scan asks for thousands of log pages.
    private static readonly string?[] LogNames = new string?[byte.MaxValue + 1];

    private StoredElements? _elements;

    /// <summary>The replies of which sysfs keeps a copy, by the attribute's name.</summary>
    public static IReadOnlyDictionary<string, string> KernelCopies { get; } = new Dictionary<string, string>
    {
        ["inquiry"] = InquiryName,
        ["vpd_pg80"] = VpdName(VpdPage.UnitSerialNumber),
        ["vpd_pg83"] = VpdName(VpdPage.DeviceIdentification),
    };

    // ILLEGAL REQUEST, INVALID FIELD IN CDB.
    private static byte[] IllegalRequest => [0x70, 0, 0x05, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0x24, 0, 0, 0, 0, 0];

    private static byte[] NoSense => [0x70, 0, 0, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>The replies that it may have.</summary>
    protected abstract IEnumerable<string> Names { get; }

    public static string VpdName(byte page) => $"vpd-{page:x2}";

    public static string LogName(byte page) => LogNames[page] ??= $"log-{page:x2}";

    public static string ModeName(byte page) => $"mode-{page:x2}";

    /// <summary>The name under which the reply to a command is kept.</summary>
    public static string NameOf(ScsiCommand command) => command.Opcode switch
    {
        Opcode.Inquiry => (command.Cdb[1] & 1) == 0 ? InquiryName : VpdName(command.Cdb[2]),
        Opcode.LogSense when command.Cdb[3] is not 0 and byte subpage =>
            $"{LogName((byte)(command.Cdb[2] & 0x3F))}-{subpage:x2}",
        Opcode.LogSense => LogName((byte)(command.Cdb[2] & 0x3F)),
        Opcode.ModeSense6 or Opcode.ModeSense10 => ModeName(command.Cdb[2]),
        Opcode.ReadElementStatus => ElementsName,
        Opcode.TestUnitReady => TestUnitReadyName,
        Opcode.RequestSense => RequestSenseName,
        Opcode.ReadDefectData => DefectsName,
        Opcode.ReceiveDiagnostic => SesName,
        Opcode.SendDiagnostic => "ses-control",
        Opcode.AtaPassThrough when AtaCommands.NameOf(command) is { } name => name,
        _ => throw new ArgumentException($"{command.Opcode} has no place in a capture.", nameof(command)),
    };

    /// <summary>Descriptor sense data that holds an ATA command's registers.</summary>
    public static byte[] AtaSense(byte count, byte lbaMid = 0, byte lbaHigh = 0) =>
        [0x72, 0x01, 0x00, 0x1D, 0, 0, 0, 14, 0x09, 12, 0, 0, 0, count, 0, 0, 0, lbaMid, 0, lbaHigh, 0, 0x50];

    /// <summary>Whether the command's whole answer is in its sense data.</summary>
    public static bool AnswersInSense(ScsiCommand command) => command is { Opcode: Opcode.AtaPassThrough, Length: 0 };

    /// <summary>Null if the device has no such reply.</summary>
    public abstract byte[]? Find(string name);

    public virtual ScsiReply Answer(ScsiCommand command)
    {
        byte[]? sense = command.Opcode == Opcode.Inquiry ? null : Find(SenseName);
        string name = NameOf(command);
        byte[]? reply = sense is not null ? null : (command.Opcode, name, Find(name)) switch
        {
            (_, "vpd-00", null) => ListPages(logs: false),
            (_, "log-00", null) => ListPages(logs: true),
            (Opcode.ReceiveDiagnostic, _, _) => FindDiagnostic(command.Cdb[2]),
            (Opcode.TestUnitReady, _, _) => [],
            (_, RequestSenseName, null) => NoSense,
            (_, _, null) when command == AtaCommands.CheckPowerMode => AtaSense(count: 0xFF),
            (_, _, null) when command == AtaCommands.LogDirectory => ListAtaLogs(),
            (_, _, null) => null,
            (_, AtaCommands.StatisticsName, var log) =>
                log.Chunk(AtaCommands.SectorLength).ElementAtOrDefault(AtaCommands.PageOf(command)),
            (Opcode.ModeSense6, _, var page) => [(byte)(page.Length + 3), 0, 0, 0, .. page],
            (Opcode.ModeSense10, _, var page) => [0, (byte)(page.Length + 6), 0, 0, 0, 0, 0, 0, .. page],
            (Opcode.ReadElementStatus, _, var all) => SelectElements(all, command.Cdb),
            (_, _, var whole) => whole,
        };
        return reply is null || AnswersInSense(command)
            ? ScsiReply.FromStatus(CheckCondition, 0, 0, [], sense ?? reply ?? IllegalRequest)
            : ScsiReply.FromStatus(0, 0, 0, reply.AsSpan(0, Math.Min(reply.Length, command.Length)), []);
    }

    protected virtual byte[]? FindDiagnostic(byte code) =>
        SesPage.Split(Find(SesName) ?? []).FirstOrDefault(page => page[0] == code);

    /// <summary>The page that lists the VPD pages or the log pages.</summary>
    protected virtual byte[] ListPages(bool logs)
    {
        string prefix = (logs ? LogName(0) : VpdName(0))[..^2];
        byte[] codes =
        [
            .. Names.Where(name => name.StartsWith(prefix, StringComparison.Ordinal) && name.Length == prefix.Length + 2 && name[^2..].All(char.IsAsciiHexDigitLower) && Find(name) is not null)
                .Select(name => Convert.FromHexString(name[^2..])[0]).Append((byte)0).Distinct().Order(),
        ];
        return [logs ? (byte)0 : Find(InquiryName)?.FirstOrDefault() ?? 0, 0, (byte)(codes.Length >> 8), (byte)codes.Length, .. codes];
    }

    /// <summary>The general purpose log directory: a version, and then each log's number of pages.</summary>
    private byte[] ListAtaLogs()
    {
        byte[] directory = new byte[AtaCommands.SectorLength];
        int pages = Find(AtaCommands.StatisticsName)?.Length / AtaCommands.SectorLength ?? 0;
        directory[0] = 1;
        directory[2 * AtaCommands.StatisticsLog] = (byte)Math.Min(pages, byte.MaxValue);
        return directory;
    }

    private byte[] SelectElements(byte[] all, byte[] cdb)
    {
        // A library is read in many chunks, and each would otherwise decode it whole.
        StoredElements elements = _elements = ReferenceEquals(_elements?.Reply, all) ? _elements! : new(all);
        var type = (ElementType)(cdb[1] & 0x0F);
        int first = (cdb[2] << 8) | cdb[3];
        int count = (cdb[4] << 8) | cdb[5];
        return elements.Select(type, first, count);
    }
}
