using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

/// <summary>Each module of a shelf may be unable to see the other's parts, so what either knows counts.</summary>
internal static class PartMerger
{
    /// <param name="earlier">The last scan's result. A part that is as it was stays the same object.</param>
    public static List<Part> Merge(List<ShelfView> views, IReadOnlyList<Part> earlier)
    {
        OrderedDictionary<string, Sightings> byKey = new(views[0].Parts.Count);
        foreach (Part part in views.SelectMany(view => view.Parts))
        {
            byKey[part.Key] = byKey.TryGetValue(part.Key, out Sightings seen) ? seen.With(part) : Sightings.Of(part);
        }

        List<Part> parts = new(byKey.Count);
        foreach ((Part best, int number, IReadOnlyList<ScsiName>? addresses) in byKey.Values)
        {
            Part? last = parts.Count < earlier.Count ? earlier[parts.Count] : null;
            bool hasSameAddresses = last is not null && Likeness.HaveEqualItems(last.Addresses, addresses);
            Part merged = addresses is null
                ? best
                : best with { Number = number, Addresses = hasSameAddresses ? last!.Addresses : addresses };
            parts.Add(merged == last ? last : merged);
        }

        return parts;
    }

    private static int HowMuchItTells(Part part) => part.Health.State switch
    {
        HealthState.Failed => 4,
        HealthState.Degraded => 3,
        HealthState.Ok => 2,
        HealthState.Unknown => 0,
        _ => 1,
    };

    /// <param name="Number">
    /// From the first module that tells its addresses, as the others only count their bays.
    /// </param>
    private readonly record struct Sightings(Part Best, int Number, IReadOnlyList<ScsiName>? Addresses)
    {
        public static Sightings Of(Part part) => new(part, part.Number, part.Addresses);

        public Sightings With(Part part) => new(
            HowMuchItTells(part) > HowMuchItTells(Best) ? part : Best,
            Addresses is null ? part.Number : Number,
            Addresses is null ? part.Addresses : [.. Addresses, .. part.Addresses ?? []]);
    }
}
