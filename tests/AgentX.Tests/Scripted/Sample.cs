namespace AgentX.Tests;

/// <summary>A scalar at 1.3.6.1.4.1.9.1, and a table at 1.3.6.1.4.1.9.2 whose second column lacks row 2.</summary>
internal static class Sample
{
    public const string Root = "1.3.6.1.4.1.9";

    public static IEnumerable<MibObject> Objects =>
    [
        .. new MibTable<uint[]>(row => [.. row])
            .Column(Oid.Parse($"{Root}.2.1"), row => SnmpValue.Integer32((int)row[0] * 10))
            .Column(Oid.Parse($"{Root}.2.2"), row => row[0] == 2 ? default : SnmpValue.Text($"row{row[0]}"))
            .Bind([[3], [1], [2]]),
        MibObject.Scalar(Oid.Parse($"{Root}.1"), () => SnmpValue.Integer32(-5)),
    ];

    public static IEnumerable<string> Under(params string[] lines) => lines.Select(line => $"{Root}.{line}");
}
