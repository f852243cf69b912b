using System.Net;
using AgentX;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Doctor;

/// <summary>Whether a manager can reach snmpd and read the agent. It asks snmpd wherever it has the credentials.</summary>
/// <param name="listeners">What the running snmpd has bound. Null if that is not known.</param>
internal sealed class ReachChecks(SnmpdConfig config, List<IPEndPoint>? listeners)
{
    private const int MostQueries = 6;

    private readonly AccessRules _rules = new(config);

    /// <summary>A real query that was answered with the agent's values, in words.</summary>
    public string? Proof { get; private set; }

    /// <summary>A machine that sends its traps only to itself is its own manager.</summary>
    private bool IsOwnManager =>
        config.TrapDestinations.Any() && config.TrapDestinations.All(destination => destination.IsLoopback);

    public IEnumerable<Finding> Check(Observation seen) =>
        new[] { CheckStaleAddress(), CheckLoopback(), CheckAccess(seen) }.OfType<Finding>();

    private static string Modules(List<Subtree> hidden, List<Subtree> all) => hidden.Count == all.Count
        ? "anything that the agent serves"
        : string.Join(", ", hidden.Select(subtree => subtree.Module).Distinct());

    private Finding? CheckStaleAddress()
    {
        IPEndPoint? stale = Listeners.AsConfigured(config).Find(each => !Listeners.IsOwn(each.Address));
        return stale is null ? null : Mend.BySetup(
            config,
            $"snmpd is set to listen on {stale.Address}, which is not an address of this machine. It cannot start.");
    }

    private Finding? CheckLoopback()
    {
        List<IPEndPoint> configured = Listeners.AsConfigured(config);
        List<IPEndPoint> bound = listeners ?? configured;
        if (bound.Count == 0 || !bound.TrueForAll(each => IPAddress.IsLoopback(each.Address)))
        {
            return null;
        }

        const string Text = "snmpd listens only on loopback, so no other machine can poll it.";
        Finding finding = configured.TrueForAll(each => IPAddress.IsLoopback(each.Address))
            ? Mend.BySetup(config, Text, "  agentaddress udp:ADDRESS:161")
            : Mend.ByRestart($"{Text} It has not been restarted since its address was added.");
        return finding with { Gravity = IsOwnManager ? Gravity.Note : Gravity.Problem };
    }

    private Finding? CheckAccess(Observation seen)
    {
        List<Grant> grants = Grant.AllIn(config).FindAll(grant => IsOwnManager || !grant.IsForLoopbackOnly);
        List<Subtree> hidden = seen.Subtrees.FindAll(subtree => !grants.Exists(grant => Shows(grant, subtree)));
        if (hidden.Count > 0)
        {
            return ViewHides(hidden, seen.Subtrees, grants);
        }

        // Without the agent there is nothing to find, and another finding says so.
        List<Subtree> held = seen.Subtrees.FindAll(subtree => subtree.IsHeld);
        return held.Count == 0 || ChooseTarget() is not { } target
            ? null
            : Query(target, grants.FindAll(grant => held.Exists(subtree => Shows(grant, subtree))), held);
    }

    private bool Shows(Grant grant, Subtree subtree) => _rules.Shows(grant, Oid.Parse(subtree.Oid));

    private Finding ViewHides(List<Subtree> hidden, List<Subtree> all, List<Grant> grants)
    {
        string? view = grants
            .Select(grant => grant.Limit is ["-V", string name and not "none", ..] ? name : null)
            .FirstOrDefault(name => name is not null);
        string cause = view switch
        {
            null => "",
            "systemonly" => " Debian's stock view, systemonly, hides it.",
            _ => $" The view {view} leaves it out.",
        };
        return Mend.BySetup(
            config,
            $"No manager's community or user may read {Modules(hidden, all)}.{cause}",
            view is null
                ? ["  createUser monitor SHA-256 PASSPHRASE AES PASSPHRASE", "  rouser monitor priv"]
                : [.. hidden.Select(subtree => $"  view {view} included .{subtree.Oid}")]);
    }

    /// <summary>The address that the manager would use, as far as the trap destinations tell who that is.</summary>
    private IPEndPoint? ChooseTarget()
    {
        List<IPEndPoint> bound = listeners ?? [];
        IEnumerable<IPAddress?> towardsManagers = config.TrapDestinations
            .Where(destination => IsOwnManager || !destination.IsLoopback)
            .SelectMany(destination => Listeners.Resolve(destination.Host))
            .Select(Listeners.OwnAddressTowards);
        IEnumerable<IPAddress> named = bound
            .Where(listener => !Listeners.IsWildcard(listener))
            .Select(listener => listener.Address)
            .OrderBy(IPAddress.IsLoopback);
        return towardsManagers.OfType<IPAddress>()
            .Concat(named)
            .Concat([IPAddress.Loopback, IPAddress.IPv6Loopback])
            .Select(own => Listeners.At(own, bound))
            .FirstOrDefault(target => target is not null);
    }

    /// <param name="grants">Those that should show something of the agent.</param>
    private Finding? Query(IPEndPoint target, List<Grant> grants, List<Subtree> subtrees)
    {
        List<Oid> roots = subtrees.ConvertAll(subtree => Oid.Parse(subtree.Oid));
        List<Grant> usable = grants.FindAll(grant => grant.Credentials is not null && grant.Admits(target.Address));
        string? failure = null;
        foreach (Credentials credentials in usable.Select(grant => grant.Credentials!).Distinct().Take(MostQueries))
        {
            SnmpAnswer answer;
            try
            {
                answer = new SnmpClient(target, credentials).GetNext(roots);
            }
            catch (FileNotFoundException error)
            {
                return new($"{error.Message}, so no query was tried.", SnmpClient.MissingTools) { Gravity = Gravity.Warning };
            }

            if (answer.Values.Exists(value => roots.Exists(value.Name.StartsWith)))
            {
                Proof = $"snmpd answered a query at {target} with {credentials}";
                return null;
            }

            failure ??= $"A query at {target} with {credentials} "
                + (answer.Trouble is { } trouble ? $"fails ({trouble.TrimEnd('.')})" : "shows nothing of the agent");
        }

        if (failure is null)
        {
            return new("snmpd's settings let a manager read the agent, but that was not tried. They hold no secrets that work from this machine.")
            {
                Gravity = Gravity.Note,
            };
        }

        // A grant that cannot be tried from here may be the one that the manager uses.
        Finding finding = Mend.ByRestart($"{failure}, although snmpd's settings allow it. It may not have read them since they changed.");
        return finding with
        {
            Fix = [.. finding.Fix, "If that does not help, look for a rule against it in /etc/hosts.allow and /etc/hosts.deny."],
            Gravity = usable.Count == grants.Count ? Gravity.Problem : Gravity.Warning,
        };
    }
}
