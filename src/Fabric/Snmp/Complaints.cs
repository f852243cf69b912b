namespace ApplianceAgent.Fabric.Snmp;

/// <summary>
/// net-snmp's errors, in our own words. Its text is never passed on, because it may quote a line of snmp.conf.
/// </summary>
internal static class Complaints
{
    private const string NoCredentials = "snmp.conf gives no usable version and credentials for it";

    private static readonly (string Phrase, string Cause)[] Known =
    [
        ("/snmp.conf: Permission denied", "snmp.conf, with its credentials, is closed to you: use sudo"),
        ("Unknown host", "its name cannot be resolved"),
        ("No community name", NoCredentials),
        ("No securityName", NoCredentials),
        ("Unknown snmp version", NoCredentials),
        ("Error generating a key", NoCredentials),
        ("USM generic error", NoCredentials),
        ("Unknown user name", "it refuses the credentials: it does not know the user"),
        ("Authentication failure", "it refuses the credentials: the passphrase or its protocol is wrong"),
        ("Decryption error", "it refuses the credentials: the privacy passphrase or its protocol is wrong"),
        ("Unsupported security level", "it refuses the credentials: it does not offer that security level"),
        ("authorizationError", "it refuses the credentials: they may not read"),
        ("Failure in sendto", "the network does not reach it"),
        ("Timeout", "it does not answer: it is down or unreachable, or the version, community or privacy passphrase in snmp.conf is wrong"),
    ];

    /// <summary>Null for one that is not known.</summary>
    public static SwitchException? Explain(string complaint, SwitchObject what) =>
        Array.Find(Known, known => complaint.Contains(known.Phrase, StringComparison.OrdinalIgnoreCase)).Cause is { } cause ? new(cause)
        : complaint.Contains("Error in packet", StringComparison.Ordinal) ? new($"it answers {what.Name} with an error", endsReading: false)
        : null;
}
