using AgentX;

namespace ApplianceAgent.Mibs.Schema;

/// <summary>Has the generator fill a partial class from the module of this name in mibs/.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class MibModuleAttribute(string name) : Attribute
{
    public string Name => name;
}

/// <param name="Root">The subtree to register.</param>
/// <param name="ListSymbols">A function, because only printing needs them.</param>
public sealed record ModuleSchema(string Name, Oid Root, Func<Symbol[]> ListSymbols);

public sealed record Notification(Oid Oid, VarBind[] Objects)
{
    /// <summary>Receivers besides the master's own, as net-snmp writes them: udp:HOST:PORT.</summary>
    public IReadOnlyList<string> Destinations { get; init; } = [];
}
