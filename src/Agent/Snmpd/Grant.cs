using System.Net;
using System.Net.Sockets;

namespace ApplianceAgent.Agent.Snmpd;

/// <summary>One community's or user's right to read.</summary>
/// <param name="Credentials">Null where the configuration does not have the secrets.</param>
/// <param name="Limit">Nothing for all, an OID, or -V and a view.</param>
internal sealed record Grant(Credentials? Credentials, string[] Limit)
{
    private const string Anywhere = "default";

    /// <summary>Where a community's requests must come from. A user's may come from anywhere.</summary>
    public string Source { get; init; } = Anywhere;

    /// <summary>A community holds for one IP version only.</summary>
    public AddressFamily? Family { get; init; }

    public bool IsForLoopbackOnly => new HostAndPort(Source.Split('/')[0], 0).IsLoopback;

    public static List<Grant> AllIn(SnmpdConfig config)
    {
        Dictionary<string, UsmUser> users = [];
        foreach (UsmUser user in config["createUser"].Select(UsmUser.FromCreateUser).OfType<UsmUser>())
        {
            users[user.Name] = user;
        }

        return
        [
            .. config["rocommunity", "rwcommunity"].Select(words => OfCommunity(words, AddressFamily.InterNetwork)),
            .. config["rocommunity6", "rwcommunity6"].Select(words => OfCommunity(words, AddressFamily.InterNetworkV6)),
            .. Readers("authcommunity").Select(words => OfCommunity(words, family: null)),
            .. config["rouser", "rwuser"].Concat(Readers("authuser")).Select(OfUser),
            .. Readers("authgroup").Select(words => OfUser(words) with { Credentials = null }),
            .. config["access"].Where(words => words.Length > 5).SelectMany(words => OfGroup(words[0], view: words[5])),
            .. config["authaccess", "setaccess"].Select(_ => new Grant(null, [])),
        ];

        IEnumerable<string[]> Readers(string directive) =>
            from words in config[directive]
            where words.Length > 1 && words[0].Contains("read", StringComparison.Ordinal)
            select words[1..];

        Grant OfUser(string[] line)
        {
            string[] words = line is ["-s", _, .. string[] rest] and { Length: > 2 } ? rest : line;
            return new Grant(users.GetValueOrDefault(words[0]), [.. words.Skip(2)]);
        }

        IEnumerable<Grant> OfGroup(string group, string view) => config["group"]
            .Where(words => words.Length > 2 && words[0] == group)
            .SelectMany(words => words[1] == "usm" ? [OfUser([words[2]])] : OfSecurityName(config, words[2]))
            .DefaultIfEmpty(new Grant(null, []))
            .Select(grant => grant with { Limit = ["-V", view] });
    }

    /// <summary>False in doubt, as for a host's name.</summary>
    public bool Admits(IPAddress address)
    {
        if (Family is { } family && family != address.AddressFamily)
        {
            return false;
        }

        return Source == Anywhere
            || (Source == "localhost" && IPAddress.IsLoopback(address))
            || (IPAddress.TryParse(Source, out IPAddress? only) && only.Equals(address))
            || (IPNetwork.TryParse(Source, out IPNetwork network) && network.Contains(address));
    }

    private static Grant OfCommunity(string[] words, AddressFamily? family) =>
        new(new Community(words[0]), [.. words.Skip(2)])
        {
            Source = words.ElementAtOrDefault(1) ?? Anywhere,
            Family = family,
        };

    private static IEnumerable<Grant> OfSecurityName(SnmpdConfig config, string name)
    {
        return [.. Of("com2sec", AddressFamily.InterNetwork), .. Of("com2sec6", AddressFamily.InterNetworkV6)];

        IEnumerable<Grant> Of(string directive, AddressFamily family) =>
            from words in config[directive]
            where words.Length == 3 && words[0] == name
            select OfCommunity([words[2], words[1]], family);
    }
}
