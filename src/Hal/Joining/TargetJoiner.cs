using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>
/// Joins the FC ports to the LIO portal groups that export through them. Each knows something that the other lacks.
/// </summary>
internal static class TargetJoiner
{
    private const int PortNameLength = 8;

    public static List<Component> Join(List<Component> found)
    {
        if (found.OfType<LioTarget>().FirstOrDefault() is not { } target)
        {
            return found;
        }

        ILookup<ScsiName?, PortalGroup> groups = target.PortalGroups
            .Where(group => group.IsEnabled && group.Port is { Transport: Transport.FibreChannel, Name: not null })
            .ToLookup(group => group.Port.Name);
        List<Component> joined =
            found.ConvertAll(each => each is FcPort port ? WithSessions(port, groups[port.Names.Name]) : each);

        List<FcPort> targetPorts = [.. joined.OfType<FcPort>().Where(port => port.IsTarget)];
        LioTarget completed = target with { PortalGroups = [.. target.PortalGroups.Select(Complete)] };
        joined[joined.IndexOf(target)] = completed;
        return joined;

        // One that is as it was stays the same object, and SCSI-MIB then keeps its rows.
        PortalGroup Complete(PortalGroup group)
        {
            PortalGroup whole = WithAddresses(group, targetPorts);
            return whole.Port == group.Port && Likeness.HaveEqualItems(whole.Sessions, group.Sessions) ? group : whole;
        }
    }

    /// <summary>A port in target mode need not list its initiators as remote ports.</summary>
    private static FcPort WithSessions(FcPort port, IEnumerable<PortalGroup> groups)
    {
        IEnumerable<FcLogin> sessions =
            from session in groups.SelectMany(portalGroup => portalGroup.Sessions)
            where port.Status.Link == FcLink.Up && session.Name.Octets.Length == PortNameLength
            select new FcLogin(new ScsiPort(Transport.FibreChannel, session.Name), IsTarget: false, IsInitiator: true);
        List<FcLogin> logins = [.. port.Status.Logins.Concat(sessions).DistinctBy(login => login.Names.Name)];
        return port with { IsTarget = groups.Any(), Status = port.Status with { Logins = logins } };
    }

    /// <summary>LIO knows only port names, and the port knows the addresses and node names.</summary>
    private static PortalGroup WithAddresses(PortalGroup group, List<FcPort> ports)
    {
        if (ports.Find(port => port.Names.Name!.Equals(group.Port.Name)) is not { } port)
        {
            return group;
        }

        return group with { Port = port.Names, Sessions = [.. group.Sessions.Select(WithAddress)] };

        InitiatorSession WithAddress(InitiatorSession session)
        {
            FcLogin? login = port.Status.Logins.FirstOrDefault(each => session.Name.Equals(each.Names.Name));
            return session with { Identifier = login?.Names.Identifier };
        }
    }
}
