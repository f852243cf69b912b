using ApplianceAgent.Hal.Interop;
using Microsoft.Win32.SafeHandles;

namespace ApplianceAgent.Hal.Files;

public static class DurableFile
{
    /// <summary>Replaces a file so that a crash or power cut leaves the old content or the new, whole.</summary>
    public static void Replace(string path, ReadOnlySpan<byte> content)
    {
        string draft = path + ".new";
        using (FileStream file = new(draft, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0))
        {
            file.Write(content);
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);

        // The rename is safe only once the folder is. .NET cannot open a folder.
        using SafeFileHandle? folder = Libc.OpenForReading(Path.GetDirectoryName(Path.GetFullPath(path))!);
        if (folder is null || Libc.Fsync(folder) != 0)
        {
            throw new IOException($"cannot flush the folder of {path}: {Libc.Describe(Libc.Errno)}");
        }
    }
}
