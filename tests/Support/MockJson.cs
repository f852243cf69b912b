namespace ApplianceAgent.Tests.Support;

/// <summary>Pieces of mock files.</summary>
internal static class MockJson
{
    public static string Machine(params string[] devices) => $$"""{ "devices": [{{string.Join(',', devices)}}] }""";

    /// <summary>A disk with serial number SN<paramref name="number"/> and a name of its own.</summary>
    public static string Disk(int number, params string[] paths) => Device("disk", $""" "serial": "SN{number}", "wwn": "5000c500{number:x8}" """, paths);

    public static string Device(string type, string keys, params string[] paths) =>
        $$"""{ "type": "{{type}}", "vendor": "ACME", "product": "{{type}}", "revision": "1.0", "paths": [{{string.Join(',', paths)}}], {{keys}} }""";

    /// <summary>Changer LIB1 at 0:0:0:1, with four slots, a mail slot and one bay, which names drive DRV1.</summary>
    /// <param name="cartridges">Such as "1=A00001L9 3=A00002L9". Place 0 is the bay, and 5 the mail slot.</param>
    public static string Changer(string cartridges, string keys = "", string fault = "none", int slots = 4)
    {
        var places = cartridges.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(entry => entry.Split('=')).ToDictionary(entry => entry[0], entry => $"\"{entry[1]}\"");
        string inSlots = string.Join(',', places.Where(place => place.Key != "0").Select(place => $"\"{place.Key}\": {place.Value}"));
        string bay = $$"""{ "drive": "DRV1", "cartridge": {{places.GetValueOrDefault("0", "null")}} }""";
        return Device("changer", $$""" "serial": "LIB1", "library": { "slots": {{slots}}, "mailSlots": 1, "cartridges": { {{inSlots}} }, "bays": [{{bay}}] }, {{keys}} """, At("0:0:0:1", fault: fault));
    }

    /// <summary>Drive DRV1 at 0:0:0:0.</summary>
    public static string Drive(string keys = "", string state = "running") => Device("tape", $""" "serial": "DRV1", {keys} """, At("0:0:0:0", state));

    public static string At(string address, string state = "running", string fault = "none") => $$"""{ "address": "{{address}}", "state": "{{state}}", "fault": "{{fault}}" }""";
}
