using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Fca;

/// <param name="HostName">The sysName that the traps carry, and the name of the machine's own box.</param>
/// <param name="OldTraps">Whether to send each trap's older form in place of the newest.</param>
public sealed record CompaqOptions(string HostName, bool OldTraps, ILocateLeds Leds);

/// <summary>CPQFCA-MIB and CPQSTSYS-MIB, which share their boxes.</summary>
public sealed class CompaqModules
{
    private readonly PollFrequency _pollFrequency;

    public CompaqModules(ModuleContext context, CompaqOptions options)
    {
        SharedRows<StorageRows> rows = new(new StorageRowBuilder(context.Indexes, options).Build);
        _pollFrequency = new PollFrequency(context.Settings);
        Fca = new FcaModule(context, options, rows, _pollFrequency);
        StorageSystem = new StorageSystemModule(context, options, rows);
    }

    public IMibModule Fca { get; }

    public IMibModule StorageSystem { get; }

    /// <summary>Between scans. Set it to what the settings say; a SET of cpqFcaOsCommonPollFreq may override that.</summary>
    public TimeSpan Interval
    {
        get => _pollFrequency.Interval;
        set => _pollFrequency.Configure(value);
    }
}
