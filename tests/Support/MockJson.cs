namespace ApplianceAgent.Tests.Support;

/// <summary>Pieces of mock files.</summary>
internal static class MockJson
{
    public static string Machine(params string[] devices) => $$"""{ "devices": [{{string.Join(',', devices)}}] }""";

    /// <summary>A disk with serial number SN<paramref name="number"/> and a name of its own.</summary>
    public static string Disk(int number, params string[] paths) => Device("disk", $""" "serial": "SN{number}", "wwn": "5000c500{number:x8}" """, paths);

    public static string Device(string type, string keys, params string[] paths) =>
        $$"""{ "type": "{{type}}", "vendor": "ACME", "product": "{{type}}", "revision": "1.0", "paths": [{{string.Join(',', paths)}}], {{keys}} }""";

    public static string At(string address, string state = "running", string fault = "none") => $$"""{ "address": "{{address}}", "state": "{{state}}", "fault": "{{fault}}" }""";
}
