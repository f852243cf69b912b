using System.Runtime.CompilerServices;
using System.Text;
using ApplianceAgent.Model;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>The files and links of a mock's sysfs. Null stands for one that is not there.</summary>
internal static class MockFiles
{
    [ThreadStatic]
    private static byte[]? t_line;

    public static MockNode? Text(object? value) =>
        value is null ? null : new FixedFile(Encoding.UTF8.GetBytes($"{value}\n"));

    /// <summary>A world-wide name or an FC address.</summary>
    public static MockNode? Hex(string? name) => Text(ScsiName.FromHex(name, 3, 8) is { } value ? $"0x{value}" : null);

    /// <param name="read">Gives the file's content, as <see cref="Line"/> does.</param>
    /// <param name="exists">Without it, every subject has the file.</param>
    public static MockNode FileOf<T>(Func<T, ReadOnlySpan<byte>> read, Func<T, bool>? exists = null) =>
        new LiveFile<T>(read, exists);

    public static MockNode LinkOf<T>(Func<T, string?> target, MockNode? folder = null) => new Link<T>(target, folder);

    /// <summary>Valid until this thread makes another.</summary>
    public static ReadOnlySpan<byte> Line(scoped ref DefaultInterpolatedStringHandler text)
    {
        text.AppendLiteral("\n");
        int longest = Encoding.UTF8.GetMaxByteCount(text.Text.Length);
        byte[] line = t_line = t_line?.Length >= longest ? t_line : new byte[longest];
        int length = Encoding.UTF8.GetBytes(text.Text, line);
        text.Clear();
        return line.AsSpan(0, length);
    }

    private sealed class FixedFile(byte[] content) : MockNode
    {
        public override bool IsFile => true;

        public override ReadOnlySpan<byte> Read(object? subject) => content;
    }

    private sealed class LiveFile<T>(Func<T, ReadOnlySpan<byte>> read, Func<T, bool>? exists) : MockNode
    {
        public override bool IsFile => true;

        public override bool Exists(object? subject) => exists?.Invoke((T)subject!) ?? true;

        public override ReadOnlySpan<byte> Read(object? subject) => read((T)subject!);
    }

    private sealed class Link<T>(Func<T, string?> target, MockNode? folder) : MockNode
    {
        public override string? ReadLink(object? subject) => target((T)subject!);

        public override IReadOnlyList<string> List(object? subject) => folder?.List(subject) ?? [];

        public override MockEntry? Find(object? subject, ReadOnlySpan<char> name) => folder?.Find(subject, name);
    }
}
