using ApplianceAgent.Model;

namespace ApplianceAgent.Fabric.Joining;

/// <param name="Port">Null for an entry of the switch's name server that is at none of its ports.</param>
internal sealed record Sighting(SanSwitch Switch, SwitchPort? Port, FabricLogin Login)
{
    public bool IsLive => Port?.State is not (SwitchPortState.Down or SwitchPortState.Testing);
}

/// <summary>Every login that any switch shows, by each way in which a zone can name it.</summary>
internal sealed class LoginIndex(List<SanSwitch> switches)
{
    private readonly ILookup<(ZoneMemberKind, string), Sighting> _sightings = switches
        .SelectMany(device => device.Ports.SelectMany(port => port.Logins, (port, login) => new Sighting(device, port, login))
            .Concat(device.Registered.Select(login => new Sighting(device, null, login))))
        .SelectMany(sighting => KeysOf(sighting.Login), (sighting, key) => (key, sighting))
        .ToLookup(entry => entry.key, entry => entry.sighting);

    public static IEnumerable<(ZoneMemberKind, string)> KeysOf(FabricLogin login) =>
        new (ZoneMemberKind Kind, ScsiName? Name)[] { (ZoneMemberKind.PortName, login.PortName), (ZoneMemberKind.SwitchPort, login.SwitchPort), (ZoneMemberKind.Address, login.Address) }
            .Where(key => key.Name is not null).Select(key => (key.Kind, $"{key.Name}"));

    public IEnumerable<Sighting> Find(ZoneMember member) => _sightings[(member.Kind, member.Id)];
}
