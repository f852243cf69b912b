using System.IO.Enumeration;
using System.Text;
using System.Text.Unicode;
using ApplianceAgent.Devices.Interop;
using ApplianceAgent.Model;

namespace ApplianceAgent.Devices.Files;

/// <summary>Real files under a root, which is empty for the machine itself.</summary>
public sealed class DirectoryFiles(string root, WarningLog warnings) : ISystemFiles
{
    // An attribute fills at most a memory page, and a VPD page is at most this long.
    private const int MaxBytes = 64 * 1024 + 4;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    [ThreadStatic]
    private static byte[]? t_buffer;

    public byte[]? Read(string path) => TryRead("", path.TrimStart('/'), out Span<byte> content) ? [.. content] : null;

    public ReadOnlySpan<byte> Peek(string folder, string name) =>
        TryRead(folder, name, out Span<byte> content) ? content : [];

    public IReadOnlyList<string> List(string path)
    {
        try
        {
            return Directory.Exists(root + path)
                ? [.. new FileSystemEnumerable<string>(root + path, NameOf, Everything)]
                : [];
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warnings.Report(DeviceText.Printable($"cannot list {root + path}: {error.Message}"));
            return [];
        }
    }

    public string? ReadLink(string path)
    {
        Span<byte> target = stackalloc byte[4096];
        int length = (int)Libc.ReadLink(root + path, target, target.Length);
        return length > 0 ? Encoding.UTF8.GetString(target[..length]) : null;
    }

    private static string NameOf(ref FileSystemEntry entry) => SharedText.Of(entry.FileName);

    private bool TryRead(string folder, string name, out Span<byte> content)
    {
        // The buffer holds first the path and then the file. .NET's file classes would throw for each missing
        // attribute, and those are the rule.
        byte[] buffer = t_buffer ??= new byte[MaxBytes + 1];
        content = [];
        if (!Utf8.TryWrite(buffer, $"{root}{folder}/{name}\0", out int pathLength))
        {
            return false;
        }

        int length = Libc.ReadFile(buffer.AsSpan(0, pathLength), buffer, out int errno);
        if (length is >= 0 and <= MaxBytes)
        {
            content = buffer.AsSpan(0, length);
            return true;
        }

        // The kernel answers ENODEV, ENXIO or EINVAL for an attribute that has no value, such as a session's when
        // nobody is logged in.
        if (errno is not (Libc.ENOENT or Libc.ENOTDIR or Libc.ENODEV or Libc.ENXIO or Libc.EINVAL))
        {
            string path = DeviceText.Printable($"{root}{folder}/{name}");
            warnings.Report(length < 0
                ? $"cannot read {path}: {Libc.Describe(errno)}; its value is unknown"
                : $"{path} is longer than {MaxBytes} bytes; its value is unknown");
        }

        return false;
    }
}
