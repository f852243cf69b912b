using System.Diagnostics;
using System.Text;
using ApplianceAgent.Agent.Snmpd;

namespace ApplianceAgent.Agent.Managers;

/// <summary>A file's content before and after. Null stands for no file.</summary>
internal sealed record FileChange(string Path, string? Before, string? After)
{
    private const string BlockStart = "# Start of the lines of 'appliance-agent setup'";
    private const string BlockEnd = "# End of the lines of 'appliance-agent setup'";

    private const UnixFileMode ForOwner = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>For a file with secrets: the group that may read it, beside its owner.</summary>
    private string? ReadersGroup { get; init; }

    private bool HoldsSecrets => ReadersGroup is not null;

    public IEnumerable<string> Added => Lines(After).Except(Lines(Before));

    public IEnumerable<string> Removed => Lines(Before).Except(Lines(After));

    /// <param name="group">If there is no such group, only the file's owner can read it.</param>
    public static FileChange OfOwnFile(string path, string? content, string group) =>
        new(path, Read(path), content) { ReadersGroup = group };

    /// <summary>Sets our marked lines in a file that is the operator's. All else in it stays, byte for byte.</summary>
    /// <param name="mayCreate">Whether the file is there only for these lines, if it has no others.</param>
    public static FileChange OfBlock(string path, string[] lines, bool mayCreate = false)
    {
        string? before = Read(path);
        string text = before ?? "";
        int start = text.IndexOf($"{BlockStart}\n", StringComparison.Ordinal);
        int end = start < 0 ? -1 : text.IndexOf($"{BlockEnd}\n", start, StringComparison.Ordinal);
        if (end < 0 && lines.Length == 0)
        {
            return new FileChange(path, before, before);
        }

        string head = end >= 0 ? text[..start] : text is "" or [.., '\n'] ? text : $"{text}\n";
        string tail = end >= 0 ? text[(end + BlockEnd.Length + 1)..] : "";
        string block = lines.Length == 0 ? "" : $"{BlockStart}\n{string.Join('\n', lines)}\n{BlockEnd}\n";
        string after = head + block + tail;
        return new FileChange(path, before, mayCreate && after is "" ? null : after);
    }

    public static FileChange WithoutLines(string path, Predicate<string> isUnwanted)
    {
        string? before = Read(path);
        string? after = before is null ? null : string.Join('\n', before.Split('\n').Where(line => !isUnwanted(line)));
        return new FileChange(path, before, after);
    }

    public void Apply() => Put(After);

    public void Revert() => Put(Before);

    /// <summary>Latin-1 maps each byte to one character, so a file in any encoding is written back as it was.</summary>
    private static string? Read(string path) =>
        File.Exists(path) ? Encoding.Latin1.GetString(File.ReadAllBytes(path)) : null;

    private static string[] Lines(string? text) => (text ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private void Put(string? content)
    {
        if (content is null)
        {
            File.Delete(Path);
            return;
        }

        // A copy keeps the file's owner, mode and security label, and a crash then leaves the old content or the new.
        string target = new FileInfo(Path).LinkTarget is null ? Path : File.ResolveLinkTarget(Path, true)!.FullName;
        string draft = $"{target}.appliance-agent-new";
        try
        {
            File.Delete(draft);
            if (!HoldsSecrets && File.Exists(target))
            {
                Run("cp", "--archive", "--attributes-only", "--", target, draft);
            }

            Write(draft, content);
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private void Write(string draft, string content)
    {
        Debug.Assert(OperatingSystem.IsLinux(), "The analyzer must be told that there are file modes.");
        const UnixFileMode ForAll = ForOwner | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
        FileStreamOptions options = new()
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.Write,
            UnixCreateMode = HoldsSecrets ? ForOwner : ForAll,
        };
        using (FileStream file = new(draft, options))
        {
            file.Write(Encoding.Latin1.GetBytes(content));
            file.Flush(flushToDisk: true);
        }

        if (ReadersGroup is { } group && Programs.Run("chgrp", ["--", group, draft]).Succeeded)
        {
            File.SetUnixFileMode(draft, ForOwner | UnixFileMode.GroupRead);
        }
    }

    private static void Run(string program, params string[] arguments)
    {
        if (Programs.Run(program, arguments) is { Succeeded: false } result)
        {
            throw new IOException(result.Complaint);
        }
    }
}
