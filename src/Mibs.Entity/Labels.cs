using AgentX;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>The alias and asset tag that a manager gives an entity, stored by its index.</summary>
internal sealed class Labels(StoredSettings settings, Action onChange)
{
    public const string Alias = "alias", Asset = "asset";

    public string Read(EntityRow row, string label)
    {
        // A walk reads this for every entity, and must not allocate.
        Span<char> key = stackalloc char[32];
        return key.TryWrite($"entity.{label}.{row.Index}", out int length) ? settings.Find(key[..length]) ?? "" : "";
    }

    public SetPlan Plan(EntityRow row, string label, string? text) => settings.Plan($"entity.{label}.{row.Index}", _ =>
    {
        onChange();
        return text == "" ? null : text;
    });
}
