using System.Text;
using ApplianceAgent.Devices;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Tests;

/// <summary>A source whose replies, files, listings and links are now and then damaged, whichever thread asks first.</summary>
internal sealed class DamagedSource(HardwareSource sound) : ISystemFiles, IScsiTransport, IPeripherals
{
    /// <summary>0 damages nothing.</summary>
    public int Seed { get; set; }

    public HardwareSource Source => new(this, this, this, sound.Warnings) { IsEditable = true };

    public byte[]? Read(string path) => Damage(path, sound.Files.Read(path));

    public IReadOnlyList<string> List(string path) => [.. sound.Files.List(path).Select(name => Damage($"{path} lists {name}", name, rarity: 5)).OfType<string>().Distinct()];

    public string? ReadLink(string path) => Damage($"link {path}", sound.Files.ReadLink(path));

    public ScsiReply Send(ScsiAddress address, ScsiCommand command, TimeSpan timeout)
    {
        (ScsiReply reply, string what) = (sound.Transport.Send(address, command, timeout), $"{address} {Convert.ToHexString(command.Cdb)}");
        return reply.Outcome == Outcome.Good
            ? reply with { Data = Damage(what, reply.Data) ?? [] }
            : ScsiReply.FromStatus(status: 2, 0, 0, [], Damage(what, reply.SenseBytes) ?? []);
    }

    public PeripheralReply Ask(PeripheralRequest request) => new(Damage(request.FileName, sound.Peripherals.Ask(request).Data), "it is damaged");

    private string? Damage(string what, string? text, int rarity = 1) =>
        Damage(what, text is null ? null : Encoding.UTF8.GetBytes(text), rarity) is { } bytes && Encoding.UTF8.GetString(bytes) is var damaged
        && (damaged == text || (damaged.Length > 0 && !damaged.Contains('\0', StringComparison.Ordinal) && (rarity == 1 || !damaged.Contains('/', StringComparison.Ordinal))))
            ? damaged
            : null;

    private byte[]? Damage(string what, byte[]? bytes, int rarity = 1)
    {
        // A string's own hash code differs from run to run.
        Random random = new(what.Aggregate(Seed, (hash, next) => (hash * 1_000_003) ^ next));
        return Seed == 0 || bytes is null || random.Next(rarity * (3 << (2 * (Seed % 3)))) != 0 ? bytes
            : random.Next(10) == 0 ? null
            : Mutator.Mutate(bytes, random);
    }
}
