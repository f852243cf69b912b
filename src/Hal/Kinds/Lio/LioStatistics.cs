using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Lio;

/// <summary>The counters of one configuration, which are read apart from it because they always change.</summary>
internal sealed class LioStatistics
{
    private readonly List<(string Folder, string CommandsFile, IoCounters Counters)> _sources = [];

    /// <summary>They hold nothing until the next <see cref="Refresh"/>.</summary>
    public IoCounters CountersIn(Attributes statistics, string commandsFile)
    {
        IoCounters counters = new();
        _sources.Add((statistics.Folder, commandsFile, counters));
        return counters;
    }

    /// <summary>LIO counts data in whole mebibytes.</summary>
    public void Refresh(Attributes machine)
    {
        foreach ((string folder, string commandsFile, IoCounters counters) in _sources)
        {
            Attributes statistics = machine with { Folder = folder };
            counters.Latest = new IoCounts(
                statistics.Number(commandsFile),
                statistics.Number("read_mbytes") << 20,
                statistics.Number("write_mbytes") << 20);
        }
    }
}
