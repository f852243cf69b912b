using System.IO.Enumeration;
using System.Text;
using ApplianceAgent.Devices.Interop;
using ApplianceAgent.Model;
using Microsoft.Win32.SafeHandles;

namespace ApplianceAgent.Devices.Files;

/// <summary>Real files under a root, which is empty for the machine itself.</summary>
public sealed class DirectoryFiles(string root, WarningLog warnings) : ISystemFiles
{
    // An attribute fills at most a memory page, and a VPD page is at most this long.
    private const int MaxBytes = 64 * 1024 + 4;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    [ThreadStatic]
    private static byte[]? t_buffer;

    public byte[]? Read(string path)
    {
        // Missing attributes are the rule, and .NET's file classes would throw for each.
        using SafeFileHandle? file = Libc.OpenForReading(root + path);
        if (file is null)
        {
            return Fail(path, Libc.Errno);
        }

        byte[] buffer = t_buffer ??= new byte[MaxBytes + 1];
        for (int length = 0; length <= MaxBytes;)
        {
            int count = (int)Libc.Read(file, buffer.AsSpan(length), buffer.Length - length);
            if (count <= 0)
            {
                return count == 0 ? buffer[..length] : Fail(path, Libc.Errno);
            }

            length += count;
        }

        warnings.Report($"{DeviceText.Printable(root + path)} is longer than {MaxBytes} bytes; its value is unknown");
        return null;
    }

    public IReadOnlyList<string> List(string path)
    {
        try
        {
            return Directory.Exists(root + path)
                ? [.. new FileSystemEnumerable<string>(root + path, (ref entry) => entry.FileName.ToString(), Everything)]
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

    private byte[]? Fail(string path, int errno)
    {
        // The kernel answers ENODEV, ENXIO or EINVAL for an attribute that has no value, such as a session's when
        // nobody is logged in.
        if (errno is not (Libc.ENOENT or Libc.ENOTDIR or Libc.ENODEV or Libc.ENXIO or Libc.EINVAL))
        {
            warnings.Report($"cannot read {DeviceText.Printable(root + path)}: {Libc.Describe(errno)}; its value is unknown");
        }

        return null;
    }
}
