using System.Collections;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>
/// Reads a changer's elements one type at a time, because some garble a reply for all types, and in chunks, because a
/// changer takes about a second for 50 and serves nobody else meanwhile.
/// </summary>
internal sealed class ElementReader(DeviceChannel channel)
{
    public const int Chunk = 100;

    // Both tags and a 64-byte identifier.
    private const int LongestDescriptor = 152;
    private const int AddressLimit = ushort.MaxValue + 1;
    private const ushort InvalidElementAddress = 0x2101;

    private static readonly ScsiReply ShortReply =
        ScsiReply.Failed(Outcome.Rejected, "its element status is short or malformed");

    private bool _volumeTags = true, _identifiers = true;

    /// <summary>Why <see cref="ReadAll"/> gave nothing.</summary>
    public ScsiReply? Failure { get; private set; }

    /// <param name="addresses">From mode page 1Dh. Without it, each type is read until the changer has no more.</param>
    public List<ElementDescriptor>? ReadAll(Dictionary<ElementType, (int First, int Count)>? addresses)
    {
        List<ElementDescriptor> all = [];
        foreach (ElementType type in (ElementType[])[ElementType.Slot, ElementType.ImportExport, ElementType.DriveBay, ElementType.Robot])
        {
            (int next, int wanted) = addresses?[type] ?? (0, AddressLimit);
            while (wanted > 0
                && next < AddressLimit
                && ReadChunk(type, next, Math.Min(wanted, Chunk)) is [.., ElementDescriptor last] chunk)
            {
                all.AddRange(chunk.Select(element => element is { Type: ElementType.DriveBay, IsCut: true, Identifier: null } && chunk.Count > 1 ? ReadAlone(element) : element));
                next = last.Address + 1;
                wanted = wanted - chunk.Count;
            }

            if (Failure is not null)
            {
                return null;
            }
        }

        Failure = all.Count == 0 || HasAnAddressTwice(all) ? ShortReply : null;
        return Failure is null ? all : null;
    }

    private static bool HasAnAddressTwice(List<ElementDescriptor> elements)
    {
        BitArray seen = new(AddressLimit);
        foreach (ElementDescriptor element in elements)
        {
            if (seen[element.Address])
            {
                return true;
            }

            seen[element.Address] = true;
        }

        return false;
    }

    /// <summary>A bay whose identifier was cut off may fit in a reply of its own.</summary>
    private ElementDescriptor ReadAlone(ElementDescriptor bay) =>
        ReadChunk(bay.Type, bay.Address, 1).Find(alone => alone.Address == bay.Address) ?? bay;

    /// <summary>
    /// The usable elements from an address on. A changer may give fewer than were asked for, or more.
    /// </summary>
    private List<ElementDescriptor> ReadChunk(ElementType type, int start, int count)
    {
        ScsiReply reply = Ask(type, start, count);
        if (reply.Outcome != Outcome.Good)
        {
            Failure = reply.Sense is { Key: SenseKey.IllegalRequest, Code: InvalidElementAddress } ? Failure : reply;
            return [];
        }

        List<ElementDescriptor>? given = ElementStatusData.Decode(reply.Data);
        List<ElementDescriptor> usable =
            [.. given?.Where(element => element.Type == type && element.IsUsable && element.Address >= start).OrderBy(element => element.Address).AsEnumerable() ?? []];

        // Bytes 2 and 3 count the elements that the changer meant to give.
        Failure = given is null || (usable.Count == 0 && reply.Data is not [_, _, 0, 0, ..]) ? ShortReply : Failure;
        return usable;
    }

    /// <summary>Goes without identifiers, and then without barcodes, for a changer that rejects the flag.</summary>
    private ScsiReply Ask(ElementType type, int start, int count)
    {
        while (true)
        {
            bool identifiers = _identifiers && type == ElementType.DriveBay;
            ScsiReply reply = channel.Send(ScsiCommand.ReadElementStatus(type, start, count, _volumeTags, identifiers, (2 * ElementStatusData.HeaderLength) + (count * LongestDescriptor)));
            if (reply.Sense is not { Key: SenseKey.IllegalRequest, Code: not InvalidElementAddress }
                || !(identifiers || _volumeTags))
            {
                return reply;
            }

            (_identifiers, _volumeTags) = identifiers ? (false, _volumeTags) : (_identifiers, false);
        }
    }
}
