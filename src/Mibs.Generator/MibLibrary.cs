namespace ApplianceAgent.Mibs.Generator;

/// <summary>A type followed down to its base.</summary>
/// <param name="Names">Each named type on the way, the nearest first.</param>
internal sealed record ResolvedType(TypeSyntax Base, List<string> Names);

/// <summary>
/// Names as one module sees them: its own, and else any other's. Imported names are unique, so IMPORTS need not be
/// followed.
/// </summary>
internal sealed class MibLibrary(Module home, List<Module> modules)
{
    private static readonly HashSet<string> BaseTypes =
        ["INTEGER", "Integer32", "Unsigned32", "Gauge32", "Counter32", "Counter64", "TimeTicks", "OCTET STRING", "OBJECT IDENTIFIER", "BITS"];

    private readonly ILookup<string, Node> _nodes = modules
        .SelectMany(module => module.Nodes)
        .ToLookup(node => node.Name);
    private readonly ILookup<string, TypeSyntax> _types = modules
        .SelectMany(module => module.Types)
        .ToLookup(type => type.Key, type => type.Value);

    public Node NodeNamed(string name) =>
        _nodes[name].Count() > 1 && home.Nodes.Find(node => node.Name == name) is { } own
            ? own
            : Single(_nodes[name], name);

    /// <summary>The row that a column belongs to; null for a scalar.</summary>
    public Node? RowOf(Node node) => NodeNamed(node.Parent!) is { IsRow: true } row ? row : null;

    public List<uint> OidOf(Node node)
    {
        List<uint> arcs = [.. node.Arcs];
        for (; node.Parent is not (null or "iso"); arcs.InsertRange(0, node.Arcs))
        {
            node = arcs.Count < 128 ? NodeNamed(node.Parent) : throw new MibException($"{node.Name} lies under itself");
        }

        return node.Parent is null ? arcs : [1, .. arcs];
    }

    public ResolvedType Resolve(TypeSyntax syntax)
    {
        List<string> names = [];
        while (!BaseTypes.Contains(syntax.Type))
        {
            names.Add(names.Contains(syntax.Type) ? throw new MibException($"{syntax.Type} is defined by itself") : syntax.Type);
            TypeSyntax definition = home.Types.TryGetValue(syntax.Type, out TypeSyntax own)
                ? own
                : Single(_types[syntax.Type], syntax.Type);
            syntax = syntax.Ranges.Count > 0 ? definition with { Ranges = syntax.Ranges } : definition;
        }

        return new ResolvedType(syntax, names);
    }

    private static T Single<T>(IEnumerable<T> definitions, string name) =>
        definitions.Count() == 1
            ? definitions.First()
            : throw new MibException($"{name} is defined {definitions.Count()} times in mibs/");
}
