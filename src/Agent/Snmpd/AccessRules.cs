using AgentX;

namespace ApplianceAgent.Agent.Snmpd;

/// <summary>What snmpd's views show. Where a rule cannot be understood, it is taken to allow.</summary>
internal sealed class AccessRules(SnmpdConfig config)
{
    private static readonly Dictionary<string, string> Names = new()
    {
        ["iso"] = "1",
        ["org"] = "1.3",
        ["dod"] = "1.3.6",
        ["internet"] = "1.3.6.1",
        ["mgmt"] = "1.3.6.1.2",
        ["mib-2"] = "1.3.6.1.2.1",
        ["system"] = "1.3.6.1.2.1.1",
        ["interfaces"] = "1.3.6.1.2.1.2",
        ["private"] = "1.3.6.1.4",
        ["enterprises"] = "1.3.6.1.4.1",
    };

    /// <summary>Null for a name that only a MIB could tell.</summary>
    public static Oid? ParseOid(string text)
    {
        string[] parts = text.Trim('.').Split('.');
        int named = Array.FindLastIndex(parts, Names.ContainsKey);
        return Oid.TryParse(
            string.Join('.', named < 0 ? parts : parts[(named + 1)..].Prepend(Names[parts[named]])), out Oid oid)
            ? oid
            : null;
    }

    public static bool Overlap(Oid one, Oid other) => one.StartsWith(other) || other.StartsWith(one);

    public bool Shows(Grant grant, Oid subtree) => grant.Limit switch
    {
        ["-V", string view, ..] => ViewShows(view, subtree),
        [string limit, ..] => ParseOid(limit) is not { } oid || Overlap(oid, subtree),
        _ => true,
    };

    /// <summary>The longest match decides (RFC 3415, 4). A part that was included on purpose counts too.</summary>
    private bool ViewShows(string view, Oid subtree)
    {
        List<(bool Includes, Oid Oid)> rules =
        [
            .. from words in config["view"]
               where words.Length > 2 && words[0] == view
               select (words[1].Equals("included", StringComparison.OrdinalIgnoreCase), ParseOid(words[2]) ?? subtree.Append(0)),
        ];
        return rules.Exists(rule => rule.Includes && rule.Oid.StartsWith(subtree))
            || rules
                .Where(rule => subtree.StartsWith(rule.Oid))
                .OrderBy(rule => rule.Oid.Arcs.Length)
                .LastOrDefault().Includes;
    }
}
