using ApplianceAgent.Hal.Kinds.Tape;
using ApplianceAgent.Model;

namespace ApplianceAgent.Simulation.Captures;

/// <summary>A changer's whole element status, of which each READ ELEMENT STATUS asks for a part.</summary>
internal sealed class StoredElements
{
    private readonly Dictionary<ElementType, ElementDescriptor[]>? _byType;
    private readonly bool _isInOrder;

    public StoredElements(byte[] reply)
    {
        Reply = reply;
        _byType = ElementStatusData.Decode(reply)?
            .GroupBy(element => element.Type)
            .ToDictionary(elements => elements.Key, elements => elements.ToArray());
        _isInOrder = _byType?.Values.All(AreInOrder) == true;
    }

    public byte[] Reply { get; }

    /// <summary>A file that is not element status is passed on as it is, for the decoder to refuse.</summary>
    public byte[] Select(ElementType type, int firstAddress, int count)
    {
        if (_byType is null)
        {
            return Reply;
        }

        // To look at every element for every chunk would take time by the square of the library's size.
        ElementDescriptor[] elements = _byType.GetValueOrDefault(type, []);
        int start = _isInOrder ? ~elements.AsSpan().BinarySearch(new JustBelow(firstAddress)) : 0;
        ArraySegment<ElementDescriptor> rest = new(elements, start, elements.Length - start);
        return ElementStatusData.Encode([.. rest.Where(element => element.Address >= firstAddress).Take(count)]);
    }

    private static bool AreInOrder(ElementDescriptor[] elements) =>
        Enumerable.Range(1, elements.Length - 1).All(i => elements[i - 1].Address <= elements[i].Address);

    /// <summary>Equal to no element, so a search ends before the first that has the address or a higher one.</summary>
    private sealed class JustBelow(int address) : IComparable<ElementDescriptor>
    {
        public int CompareTo(ElementDescriptor? element) => address <= element!.Address ? -1 : 1;
    }
}
