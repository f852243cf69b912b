using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Target;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>Reads LIO on a pool thread: configfs blocks readers while a LUN that is being removed waits for hung I/O.</summary>
internal sealed class LioProbe(PollContext context, Attributes root)
{
    private readonly BackgroundReading<LioTarget> _reading = new(context, () => LioReader.Read(root));

    public Action? Prepare() => _reading.Prepare();

    public LioTarget? Read() => !_reading.IsStale || _reading.Last is not { } last ? _reading.Last : last with
    {
        Backstores = [.. last.Backstores.Select(store => store with { Health = Health.Unknown("configfs does not answer") })],
        PortalGroups = [.. last.PortalGroups.Select(group => group with { Sessions = [] })],
    };
}
