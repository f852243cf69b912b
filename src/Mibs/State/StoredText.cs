using AgentX;

namespace ApplianceAgent.Mibs.State;

/// <summary>A name or note that a manager can SET. An empty one gives way to <paramref name="fallback"/>.</summary>
public sealed class StoredText(StoredSettings settings, string key, string fallback = "")
{
    public string Value => settings[key] ?? fallback;

    public SetPlan Plan(string? text) => settings.Plan(key, text == "" ? null : text);
}
