using ApplianceAgent.Hal.Files;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Target;

namespace ApplianceAgent.Hal.Polling;

/// <summary>Reads LIO on a pool thread: configfs blocks readers while a LUN that is being removed waits for hung I/O.</summary>
internal sealed class LioProbe(PollContext context, Attributes root)
{
    private volatile LioTarget? _last;
    private volatile bool _inFlight;
    private long _startedAt;

    public Action? Prepare()
    {
        if (_inFlight)
        {
            return null;
        }

        (_inFlight, _startedAt) = (true, context.Now);
        return () =>
        {
            LioTarget? fresh = null;
            try
            {
                fresh = LioReader.Read(root);
            }
            finally
            {
                (_last, _inFlight) = (fresh, false);
            }
        };
    }

    public LioTarget? Read()
    {
        if (!_inFlight || !context.IsStale(_startedAt) || _last is not { } last)
        {
            return _last;
        }

        Health stale = new(HealthState.Unknown, "configfs does not answer");
        return last with
        {
            Backstores = [.. last.Backstores.Select(store => store with { Health = stale })],
            PortalGroups = [.. last.PortalGroups.Select(group => group with { Sessions = [] })],
        };
    }
}
