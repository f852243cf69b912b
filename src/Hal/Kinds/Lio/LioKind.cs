using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Lio;

/// <summary>
/// Reads LIO on a pool thread: configfs blocks readers while a LUN that is being removed waits for hung I/O.
/// </summary>
internal sealed class LioKind(PollContext context) : Kind
{
    private readonly BackgroundReading<LioTarget> _reading = new(context, new LioReader(context.Root).Read);

    public override IEnumerable<Action?> PrepareReadings(SysfsHosts hosts) => [_reading.Prepare()];

    public override KindReport Report(ScsiView scsi) =>
        new(_reading.Last is { } target ? [target] : []) { Trouble = _reading.IsAwaited ? Health.FirstReading : _reading.Trouble };
}
