using System.Net;
using AgentX;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Doctor;

/// <summary>
/// Whether a manager can reach snmpd and read the agent. It asks snmpd wherever it has the credentials.
/// </summary>
/// <param name="listeners">What the running snmpd has bound. Null if that is not known.</param>
internal sealed class ReachChecks(SnmpdConfig config, List<IPEndPoint>? listeners)
{
    private const int MostQueries = 6;

    private static readonly Finding Untried = new(
        "snmpd's settings let a manager read the agent, but that was not tried. "
        + "They hold no secrets that work from this machine.")
    {
        Gravity = Gravity.Note,
    };

    private readonly AccessRules _rules = new(config);

    /// <summary>A real query that was answered with the agent's values, in words.</summary>
    public string? Proof { get; private set; }

    /// <summary>A machine that sends its traps only to itself is its own manager.</summary>
    private bool IsOwnManager =>
        config.TrapDestinations.Any() && config.TrapDestinations.All(destination => destination.IsLoopback);

    public IEnumerable<Finding> Check(Observation seen) =>
        new[] { CheckStart(), CheckLoopback(), CheckAccess(seen) }.OfType<Finding>();

    private static string Modules(List<Subtree> hidden, List<Subtree> all) => hidden.Count == all.Count
        ? "anything that the agent serves"
        : string.Join(", ", hidden.Select(subtree => subtree.Module).Distinct());

    private static bool Overlap(IPEndPoint one, IPEndPoint other) =>
        (one.AddressFamily, one.Port) == (other.AddressFamily, other.Port)
        && (one.Equals(other) || Listeners.IsWildcard(one) || Listeners.IsWildcard(other));

    /// <summary>snmpd ends if it cannot bind one of its addresses.</summary>
    private Finding? CheckStart()
    {
        List<IPEndPoint> all = Listeners.AsConfigured(config);
        IPEndPoint? lost = all.Find(each => !Listeners.IsOwn(each.Address));
        IPEndPoint? twice = all.Find(each => all.Count(other => Overlap(each, other)) > 1);
        string? fault = lost is not null ? $"on {lost.Address}, which is not an address of this machine"
            : twice is not null ? $"on {twice} twice"
            : null;
        return fault is null ? null : Mend.BySetup(config, $"snmpd is set to listen {fault}, so it cannot start.");
    }

    private Finding? CheckLoopback()
    {
        List<IPEndPoint> configured = Listeners.AsConfigured(config);
        List<IPEndPoint> bound = listeners ?? configured;
        if (bound.Count == 0 || config.ListensOtherwise || !bound.TrueForAll(each => IPAddress.IsLoopback(each.Address)))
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
        List<Oid> witnesses = Subtree.Witnesses(seen.Subtrees);
        grants.RemoveAll(grant => !witnesses.Exists(root => _rules.Shows(grant, root)));
        try
        {
            return witnesses.Count == 0 || ChooseTarget() is not { } target ? null : Query(target, grants, witnesses);
        }
        catch (FileNotFoundException error)
        {
            return new Finding($"{error.Message}, so no query was tried.") { Gravity = Gravity.Warning };
        }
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
    private Finding? Query(IPEndPoint target, List<Grant> grants, List<Oid> witnesses)
    {
        List<Grant> usable = grants.FindAll(grant => grant.Credentials is not null && grant.Admits(target.Address));
        if (usable.Count == 0)
        {
            return Untried;
        }

        List<Oid> unseen = witnesses.FindAll(root => usable.Exists(grant => _rules.Shows(grant, root)));
        string? failure = null;
        foreach (Credentials credentials in usable.Select(grant => grant.Credentials!).Distinct().Take(MostQueries))
        {
            SnmpAnswer answer = new SnmpClient(target, credentials).GetNext(witnesses);
            unseen.RemoveAll(answer.HasValueIn);
            if (unseen.Count == 0)
            {
                Proof = $"snmpd answered a query at {target} with {credentials}";
                return null;
            }

            string outcome = answer.Trouble is { } trouble ? $"fails ({trouble.TrimEnd('.')})"
                : witnesses.Exists(answer.HasValueIn) ? $"shows nothing under .{unseen[0]}"
                : "shows nothing of the agent";
            failure ??= $"A query at {target} with {credentials} {outcome}";
        }

        Finding finding = Mend.ByRestart(
            $"{failure}, although snmpd's settings allow it. It may not have read them since they changed.");
        return finding with
        {
            Fix = [.. finding.Fix, "If that does not help, look in /etc/hosts.allow and /etc/hosts.deny."],

            // A grant that cannot be tried from here may be the one that the manager uses.
            Gravity = usable.Count == grants.Count ? Gravity.Problem : Gravity.Warning,
        };
    }
}
