using System.Globalization;
using AgentX;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>The alias and asset tag that a manager gives an entity, stored by its index.</summary>
internal sealed class Labels(StoredSettings settings, Action onChange)
{
    public const string Alias = "entity.alias.", Asset = "entity.asset.";

    public string Read(EntityRow row, string label)
    {
        // A walk reads this for every entity, and must not allocate.
        Span<char> key = stackalloc char[32];
        label.CopyTo(key);
        row.Index.TryFormat(key[label.Length..], out int digits, provider: CultureInfo.InvariantCulture);
        return settings.Find(key[..(label.Length + digits)]) ?? "";
    }

    public SetPlan Plan(EntityRow row, string label, string? text) => settings.Plan($"{label}{row.Index}", _ =>
    {
        onChange();
        return text == "" ? null : text;
    });
}
