using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>The rows of every table, for one inventory.</summary>
internal sealed class RowBuilder
{
    private const string ChangerScope = "sml.changer", LocationScope = "sml.location";

    private readonly IndexStore _indexes;
    private readonly Dictionary<Cartridge, MediumFacts> _kinds = [];

    /// <param name="earlier">
    /// The last inventory's rows. Those of a library in which nothing has moved are used again.
    /// </param>
    public RowBuilder(Inventory inventory, IndexStore indexes, RowBuilder? earlier)
    {
        _indexes = indexes;
        Locations = new(earlier?.Locations.Count ?? 0);
        Changers = [.. inventory.Libraries.Select(library => earlier?.PassOn(library, this) ?? AddLibrary(library))];
        Drives = [.. inventory.Drives.Select(AddDrive)];
    }

    public List<ChangerRow> Changers { get; }

    public List<DriveRow> Drives { get; }

    public List<LocationRow> Locations { get; }

    public List<PortRow> Ports { get; } = [];

    /// <summary>False if there are libraries and nothing is known of what is in any.</summary>
    public bool KnowsContents =>
        Changers.Count == 0 || Changers.Exists(changer => changer.Library.Contents is not null);

    private static string PlaceOf(Element element) => element.Type switch
    {
        ElementType.Slot => "slot",
        ElementType.ImportExport => "import/export slot",
        ElementType.DriveBay => "drive",
        _ => "robot",
    } + $" {element.Number}";

    private static bool HaveSameRows(TapeLibrary one, TapeLibrary other) =>
        one.Key == other.Key
        && one.Changer.Identity == other.Changer.Identity
        && one.Contents == other.Contents
        && one.AreContentsCurrent == other.AreContentsCurrent
        && one.TakesLto == other.TakesLto;

    private ChangerRow? PassOn(TapeLibrary library, RowBuilder heir)
    {
        uint? index = _indexes.Find(ChangerScope, library.Changer.Key);
        if (Changers.Find(row => row.Index == index) is not { } same || !HaveSameRows(same.Library, library))
        {
            return null;
        }

        heir.Locations.AddRange(Locations.Where(location => location.Changer == same.Index));
        heir.Ports.AddRange(Ports.Where(port => port.Location.Changer == same.Index));
        return new ChangerRow(same.Index, same.SharedIndex, library, same.Locations);
    }

    private ChangerRow AddLibrary(TapeLibrary library)
    {
        uint index = _indexes.IndexOf(ChangerScope, library.Changer.Key);
        IReadOnlyList<Element> elements = library.Contents?.Elements ?? [];
        var locations = elements.ToDictionary(
            element => element.Address,
            element => _indexes.IndexOf(LocationScope, $"changer {index} element {element.Address}"));
        ChangerRow changer = new(index, _indexes.IndexOf("sml.device", library.Changer.Key), library, locations);

        foreach (Element element in elements)
        {
            Element? source = element is { Type: not ElementType.Slot, Source: { } address }
                ? elements.FirstOrDefault(other => other.Address == address)
                : null;
            string place = PlaceOf(element);
            string coordinates = source is null ? place : $"{place}, from {PlaceOf(source)}";
            LocationRow location = new(
                locations[element.Address],
                index,
                $"{changer.Id} element {element.Address}",
                coordinates,
                element,
                TakesLto: library.TakesLto || element.Cartridge?.IsLto == true,
                FactsOf(element.Cartridge));
            Locations.Add(location);
            if (element.Type == ElementType.ImportExport)
            {
                uint port = _indexes.IndexOf("sml.port", $"changer {index} element {element.Address}");
                bool? isExtended = library.AreContentsCurrent ? !element.IsAccessible : null;
                Ports.Add(new PortRow(port, location, place, $"{changer.Name} {place}", isExtended));
            }
        }

        return changer;
    }

    private DriveRow AddDrive(TapeDrive drive)
    {
        uint index = _indexes.IndexOf("sml.drive", drive.Unit.Key);
        ChangerRow? changer = Changers.Find(changer => changer.Unit.Key == drive.Bay?.LibraryKey);
        bool standsAlone = drive is { IsInLibrary: false, Readings.HasCartridge: not null };
        uint location = standsAlone
            ? _indexes.IndexOf(LocationScope, $"drive {index}")
            : changer?.Locations[drive.Bay!.Element.Address] ?? 0;
        DriveRow row = new(index, _indexes.IndexOf("sml.device", drive.Unit.Key), drive, location, changer?.Name ?? "");
        if (standsAlone)
        {
            Element element = new(
                ElementType.DriveBay,
                Address: 0,
                Number: 0,
                drive.Readings.Cartridge,
                IsAccessible: null,
                CanStore: true);
            bool takesLto = drive.IsLto || element.Cartridge?.IsLto == true;
            Locations.Add(new LocationRow(
                location, Changer: 0, row.Id, "stand-alone drive", element, takesLto, FactsOf(element.Cartridge)));
        }

        return row;
    }

    private MediumFacts? FactsOf(Cartridge? cartridge) =>
        cartridge is not null && cartridge with { Barcode = null } is var kind
            ? _kinds.GetValueOrDefault(kind) ?? (_kinds[kind] = new MediumFacts(kind))
            : null;
}
