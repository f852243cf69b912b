using ApplianceAgent.Fabric.Snmp;
using ApplianceAgent.Hal.Model;
using static ApplianceAgent.Fabric.ManagementMib;

namespace ApplianceAgent.Fabric.Readers;

/// <summary>FC-MGMT-MIB, RFC 4044.</summary>
internal static class ManagementReader
{
    private static readonly ErrorColumns Errors = new(
        FcmPortLinkFailures, FcmPortLossofSynchs, FcmPortLossofSignals, FcmPortPrimSeqProtocolErrors, FcmPortInvalidTxWords, FcmPortInvalidCRCs);

    public static SanSwitch? Read(SwitchWalk walk, SanSwitch blank)
    {
        // Hosts have this MIB too.
        if (walk[FcmPortWwn].IsEmpty || walk[FcmInstanceFunctions].Rows.Select(walk[FcmInstanceFunctions].Bits).ToList() is [_, ..] roles && !roles.Exists(role => role.Contains("switch")))
        {
            return null;
        }

        ILookup<string, string> logins = walk[FcmFLoginPortWwn].Rows.ToLookup(row => Column.Parent(row));
        ILookup<ScsiName?, string> links = walk[FcmLinkEnd1PortWwn].Rows.ToLookup(walk[FcmLinkEnd1PortWwn].Name);
        return blank with
        {
            Name = walk[FcmInstanceTextName].Rows.Select(walk[FcmInstanceTextName].Text).FirstOrDefault(),
            NodeName = walk[FcmInstanceWwn].Rows.Select(walk[FcmInstanceWwn].Name).FirstOrDefault(),
            Domain = walk[FcmSwitchDomainId].Rows.Select(walk[FcmSwitchDomainId].Number).Distinct().ToList() is [> 0 and < 240 and long only] ? (int)only : null,
            Ports = [.. walk[FcmPortWwn].Rows.Select(row => ReadPort(walk, row, logins[row], links))],
        };
    }

    private static SwitchPort ReadPort(SwitchWalk walk, string row, IEnumerable<string> logins, ILookup<ScsiName?, string> links)
    {
        ScsiName? name = walk[FcmPortWwn].Name(row);
        ILookup<bool, string> toSwitch = (name is null ? [] : links[name]).ToLookup(link => walk[FcmLinkEnd2UnitType].Bits(link).Contains("switch"));
        IEnumerable<(ScsiName? Name, ScsiName? Node, ScsiName? Address)> ends =
        [
            .. toSwitch[false].Select(link => (walk[FcmLinkEnd2PortWwn].LoginName(link), walk[FcmLinkEnd2NodeWwn].Name(link), walk[FcmLinkEnd2FcAddressId].Address(link))),
            .. logins.Select(login => (walk[FcmFLoginPortWwn].LoginName(login), walk[FcmFLoginNodeWwn].Name(login), (ScsiName?)null)),
        ];
        walk.Expected(IfMib.IfOperStatus);
        return InterfaceReader.Read(walk, row, name) with
        {
            Number = walk[FcmPortPhysicalNumber].Number(row),
            Errors = Errors.Read(walk, row),
            Neighbour = toSwitch[true].Select(link => walk[FcmLinkEnd2PortWwn].Name(link)).FirstOrDefault(),
            Logins = [.. ends.Where(end => end.Name is not null).Select(end => new FabricLogin(end.Name!, end.Node, end.Address))],
        };
    }
}
