using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ApplianceAgent.Mibs.State;

internal static partial class DurableFile
{
    private const int O_RDONLY = 0, O_CLOEXEC = 0x80000;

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
        int descriptor = Open(Path.GetDirectoryName(Path.GetFullPath(path))!, O_RDONLY | O_CLOEXEC);
        using SafeFileHandle? folder = descriptor < 0 ? null : new SafeFileHandle(descriptor, ownsHandle: true);
        if (folder is null || Fsync(folder) != 0)
        {
            throw new IOException($"cannot flush the folder of {path}: {Marshal.GetLastPInvokeErrorMessage()}");
        }
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static partial int Fsync(SafeFileHandle file);
}
