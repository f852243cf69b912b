using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>
/// Turns each reading of a changer's elements into its contents, without losing a cartridge that is only out of sight.
/// </summary>
internal sealed class ContentsKeeper
{
    private HashSet<string> _missingOnce = [];
    private int _alwaysUnlabelled;
    private bool _reportsAccess;

    // Of the last reading, if that changed nothing. The same reading would again change nothing.
    private Fingerprint? _steadyReading;

    public LibraryContents? Contents { get; private set; }

    /// <summary>What the last reading left in doubt, in words.</summary>
    public string? Doubt { get; private set; }

    /// <summary>Whether a cartridge is missing that the next reading will confirm as gone.</summary>
    public bool AwaitsConfirmation => _missingOnce.Count > 0;

    /// <summary>
    /// Returns false, and changes nothing, for a reading that lacks elements which the changer still claims to have.
    /// </summary>
    /// <param name="claimed">How many elements mode page 1Dh promises, if it could be read.</param>
    public bool Accept(List<ElementDescriptor> descriptors, int? claimed, Func<ElementType, bool> canStore)
    {
        if (descriptors.Count < Math.Min(Contents?.Elements.Count ?? 0, claimed ?? int.MaxValue))
        {
            return false;
        }

        Fingerprint reading = FingerprintOf(descriptors, claimed, canStore);
        if (reading != _steadyReading)
        {
            (LibraryContents?, int) before = (Contents, _alwaysUnlabelled);
            Update(descriptors, claimed, canStore);
            _steadyReading = before == (Contents, _alwaysUnlabelled) && !AwaitsConfirmation ? reading : null;
        }

        return true;
    }

    private static Fingerprint FingerprintOf(
        List<ElementDescriptor> descriptors, int? claimed, Func<ElementType, bool> canStore)
    {
        Fingerprint sum = Fingerprint.Empty.With(claimed ?? -1);
        foreach ((ElementType type, byte tagFlags, int length, ReadOnlyMemory<byte> bytes) in descriptors)
        {
            sum = sum.With((int)type).With(canStore(type) ? 1 : 0).With(tagFlags).With(length).With(bytes.Span);
        }

        return sum;
    }

    private void Update(List<ElementDescriptor> descriptors, int? claimed, Func<ElementType, bool> canStore)
    {
        // Some changers never set the access bit.
        _reportsAccess |= descriptors.Exists(element => element.Type != ElementType.Robot && element.IsAccessible);
        List<Element> elements = [];
        Dictionary<ElementType, int> counts = [];
        foreach (ElementDescriptor descriptor in descriptors)
        {
            ElementType series = descriptor.Type == ElementType.ImportExport ? ElementType.Slot : descriptor.Type;
            int number = counts[series] = counts.GetValueOrDefault(series, series == ElementType.Slot ? 0 : -1) + 1;
            elements.Add(new Element(descriptor.Type, descriptor.Address, number, descriptor.ReadCartridge(), _reportsAccess ? descriptor.IsAccessible : null, canStore(descriptor.Type))
            {
                Source = descriptor.Source,
                Drive = descriptor.Identifier,
            });
        }

        int unreadable = elements.Count(element => element.Cartridge is { Barcode: null });
        int outOfSight = RecallUnseen(elements, descriptors);
        string?[] doubts =
        [
            outOfSight > 0
                ? $"the changer cannot see into {outOfSight} elements, which are shown as they last were"
                : null,
            unreadable > 0 && descriptors.Exists(element => element.HasTag)
                ? $"no barcode can be read on {unreadable} of its cartridges"
                : null,
            elements.Count < claimed ? $"it reports {elements.Count} of its {claimed} elements" : null,
        ];
        Doubt = doubts.Any(doubt => doubt is not null) ? string.Join("; ", doubts.OfType<string>()) : null;

        // While nothing moves, the contents stay the same object, so that what was made of them need not be made again.
        Dictionary<string, ushort> holdings = Holdings(elements);
        bool unchanged = Contents is not null
            && elements.SequenceEqual(Contents.Elements)
            && holdings.SequenceEqual(Contents.Holdings);
        Contents = unchanged ? Contents : new LibraryContents(elements, holdings);
    }

    /// <summary>
    /// Puts the last known cartridge where the changer cannot see or cannot read. Returns how many it could not see.
    /// </summary>
    private int RecallUnseen(List<Element> elements, List<ElementDescriptor> descriptors)
    {
        var before = (Contents?.Elements ?? []).ToDictionary(element => element.Address, element => element.Cartridge);
        HashSet<string> placed = [.. elements.Select(element => element.Cartridge?.Barcode).OfType<string>()];
        int outOfSight = 0;
        for (int i = 0; i < elements.Count; i++)
        {
            Element element = elements[i];

            // A drive's bay is inaccessible whenever the drive has its cartridge loaded.
            bool unseen = element.Cartridge is null
                && (descriptors[i].IsQuestionable || element is { IsAccessible: false, Type: not ElementType.DriveBay });
            Cartridge? last = before.GetValueOrDefault(element.Address) ?? (element.Source is { } source ? before.GetValueOrDefault(source) : null);
            if ((unseen || element.Cartridge is { Barcode: null })
                && last is not null
                && (last.Barcode is null ? unseen : placed.Add(last.Barcode)))
            {
                elements[i] = element with { Cartridge = last };
                outOfSight += unseen ? 1 : 0;
            }
        }

        return outOfSight;
    }

    private Dictionary<string, ushort> Holdings(List<Element> elements)
    {
        Dictionary<string, ushort> holdings = [];
        int unlabelled = 0;
        foreach (Element element in elements.Where(element => element.Cartridge is not null))
        {
            if (element.Cartridge?.Barcode is { } barcode)
            {
                holdings[barcode] = element.Address;
            }
            else
            {
                unlabelled++;
            }
        }

        // Each cartridge that has newly lost its label may be one of those that are missing.
        List<KeyValuePair<string, ushort>> missing =
            [.. Contents?.Holdings.Where(held => !holdings.ContainsKey(held.Key)) ?? []];
        int explained = Math.Clamp(unlabelled - _alwaysUnlabelled, 0, missing.Count);
        _alwaysUnlabelled = unlabelled - explained;
        _missingOnce = [.. missing.Skip(explained).Select(held => held.Key).Except(_missingOnce)];
        foreach ((string barcode, ushort address) in missing.Where((held, position) => position < explained || _missingOnce.Contains(held.Key)))
        {
            holdings[barcode] = address;
        }

        return holdings;
    }
}
