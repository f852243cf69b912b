namespace ApplianceAgent.Devices.Files;

/// <summary>The seam to sysfs, configfs and procfs. Paths are absolute, as on a real machine. Nothing throws.</summary>
public interface ISystemFiles
{
    /// <summary>Null if the file is missing or unreadable.</summary>
    byte[]? Read(string path);

    /// <summary>
    /// The same for a caller that is done with the bytes before its thread reads another file, and empty for null. A
    /// scan reads tens of thousands of files, and this way need keep none of them.
    /// </summary>
    ReadOnlySpan<byte> Peek(string folder, string name) => Read($"{folder}/{name}");

    /// <summary>The names in a folder, in no order. Empty if it is missing.</summary>
    IReadOnlyList<string> List(string path);

    /// <summary>The same for a folder in a folder, whose path the caller then need not make.</summary>
    IReadOnlyList<string> List(string folder, string name) => List($"{folder}/{name}");

    /// <summary>Null if the path is not a symbolic link.</summary>
    string? ReadLink(string path);
}
