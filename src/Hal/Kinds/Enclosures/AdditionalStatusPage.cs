using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

/// <param name="Number">The slot's own number, if it gives one.</param>
/// <param name="Addresses">Of the ports of the device in it; null if the enclosure marks them invalid.</param>
internal sealed record SlotDetail(int? Number, List<ScsiName>? Addresses);

/// <summary>Page 0Ah (SES-4, 6.1.13): what is in each slot.</summary>
internal static class AdditionalStatusPage
{
    public const byte Code = 0x0A;
    // A descriptor's byte 0 has INVALID, EIP and the protocol. With EIP, byte 2 has EIIOE and byte 3 the element index.
    private const byte InvalidBit = 0x80, EipBit = 0x10, ProtocolIdentifierMask = 0x0F;
    private const byte EiioeMask = 0x03, EiioeIncludesOverall = 0x01, NoSlot = 0xFF;
    private const int HeaderLength = 2, HeaderLengthWithEip = 4, DescriptorTypeShift = 6;
    private const int FibreChannel = 0, Sas = 6;
    private const int SasPhyLength = 28, FcPortLength = 16;

    /// <summary>
    /// By the slot's position. Empty if the page does not fit the configuration: no bay is better than the wrong one.
    /// </summary>
    public static Dictionary<int, SlotDetail> Decode(SesPage page, ConfigurationPage configuration, SesPage status)
    {
        List<SesElement> slots = configuration.Elements.FindAll(element => element.IsSlot);
        List<Descriptor> descriptors = [.. ReadDescriptors(page.Body).Take(slots.Count)];
        var byPosition = slots.ToDictionary(slot => slot.Position);

        // Some enclosures count the overall elements without saying so. Then their indexes fit only that way.
        Func<int, Descriptor, SesElement?>[] readings =
        [
            (order, descriptor) => descriptor.Index is not { } index ? slots[order]
                : descriptor.CountsOverall ? byPosition.GetValueOrDefault(index) : configuration.Elements.ElementAtOrDefault(index),
            (_, descriptor) => byPosition.GetValueOrDefault(descriptor.Index ?? -1),
        ];
        bool startsLate = descriptors is [{ CountsOverall: false, Index: 1 }, ..] && slots[0].Position == 1;
        List<Dictionary<int, SlotDetail>> fitting =
        [
            .. from reading in startsLate ? Enumerable.Reverse(readings) : readings
               let owners = descriptors.Select((descriptor, order) => reading(order, descriptor)).ToList()
               where owners.TrueForAll(owner => owner is { IsSlot: true }) && owners.Distinct().Count() == owners.Count
               select owners.Zip(descriptors).ToDictionary(pair => pair.First!.Position, pair => pair.Second.Detail),
        ];

        // Where both fit, as when an empty first slot has no descriptor, the right one puts no disk in an empty slot.
        if (fitting.MinBy(details => details.Count(slot => slot.Value.Addresses?.Count > 0 && !StatusPage.IsInstalled(status.Element(slot.Key)))) is { } best)
        {
            return best;
        }

        // Others give every descriptor the same index. The standard also fixes their order.
        return descriptors.Count == slots.Count
            ? slots.Zip(descriptors).ToDictionary(pair => pair.First.Position, pair => pair.Second.Detail)
            : [];
    }

    /// <summary>Those that may be a slot's.</summary>
    private static IEnumerable<Descriptor> ReadDescriptors(ReadOnlyMemory<byte> rest)
    {
        while (rest.Length >= 2 && rest.Length >= 2 + rest.Span[1])
        {
            if (Read(rest.Span[..(2 + rest.Span[1])]) is { } descriptor)
            {
                yield return descriptor;
            }

            rest = rest[(2 + rest.Span[1])..];
        }
    }

    private static Descriptor? Read(ReadOnlySpan<byte> descriptor)
    {
        bool isValid = (descriptor[0] & InvalidBit) == 0;
        bool hasIndex = (descriptor[0] & EipBit) != 0 && descriptor.Length >= HeaderLengthWithEip;
        int protocol = descriptor[0] & ProtocolIdentifierMask;
        ReadOnlySpan<byte> body = descriptor[(hasIndex ? HeaderLengthWithEip : HeaderLength)..];

        // DESCRIPTOR TYPE 1 is an expander's or a controller's.
        if (protocol == Sas && body.Length >= 2 && body[1] >> DescriptorTypeShift != 0)
        {
            return null;
        }

        SlotDetail detail = isValid && body.Length >= 2 ? ReadSlot(protocol, body, hasIndex) : new(null, null);
        if (!hasIndex)
        {
            return new Descriptor(Index: null, CountsOverall: false, detail);
        }

        bool countsOverall = (descriptor[2] & EiioeMask) == EiioeIncludesOverall;
        return new Descriptor(Index: descriptor[3], countsOverall, detail);
    }

    private static SlotDetail ReadSlot(int protocol, ReadOnlySpan<byte> body, bool hasIndex)
    {
        int? deviceSlotNumber = hasIndex && body is [_, _, _, not NoSlot and byte number, ..] ? number : null;
        List<ScsiName>? names = protocol switch
        {
            Sas => ReadNames(body, first: hasIndex ? 4 : 2, SasPhyLength, nameOffset: 12),
            FibreChannel => ReadNames(body, first: hasIndex ? 12 : 10, FcPortLength, nameOffset: 8),
            _ => null,
        };
        return new SlotDetail(deviceSlotNumber, names);
    }

    private static List<ScsiName> ReadNames(ReadOnlySpan<byte> body, int first, int portLength, int nameOffset)
    {
        List<ScsiName> names = [];
        for (int port = 0, start = first; port < body[0] && start + portLength <= body.Length; port++, start += portLength)
        {
            if (ScsiName.FromOctets(body.Slice(start + nameOffset, 8)) is { } name)
            {
                names.Add(name);
            }
        }

        return names;
    }

    private sealed record Descriptor(int? Index, bool CountsOverall, SlotDetail Detail);
}
