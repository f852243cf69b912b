using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;
using Later = ApplianceAgent.Mibs.FibreChannel.LaterAllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>connUnitRevsTable.</summary>
internal static class RevisionTable
{
    public static TwinTable<ConnUnitRevsEntry, Later.FcConnUnitRevsEntry, Revision> Definition { get; } = new(row => ConnUnitRevsEntry.Index(row.UnitId, row.Index))
    {
        { ConnUnitRevsUnitId, row => row.Id },
        { ConnUnitRevsIndex, Later.FcConnUnitRevsIndex, row => row.Index },
        { ConnUnitRevsRevId, Later.FcConnUnitRevsRevision, row => row.Version },
        { ConnUnitRevsDescription, Later.FcConnUnitRevsDescription, row => row.Description },
    };
}
