namespace ApplianceAgent.Model;

/// <summary>A pool whose members are paths to one disk: a multipath map.</summary>
public sealed record PathGroup(string Key, string Node, Health Health, IReadOnlyList<PoolMember> Members)
    : Pool(ComponentKind.MultipathMap, Key, Node, Health, Members)
{
    /// <summary>While it has a path, its disk tells of the lost ones.</summary>
    public override bool IsProblem => Health.IsFault ? Members.Count == 0 : Health.IsProblem;

    public override bool IsDevice => false;

    public override string? Series => null;
}
