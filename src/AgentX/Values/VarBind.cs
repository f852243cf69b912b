namespace AgentX;

/// <summary>A variable's name and its value.</summary>
/// <param name="name">The object's OID followed by the instance.</param>
/// <param name="value">The value.</param>
public readonly struct VarBind(Oid name, SnmpValue value)
{
    /// <summary>The object's OID followed by the instance.</summary>
    public Oid Name { get; } = name;

    /// <summary>The value.</summary>
    public SnmpValue Value { get; } = value;

    /// <summary>The name and value, for logs.</summary>
    public override string ToString() => $"{Name} = {Value}";
}
