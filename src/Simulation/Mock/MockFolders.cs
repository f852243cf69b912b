namespace ApplianceAgent.Simulation.Mock;

/// <summary>The folders of a mock's sysfs.</summary>
internal static class MockFolders
{
    private const string LinkMark = "-> ";

    /// <summary>Its entries have its own subject.</summary>
    public static MockNode Folder(params (string Name, MockNode? Node)[] entries) =>
        new FixedFolder([.. from entry in entries where entry.Node is not null select (entry.Name, entry.Node!)]);

    /// <summary>A folder with an entry for each item, which is that entry's subject.</summary>
    public static MockNode Each<T>(IEnumerable<T> items, Func<T, string> name, Func<T, MockNode> node)
        where T : class
    {
        Dictionary<string, MockEntry> entries = [];
        foreach (T item in items)
        {
            entries.TryAdd(name(item), new MockEntry(node(item), item));
        }

        entries.TrimExcess();
        return new IndexedFolder(entries);
    }

    /// <summary>The same for a few items that depend on the folder's subject.</summary>
    public static MockNode EachOf<T, TItem>(Func<T, TItem[]> items, Func<TItem, string> name, MockNode node)
        where TItem : class => new ListFolder<T, TItem>(items, name, node);

    /// <summary>A folder with one entry, whose name depends on the subject. It is not there for a null name.</summary>
    public static MockNode OneOf<T>(Func<T, string?> name, MockNode node) => new SingleFolder<T>(name, node);

    /// <summary>Folders within folders, with the node at the end of the path.</summary>
    public static MockNode At(string path, MockNode? node) => path.Split('/', 2) switch
    {
        [string first, string rest] => Folder((first, At(rest, node))),
        _ => Folder((path, node)),
    };

    /// <summary>Folders laid over one another. Where two have a file, the first one's counts.</summary>
    public static MockNode Merge(params MockNode[] folders) =>
        new MergedFolder([.. folders.Select(folder => new MockEntry(folder))]);

    /// <summary>A tree of text files by their paths. A text that starts with "-> " is a link's target.</summary>
    public static MockNode Tree(IEnumerable<(string[] Path, string Text)> files)
    {
        IEnumerable<IGrouping<string, (string[], string)>> below = files
            .Where(file => file.Path.Length > 0)
            .GroupBy(file => file.Path[0], file => (file.Path[1..], file.Text));
        MockNode folder = Each(below, entry => entry.Key, Tree);
        return files.FirstOrDefault(file => file.Path.Length == 0).Text switch
        {
            null => folder,
            string link when link.StartsWith(LinkMark, StringComparison.Ordinal) =>
                MockFiles.LinkOf<object>(_ => link[LinkMark.Length..], folder),
            string text => below.Any() ? Merge(MockFiles.Text(text)!, folder) : MockFiles.Text(text)!,
        };
    }

    private sealed class FixedFolder((string Name, MockNode Node)[] entries) : MockNode
    {
        private string[]? _allNames;

        public override IReadOnlyList<string> List(object? subject)
        {
            foreach ((_, MockNode node) in entries)
            {
                if (!node.Exists(subject))
                {
                    return NamesFor(subject);
                }
            }

            return _allNames ??= NamesFor(subject);
        }

        public override MockEntry? Find(object? subject, ReadOnlySpan<char> name)
        {
            foreach ((string own, MockNode node) in entries)
            {
                if (name.SequenceEqual(own))
                {
                    return node.Exists(subject) ? new MockEntry(node, subject) : null;
                }
            }

            return null;
        }

        private string[] NamesFor(object? subject) =>
            [.. from entry in entries where entry.Node.Exists(subject) select entry.Name];
    }

    private sealed class IndexedFolder(Dictionary<string, MockEntry> entries) : MockNode
    {
        private string[]? _names;

        public override IReadOnlyList<string> List(object? subject) => _names ??= [.. entries.Keys];

        public override MockEntry? Find(object? subject, ReadOnlySpan<char> name) =>
            entries.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out MockEntry entry) ? entry : null;
    }

    private sealed class ListFolder<T, TItem>(Func<T, TItem[]> items, Func<TItem, string> nameOf, MockNode node)
        : MockNode
        where TItem : class
    {
        private readonly Converter<TItem, string> _nameOf = new(nameOf);

        public override IReadOnlyList<string> List(object? subject) => Array.ConvertAll(items((T)subject!), _nameOf);

        public override MockEntry? Find(object? subject, ReadOnlySpan<char> name)
        {
            foreach (TItem item in items((T)subject!))
            {
                if (name.SequenceEqual(_nameOf(item)))
                {
                    return new MockEntry(node, item);
                }
            }

            return null;
        }
    }

    private sealed class SingleFolder<T>(Func<T, string?> nameOf, MockNode node) : MockNode
    {
        public override bool Exists(object? subject) => nameOf((T)subject!) is not null;

        public override IReadOnlyList<string> List(object? subject) => [nameOf((T)subject!)!];

        public override MockEntry? Find(object? subject, ReadOnlySpan<char> name) =>
            name.SequenceEqual(nameOf((T)subject!)) ? new MockEntry(node, subject) : null;
    }

    /// <summary>Its layers bring their own subjects.</summary>
    private sealed class MergedFolder(MockEntry[] layers) : MockNode
    {
        private string[]? _names;

        public override bool IsFile => layers[0].Node.IsFile;

        public override ReadOnlySpan<byte> Read(object? subject) => layers[0].Node.Read(layers[0].Subject);

        public override string? ReadLink(object? subject) => layers[0].Node.ReadLink(layers[0].Subject);

        public override IReadOnlyList<string> List(object? subject) =>
            _names ??= [.. layers.SelectMany(layer => layer.Node.List(layer.Subject)).Distinct()];

        public override MockEntry? Find(object? subject, ReadOnlySpan<char> name)
        {
            MockEntry? merged = null;
            foreach (MockEntry layer in layers)
            {
                if (layer.Node.Find(layer.Subject, name) is { } child)
                {
                    merged = merged is { } above ? new MockEntry(new MergedFolder([above, child])) : child;
                }
            }

            return merged;
        }
    }
}
