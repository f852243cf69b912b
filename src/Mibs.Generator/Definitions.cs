namespace ApplianceAgent.Mibs.Generator;

/// <summary>A SYNTAX clause or a type's definition.</summary>
/// <param name="Type">A base type such as OCTET STRING, or the name of another type.</param>
/// <param name="Ranges">Allowed values or sizes, as C# literals.</param>
internal sealed record TypeSyntax(
    string Type, List<(string Low, string High)> Ranges, List<(string Label, int Number)> Labels);

/// <summary>Anything that has an OID.</summary>
/// <param name="Macro">What defines it, such as OBJECT-TYPE.</param>
/// <param name="Parent">Null when <paramref name="Arcs"/> start at the root.</param>
internal sealed record Node(
    string Name,
    string Macro,
    string? Parent,
    List<uint> Arcs,
    TypeSyntax? Syntax,
    string? Access,
    List<string> Index,
    List<string> Objects)
{
    public bool IsRow => Index.Count > 0;

    public bool IsValue => Macro == "OBJECT-TYPE" && !IsRow && Syntax?.Type != "SEQUENCE";
}

internal sealed record Module(string Name, List<Node> Nodes, Dictionary<string, TypeSyntax> Types);

/// <summary>A module cannot be turned into code. It becomes a compile error.</summary>
internal sealed class MibException(string message) : Exception(message);
