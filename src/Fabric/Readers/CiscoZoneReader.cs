using System.Buffers.Binary;
using ApplianceAgent.Fabric.Snmp;
using ApplianceAgent.Model;
using static ApplianceAgent.Fabric.CiscoZoneMib;

namespace ApplianceAgent.Fabric.Readers;

/// <summary>
/// CISCO-ZS-MIB's enforced zones. A member's index is the VSAN, the kind of its parent, that parent, and a number.
/// </summary>
internal static class CiscoZoneReader
{
    private const int InZone = 1, InAlias = 2, MaxMembers = 200_000;

    public static SanSwitch? Read(SwitchWalk walk, SanSwitch blank)
    {
        ILookup<string, string> zones = walk[ZoneEnforcedZoneName].Rows.ToLookup(row => Column.Parent(row));
        List<string> vsans = [.. walk[ZoneDefaultZoneBehaviour].Rows.Union(zones.Select(vsan => vsan.Key))];
        if (vsans.Count == 0)
        {
            return null;
        }

        ILookup<string, ZoneMember> members = walk[ZoneEnforcedZoneMemberID].Rows.ToLookup(row => Column.Parent(row, arcs: 3), row => ReadMember(walk, row) with
        {
            Role = walk[ZoneEnforcedZoneMemberAttr].Label(row) is not "both" and var role ? role : null,
        });
        if (zones.Count > 0 != members.Count > 0)
        {
            walk.Notes.Add($"it lacks {(zones.Count > 0 ? ZoneEnforcedZoneMemberID : ZoneEnforcedZoneName).Name}, so its zones are not known");
            return blank;
        }

        int total = 0;
        return blank with
        {
            Zonings = [.. vsans.Select(vsan => new Zoning(Column.Arcs(vsan)[0], walk[ZoneDefaultZoneBehaviour].Label(vsan) == "permit", [.. zones[vsan].Select(ReadZone)]))],
        };

        Zone ReadZone(string row)
        {
            uint vsan = Column.Arcs(row)[0];
            uint zone = Column.Arcs(row)[^1];
            byte[] aliases = walk[ZoneEnforcedZoneAliasList].Octets(row) ?? [];
            IEnumerable<string> parents = Enumerable.Range(0, Math.Min(aliases.Length, 256) * 8)
                .Where(bit => Column.HasBit(aliases, bit))
                .Select(bit => $"{vsan}.{InAlias}.{bit + 1}");
            bool isSmart = walk[ZoneEnforcedZoneSmartZoning].Label(row) == "true";
            List<ZoneMember> own = [.. parents.Prepend($"{vsan}.{InZone}.{zone}").SelectMany(parent => members[parent]).Select(member => isSmart ? member : member with { Role = null })];

            // Each zone repeats the members of its aliases.
            return (total += own.Count) > MaxMembers ? throw new SwitchException($"its zones pass the limit of {MaxMembers} members", endsReading: false) : new Zone(
                walk[ZoneEnforcedZoneName].Text(row) ?? $"zone {zone}", own.Count > 0 ? own : [new ZoneMember(ZoneMemberKind.Other, "members that the switch does not list")]);
        }
    }

    private static ZoneMember ReadMember(SwitchWalk walk, string row)
    {
        Column format = walk.Expected(ZoneEnforcedZoneMemberFormat);
        byte[] id = walk[ZoneEnforcedZoneMemberID].Octets(row) ?? [];
        if ((format.Label(row), id.Length) is ("wwn" or "fwwn", not 8) or ("fcaddr", not 3))
        {
            walk.Notes.Add($"it gives {ZoneEnforcedZoneMemberID.Name} with the wrong size");
        }

        return (format.Label(row), id.Length) switch
        {
            ("wwn", 8) => new(ZoneMemberKind.PortName, Convert.ToHexStringLower(id)),
            ("fwwn", 8) => new(ZoneMemberKind.SwitchPort, Convert.ToHexStringLower(id)),
            ("fcaddr", 3) => new(ZoneMemberKind.Address, Convert.ToHexStringLower(id)),

            // An ifIndex, and the name of the switch that has it.
            ("intf", 12) when ScsiName.FromOctets(id.AsSpan(4))?.Equals(walk[CiscoPortMib.CffFcFeElementName].Name(Column.Only)) == true
                && walk[CiscoPortMib.FcIfWwn].Name($"{BinaryPrimitives.ReadUInt32BigEndian(id)}") is { } port =>
                    new(ZoneMemberKind.SwitchPort, $"{port}"),
            ("devicealias" or "symnodename", _) =>
                new(ZoneMemberKind.Other, $"{format.PublishedLabel(row)} {walk[ZoneEnforcedZoneMemberID].Text(row)}"),
            _ =>
                new(
                    ZoneMemberKind.Other,
                    $"{format.PublishedLabel(row) ?? "member"} {Convert.ToHexStringLower(id.AsSpan(0, Math.Min(id.Length, 32)))}"),
        };
    }
}
