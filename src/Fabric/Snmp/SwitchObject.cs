namespace ApplianceAgent.Fabric;

/// <summary>
/// A scalar or column that is read from switches. Its instances are generated from mibs/switches.oids.
/// </summary>
internal sealed record SwitchObject(string Name, string Oid, (long Number, string Label)[] Labels);
