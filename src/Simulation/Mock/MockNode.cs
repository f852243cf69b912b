namespace ApplianceAgent.Simulation.Mock;

/// <summary>
/// A file, folder or link of a mock's sysfs. One node can stand for thousands of its like, as it is told which subject
/// is meant, such as a disk. So a large mock takes little memory, and reading it makes no garbage.
/// </summary>
internal abstract class MockNode
{
    public virtual bool Exists(object? subject) => true;

    public virtual bool IsFile => false;

    /// <summary>Valid until this thread reads another file.</summary>
    public virtual ReadOnlySpan<byte> Read(object? subject) => [];

    public virtual string? ReadLink(object? subject) => null;

    public virtual IReadOnlyList<string> List(object? subject) => [];

    public virtual MockEntry? Find(object? subject, ReadOnlySpan<char> name) => null;
}

internal readonly record struct MockEntry(MockNode Node, object? Subject = null)
{
    /// <summary>What lies at a path below this.</summary>
    public MockEntry? Follow(ReadOnlySpan<char> path)
    {
        MockEntry entry = this;
        foreach (Range part in path.Split('/'))
        {
            if (path[part].IsEmpty)
            {
                continue;
            }

            if (entry.Node.Find(entry.Subject, path[part]) is not { } child)
            {
                return null;
            }

            entry = child;
        }

        return entry;
    }
}
