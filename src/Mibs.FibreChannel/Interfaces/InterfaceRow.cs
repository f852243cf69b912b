using AgentX;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.IfMib;

namespace ApplianceAgent.Mibs.FibreChannel.Interfaces;

internal sealed record InterfaceRow(PortRow Shared, ModuleContext Context)
{
    private readonly string _trapsKey = $"fc.link-traps.{Shared.Number}";

    public FcPort Port => Shared.Port;

    public uint IfIndex => Shared.IfIndex;

    public string Description { get; } = $"FC port {Shared.Port.Name}";

    public StoredText Alias { get; } = new(Context.Settings, $"fc.alias.{Shared.Number}");

    /// <summary>Null while its state is the one that it was first seen in.</summary>
    public long? ChangedAt { get; init; }

    public bool SendsTraps => Context.Settings[_trapsKey] != "false";

    public IfAdminStatusValue AdminStatus =>
        Port.Status.Link == FcLink.Disabled ? IfAdminStatusValue.Down : IfAdminStatusValue.Up;

    public IfOperStatusValue OperStatus => Shared switch
    {
        { IsUp: true } => IfOperStatusValue.Up,
        { IsDown: true } => IfOperStatusValue.Down,
        { Status.Link: FcLink.Testing } => IfOperStatusValue.Testing,
        _ => IfOperStatusValue.Unknown,
    };

    public SetPlan PlanTraps(bool send) => Context.Settings.Plan(_trapsKey, send ? null : "false");
}
