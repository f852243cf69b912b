using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Doctor;

/// <summary>What stands between the agent and a manager.</summary>
internal sealed class SnmpdChecks(MasterAddress master, MasterProbe probe, SnmpdConfig config)
{
    private const string Restart =
        "  systemctl restart snmpd", Permissions = "  agentXPerms 0660 0755 root appliance-agent";

    /// <summary>Null if it has one, or that cannot be told.</summary>
    public Finding? MissingSink => config.Unreadable is not null || config["trapsink", "trap2sink", "informsink", "trapsess", "targetAddr"].Any() ? null : Edit(
        "snmpd has no trap sink, so no trap leaves this machine.",
        "  trap2sink MANAGER COMMUNITY",
        "or for SNMPv3",
        "  trapsess -v 3 -Ci -u USER -l authPriv -a SHA-256 -A PASSPHRASE -x AES -X PASSPHRASE MANAGER");

    /// <summary>Null if the agent can join snmpd.</summary>
    /// <param name="isJoined">What the running agent says of itself, if there is one.</param>
    public Finding? CheckSession(bool? isJoined)
    {
        string[] sockets = config["agentXSocket"].LastOrDefault()?[0].Split(',') ?? [$"{new SubagentOptions().Master}"];
        return (isJoined, probe) switch
        {
            (true, _) or (null, { IsReachable: true }) => null,
            (null, { IsForbidden: true }) when config.Unreadable is not null
                || config["agentXPerms"].Any(words => words.Contains("appliance-agent")) =>
                new($"The socket {master} is closed to you. Run this command with sudo."),
            (_, { IsForbidden: true }) or (false, { IsReachable: true }) =>
                Edit($"The socket {master} does not let the agent in.", Permissions),
            _ when config.Unreadable is null
                && !config["master"].Any(words => words[0].ToLowerInvariant() is "agentx" or "all" or "yes" or "on") =>
                Edit("snmpd is not set up as an AgentX master.", "  master agentx", Permissions),
            _ when config.Unreadable is null && !sockets.Any(socket => (MasterProbe.PathOf(socket) ?? socket) == (MasterProbe.PathOf($"{master}") ?? $"{master}")) => new(
                $"The agent looks for snmpd at {master}, but snmpd is set to listen at {sockets[0]}.",
                $"Put this in {SettingsLoader.DefaultFile}, and run 'systemctl restart appliance-agent':",
                "  [agent]",
                $"  socket = {sockets[0]}"),
            _ =>
                new(
                    $"snmpd does not answer at {master}. It is down, or has not read its configuration since that changed.",
                    "  systemctl enable snmpd",
                    Restart),
        };
    }

    public IEnumerable<Finding> Check(Observation seen) => new[]
    {
        // The agent joins only when it has something to serve.
        CheckSession(seen is { IsJoined: false, Report.IsWithoutScan: true } ? null : seen.IsJoined),
        seen.IsJoined is null
            ? new("The agent is not running.", "  systemctl enable --now appliance-agent", "If it stops again, this says why:", "  journalctl -u appliance-agent")
            : null,
        config.Unreadable is { } file
            ? new($"{file} cannot be read, so snmpd's views and trap sinks are not checked.", "  sudo appliance-agent doctor")
            : CheckViews(seen.Subtrees),
        MissingSink,
        CheckAddresses(),
    }.OfType<Finding>().Concat(CheckOwners(seen));

    private static bool IsLoopback(string address) =>
        address.Contains("[::1]", StringComparison.Ordinal)
            || address.Split(':').Any(part => part == "localhost" || part.StartsWith("127.", StringComparison.Ordinal));

    private Finding Edit(string text, params string[] lines) =>
        new(text, [$"Add to {config.MainFile}:", .. lines, "Then:", Restart]);

    /// <summary>Without an agentaddress line, snmpd listens everywhere.</summary>
    private Finding? CheckAddresses()
    {
        string[] addresses = [.. config["agentaddress"].SelectMany(words => string.Concat(words).Split(',', StringSplitOptions.RemoveEmptyEntries))];
        return addresses.Length == 0 || !Array.TrueForAll(addresses, IsLoopback) ? null : new(
            "snmpd listens only on loopback, so no other machine can poll it.",
            $"Add to {config.MainFile}, with this machine's address:",
            "  agentaddress udp:ADDRESS:161",
            "Then:",
            Restart)
        { Gravity = Gravity.Note };
    }

    private Finding? CheckViews(List<Subtree> subtrees)
    {
        AccessRules rules = new(config);
        List<Subtree> hidden = subtrees.FindAll(subtree => !rules.Shows(Oid.Parse(subtree.Oid)));
        string view = rules.Views.FirstOrDefault(name => name != "none") ?? "";
        return hidden.Count == 0 ? null : Edit(
            $"No community or user may read {(hidden.Count == subtrees.Count ? "anything that the agent serves" : string.Join(", ", hidden.Select(subtree => subtree.Module).Distinct()))}."
            + (view == "systemonly" ? " Debian's stock view, systemonly, hides it." : ""),
            [
                "  createUser monitor SHA-256 PASSPHRASE AES PASSPHRASE",
                "  rouser monitor priv",
                .. view == "" ? [] : hidden.Select(subtree => $"  view {view} included .{subtree.Oid}").Prepend($"or, to show it to everyone who has the view {view}:"),
            ]);
    }

    private IEnumerable<Finding> CheckOwners(Observation seen)
    {
        // The agent asks only for its own rows in IF-MIB.
        List<Subtree> whole = seen.Subtrees.FindAll(subtree => subtree.Module != "IF-MIB");
        List<Oid> taken = seen.IsJoined == true ? [.. seen.Subtrees.Where(subtree => !subtree.IsHeld).Select(subtree => Oid.Parse(subtree.Oid))]
            : seen.IsJoined is null && probe.IsReachable ? MasterProbe.FindTaken(master, whole.ConvertAll(subtree => Oid.Parse(subtree.Oid)))
            : [];
        foreach (Subtree subtree in seen.Subtrees)
        {
            var root = Oid.Parse(subtree.Oid);
            string[]? line = config["pass", "pass_persist", "proxy"].FirstOrDefault(words => whole.Contains(subtree) && words.Any(word => AccessRules.ParseOid(word)?.StartsWith(root) == true));
            if (line is not null || taken.Contains(root))
            {
                yield return new Finding(
                    $"{subtree.Module} (.{root}) is served by {(line is null ? "another subagent, or another copy of this one" : "a pass or proxy line in snmpd's configuration")}.",
                    $"Stop that, or put this in {SettingsLoader.DefaultFile} and run 'systemctl reload appliance-agent':",
                    "  [mibs]",
                    $"  {ServedModules.KeyOf(subtree.Module)} = no");
            }
        }
    }
}
