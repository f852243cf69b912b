using ApplianceAgent.Model;

namespace ApplianceAgent.Fabric.Joining;

/// <summary>Whether one local port can reach the members of its zones.</summary>
/// <param name="own">Its login at the switch that tells its zones.</param>
internal sealed class PeerFinder(LoginIndex logins, List<SanSwitch> switches, Sighting own, uint vsan, FcPort local)
{
    private readonly HashSet<FabricRoute> _routes = [.. own.Switch.Routes];

    private readonly HashSet<(ZoneMemberKind, string)> _kernelLogins =
        [.. local.Status.Logins.Where(login => login.Names.Name is not null).SelectMany(login => LoginIndex.KeysOf(new FabricLogin(login.Names.Name!, Address: login.Names.Identifier)))];

    /// <summary>Cisco's name server has the whole fabric, so what it lacks is not in it.</summary>
    private readonly bool _knowsFabric = own.Switch.Mibs.Contains(CiscoNameMib.Name);

    private readonly bool _hasUnreadNeighbour =
        own.Switch.Ports
            .Select(port => port.Neighbour)
            .OfType<ScsiName>()
            .Except(switches.SelectMany(device => device.Ports).Select(port => port.Name))
            .Any();

    public ZonePeer Locate(string zone, ZoneMember member)
    {
        // An address is unique only within a fabric, and the other switches may be of another.
        List<Sighting> seen = [.. logins.Find(member).Where(sighting => sighting.IsLive && (member.Kind != ZoneMemberKind.Address || (IsHome(sighting) && IsInVsan(sighting))))];
        Sighting? best = seen.MinBy(sighting => (!IsInVsan(sighting), !IsHome(sighting), sighting.Port is null));
        ZonePeer peer = new(zone, member, PeerState.Present, best?.Login);
        return best switch
        {
            _ when _kernelLogins.Contains((member.Kind, member.Id)) => peer,
            null when member.Kind == ZoneMemberKind.Other || switches.Exists(device => device.Trouble is not null) =>
                peer with { State = PeerState.Unknown },
            null when !_knowsFabric && _hasUnreadNeighbour =>
                peer with { State = PeerState.Unknown, Why = "is absent from the switches that were read, and may be at another" },
            null => peer with { State = PeerState.Absent, Why = "is absent: no switch that was read has it logged in" },
            _ when !IsInVsan(best) =>
                peer with { State = PeerState.Absent, Why = $"is absent from VSAN {vsan}: it is logged in to VSAN {best.Login.Vsan}" },
            { Login.Address: { } address } when !(IsHome(best) && best.Port is not null) && LacksRoute(address) =>
                peer with { State = PeerState.NoRoute, Why = $"is in domain {address.Octets.Span[0]}, to which {own.Switch} has no route" },
            _ when _knowsFabric && !IsHome(best) =>
                peer with { State = PeerState.Absent, Why = $"is absent from this port's fabric: it is logged in at {best.Switch}" },
            _ => peer,
        };
    }

    private bool IsHome(Sighting sighting) => ReferenceEquals(sighting.Switch, own.Switch);

    private bool IsInVsan(Sighting sighting) => (sighting.Login.Vsan ?? vsan) == vsan;

    private bool LacksRoute(ScsiName address)
    {
        uint number = address.Octets.ToArray().Aggregate(0u, (high, low) => (high << 8) | low);
        return _routes.Count > 0
            && address.Octets.Span[0] != own.Login.Address?.Octets.Span[0]
            && !FabricRoute.Masks.Any(mask => _routes.Contains(new(vsan, number & mask, mask)));
    }
}
