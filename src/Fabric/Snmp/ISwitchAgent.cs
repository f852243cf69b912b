namespace ApplianceAgent.Fabric.Snmp;

/// <summary>A number, a string of octets, or neither for any other type.</summary>
/// <param name="Index">The arcs after its object's OID, with dots.</param>
internal readonly record struct Variable(string Index, Int128? Number = null, byte[]? Octets = null);

/// <summary>The seam between a real switch and a mock, for one reading.</summary>
internal interface ISwitchAgent
{
    /// <summary>The object's instances, in any order.</summary>
    /// <exception cref="SwitchException">They could not all be had.</exception>
    List<Variable> Walk(SwitchObject what);
}

/// <param name="message">The cause, in words that follow the switch's name.</param>
/// <param name="endsReading">False if other objects may still be read.</param>
internal sealed class SwitchException(string message, bool endsReading = true) : Exception(message)
{
    public bool EndsReading => endsReading;
}
