using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>The iSCSI hosts' own names, kept between scans: be2iscsi asks its firmware at each read of one.</summary>
internal sealed class InitiatorNames
{
    private readonly Dictionary<string, string?> _byHost = [];

    public string? Of(Attributes host)
    {
        if (!_byHost.TryGetValue(host.Name, out string? name))
        {
            name = host.Text("initiatorname");
            _byHost[host.Name] = name;
        }

        return name;
    }

    public void Forget() => _byHost.Clear();
}
