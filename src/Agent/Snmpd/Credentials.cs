namespace ApplianceAgent.Agent.Snmpd;

/// <summary>What lets a manager in.</summary>
internal abstract record Credentials
{
    /// <summary>
    /// For snmp.conf, from which net-snmp's tools take them without showing them in the process list.
    /// </summary>
    public abstract string[] ClientLines { get; }

    /// <summary>It names no secret.</summary>
    public abstract string Label { get; }

    public sealed override string ToString() => Label;

    /// <summary>snmp.conf takes the rest of a line as one word only in quotes.</summary>
    protected static string Quoted(string text) =>
        $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}

internal sealed record Community(string Secret) : Credentials
{
    public override string[] ClientLines => ["defVersion 2c", $"defCommunity {Quoted(Secret)}"];

    public override string Label => "an SNMPv2c community";
}

/// <param name="PrivacyProtocol">Null for a user whose requests are not encrypted.</param>
internal sealed record UsmUser(
    string Name, string AuthProtocol, string AuthSecret, string? PrivacyProtocol, string PrivacySecret) : Credentials
{
    public override string[] ClientLines =>
    [
        "defVersion 3",
        $"defSecurityName {Quoted(Name)}",
        $"defSecurityLevel {(PrivacyProtocol is null ? "authNoPriv" : "authPriv")}",
        $"defAuthType {AuthProtocol}",
        $"defAuthPassphrase {Quoted(AuthSecret)}",
        $"defPrivType {PrivacyProtocol ?? "AES"}",
        $"defPrivPassphrase {Quoted(PrivacySecret)}",
    ];

    public override string Label => $"the SNMPv3 user {Name}";

    /// <summary>Null for a createUser line that has keys in place of passphrases, or is for another engine.</summary>
    public static UsmUser? FromCreateUser(string[] words) => words switch
    {
        _ when Array.Exists(words, word => word is "-e" or "-l" or "-m") => null,
        [string name, string auth, string secret] => new(name, auth, secret, null, secret),
        [string name, string auth, string secret, string privacy] => new(name, auth, secret, privacy, secret),
        [string name, string auth, string secret, string privacy, string other] =>
            new(name, auth, secret, privacy, other),
        _ => null,
    };
}
