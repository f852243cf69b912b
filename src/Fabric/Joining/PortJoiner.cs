using ApplianceAgent.Hal.Model;

namespace ApplianceAgent.Fabric.Joining;

/// <summary>Finds a local port at the switches, by its port name, and whom it is zoned with.</summary>
internal sealed class PortJoiner(List<SanSwitch> switches, ICableStore cables)
{
    private readonly List<FarEnd> _ends = [.. switches.SelectMany(device => device.Ports, (device, port) => new FarEnd(device, port))];

    public Attachment Join(FcPort local)
    {
        // A switch may go on listing a login at a port that is down.
        List<(FarEnd End, FabricLogin Login)> seen =
        [
            .. from end in _ends
               from login in end.Port.Logins
               where login.PortName.Equals(local.Names.Name)
               orderby end.Port.State == SwitchPortState.Up descending
               select (end, login),
        ];
        if (seen is not [var (farEnd, own), ..])
        {
            FabricLogin? elsewhere = switches.SelectMany(device => device.Registered).FirstOrDefault(entry => entry.PortName.Equals(local.Names.Name));
            return new Attachment(local) { Login = elsewhere, FarEnd = FindWithoutLogin(local) };
        }

        if (cables.Recall(local.Key) != KeyOf(farEnd))
        {
            cables.Remember(local.Key, KeyOf(farEnd));
        }

        return farEnd.Port.State is SwitchPortState.Down or SwitchPortState.Testing
            ? new Attachment(local) { FarEnd = farEnd }
            : WithZones(new Attachment(local) { FarEnd = farEnd, Login = own }, farEnd.Switch, own);
    }

    private static string KeyOf(FarEnd end) => end.Port.Name?.ToString() ?? $"{end.Switch.Host} {end.Port.Label}";

    private static IEnumerable<FabricLogin> LoginsAt(SanSwitch device, uint vsan) =>
        device.Ports.Where(port => port.State != SwitchPortState.Down).SelectMany(port => port.Logins).Where(login => (login.Vsan ?? vsan) == vsan);

    private static bool HasRoute(SanSwitch device, uint vsan, ScsiName address)
    {
        uint number = address.Octets.ToArray().Aggregate(0u, (high, low) => (high << 8) | low);
        return device.Routes.Any(route => route.Vsan == vsan && (number & route.Mask) == (route.Destination & route.Mask));
    }

    /// <summary>The port that its driver names. Or, while it has no fabric, its last one, unless something else is logged in there by now.</summary>
    private FarEnd? FindWithoutLogin(FcPort local) => local.Status switch
    {
        { SwitchPort: { } name } => _ends.Find(end => name.Equals(end.Port.Name)),
        { IsOnFabric: true } => null,
        _ when cables.Recall(local.Key) is { } last => _ends.Find(end => KeyOf(end) == last && (local.PhysicalHost is not null || end.Port.Logins.Count == 0)),
        _ => null,
    };

    private Attachment WithZones(Attachment attachment, SanSwitch home, FabricLogin own)
    {
        if (home.Zonings.Where(zoning => (own.Vsan ?? zoning.Vsan) == zoning.Vsan).ToList() is not [Zoning zoning])
        {
            return attachment;
        }

        List<Zone> zones = [.. zoning.Zones.Where(zone => zone.Members.Any(member => member.Is(own)))];
        bool mayBeInAnother = zones.Count == 0 && zoning.Zones.Any(zone => zone.Members.Any(member => member.Kind == ZoneMemberKind.Other));
        return attachment with
        {
            Zones = mayBeInAnother ? null : zones.Count == 0 && zoning.PermitsUnzoned ? ["the default zone"] : zones.ConvertAll(zone => zone.Name),
            Peers =
            [
                .. zones.SelectMany(zone => zone.Members, (zone, member) => (zone, member)).Where(peer => !peer.member.Is(own)).DistinctBy(peer => peer.member)
                    .Select(peer => Locate(new ZonePeer(peer.zone.Name, peer.member, PeerState.Unknown, null), home, zoning.Vsan, attachment.Local)),
            ],
        };
    }

    private ZonePeer Locate(ZonePeer peer, SanSwitch home, uint vsan, FcPort local)
    {
        FabricLogin? here = LoginsAt(home, vsan).FirstOrDefault(peer.Member.Is);

        // An address is unique only within a fabric, and the other switches may be of another.
        FabricLogin? login = here ?? home.Registered.FirstOrDefault(entry => (entry.Vsan ?? vsan) == vsan && peer.Member.Is(entry))
            ?? switches.SelectMany(other => LoginsAt(other, vsan)).FirstOrDefault(other => peer.Member.Kind != ZoneMemberKind.Address && peer.Member.Is(other));
        return peer with
        {
            Login = login,
            State = (here, login) switch
            {
                (not null, _) => PeerState.Present,
                _ when local.Status.Logins.Any(other => other.Names.Name is { } name && peer.Member.Is(new FabricLogin(name, Address: other.Names.Identifier))) => PeerState.Present,
                (_, { Address: { } address }) when home.Routes.Count > 0 && !HasRoute(home, vsan, address) => PeerState.NoRoute,
                (_, not null) => PeerState.Present,
                _ when peer.Member.Kind == ZoneMemberKind.Other || switches.Exists(device => device.Trouble is not null) => PeerState.Unknown,
                _ => PeerState.Absent,
            },
        };
    }
}
