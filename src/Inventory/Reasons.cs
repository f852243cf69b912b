namespace ApplianceAgent.Model;

/// <summary>Words in a health's reason which say that the device is not at fault.</summary>
public static class Reasons
{
    public const string NoSgNode = "it has no sg node", FirstReading = "it is being read for the first time";

    public const string PermissionDenied = "permission denied", Capability = "CAP_SYS_";
    public const string NoAnswerYet = "it has not answered yet";
    public const string NoAta = "its adapter passes on no ATA commands", SmartOff = "SMART is turned off; 'smartctl -s on' turns it on";
    public const string HiddenDisks = "it is a RAID controller's volume, and the controller hides its disks";

    public static bool LacksNode(string? reason) => Says(reason, NoSgNode);

    public static bool LacksAccess(string? reason) => Says(reason, PermissionDenied, Capability);

    /// <summary>It answers as it should, and has not told its health, or cannot.</summary>
    public static bool IsUntold(string? reason) => Says(reason, NoAnswerYet, FirstReading, NoAta, SmartOff, HiddenDisks);

    private static bool Says(string? reason, params string[] phrases) => Array.Exists(phrases, phrase => reason?.Contains(phrase, StringComparison.OrdinalIgnoreCase) == true);
}
