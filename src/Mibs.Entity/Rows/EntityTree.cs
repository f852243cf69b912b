using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using Class = ApplianceAgent.Mibs.Entity.EntityMib.EntPhysicalClassValue;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>Makes the containment tree of one inventory. The keys here are stored with the indexes.</summary>
/// <param name="rows">It has the last tree's rows, which are used again where they are as they were.</param>
internal sealed class EntityTree(IndexStore indexes, EntityRows rows)
{
    public const string Scope = "entity", MachineKey = "machine";
    private const int NoPosition = -1, MaxSensorValue = 1_000_000_000;

    private readonly Dictionary<(string Shelf, string Bay), EntityRow> _bays = new(rows.BayCount);

    public List<EntityRow> Build(Inventory inventory, string hostName)
    {
        rows.Begin();

        // Only a stack may hold a chassis.
        EntityRow stack = Add(Row("stack", null, Class.Stack, NoPosition, $"{hostName} storage", Health.Ok));
        EntityRow machine = AddMachine(inventory, stack, hostName);
        foreach (Shelf shelf in inventory.Storage.Shelves)
        {
            AddShelf(shelf, stack);
        }

        List<EntityRow> disks = AddDisks(inventory.Storage, machine);
        var libraries = inventory.Libraries.ToDictionary(
            library => library.Changer.Key,
            library => AddUnit(library.Changer, stack, Class.Chassis, NoPosition, "tape library"));
        foreach (TapeDrive drive in inventory.Drives)
        {
            EntityRow row = AddUnit(
                drive.Unit,
                drive.Bay is { } bay ? libraries[bay.LibraryKey] : machine,
                Class.StorageDrive,
                drive.Bay?.Element.Number ?? NoPosition,
                "tape drive");
            AddReading(
                row,
                "temperature",
                1,
                new Reading(Quantity.Celsius, drive.Readings.Temperature?.Celsius),
                drive.Sampling,
                drive.Readings.Temperature?.Finding ?? Health.Ok);
        }

        // These come last, so that on a new machine all others get the indexes that version 1 gives them.
        foreach ((EntityRow row, Disk disk) in disks.Zip(inventory.Storage.Disks))
        {
            AddSectorCounts(row, disk);
        }

        return rows.End(bayCount: _bays.Count);
    }

    private static string Describe(Disk disk) => string.Join(", ", new[]
    {
        $"{disk.Identity.Model} {disk.Bus switch { DiskBus.Sas => "SAS", DiskBus.Sata => "SATA", DiskBus.Nvme => "NVMe", _ => "SCSI" }} disk".TrimStart(),
        disk.Bytes switch { null => null, >= 1_000_000_000 => $"{disk.Bytes / 1_000_000_000} GB", _ => $"{disk.Bytes / 1_000_000} MB" },
        disk.Readings.Rpm switch { null => null, 0 => "solid state", int rpm => $"{rpm} rpm" },
        disk.Readings.LinkGigabits is { } rate ? $"{rate} Gbit/s" : null,
    }.OfType<string>());

    /// <summary>The keys of the disks that are spares and nothing else.</summary>
    private static HashSet<string> SparesOf(Storage storage)
    {
        IEnumerable<PoolMember> members = storage.Arrays.SelectMany(array => array.Devices);
        HashSet<string> spares = [.. DisksOf(members.Where(member => member.Role == MemberRole.Spare))];
        spares.ExceptWith(DisksOf(members.Where(member => member.Role != MemberRole.Spare)));
        return spares;

        static IEnumerable<string> DisksOf(IEnumerable<PoolMember> members) => members.SelectMany(each => each.Disks);
    }

    private static Class ClassOf(PartKind kind) => kind switch
    {
        PartKind.Bay => Class.Container,
        PartKind.PowerSupply or PartKind.Ups => Class.PowerSupply,
        PartKind.Fan => Class.Fan,
        PartKind.Sensor => Class.Sensor,
        PartKind.IoModule => Class.Module,
        PartKind.Connector => Class.Port,
        _ => Class.Other,
    };

    private EntityRow Row(string key, EntityRow? parent, Class kind, int position, string name, Health health) =>
        new(indexes.IndexOf(Scope, key), parent, kind, position, rows.TakeName(name), health) { Key = key };

    private EntityRow Add(EntityRow row) => rows.Add(row);

    private EntityRow AddMachine(Inventory inventory, EntityRow stack, string hostName)
    {
        Board board = inventory.Board;
        EntityRow machine = Add(Row(MachineKey, stack, Class.Chassis, NoPosition, hostName, Health.Ok) with
        {
            Key = board.Key,
            Description = $"{board.Identity.Model} storage controller".TrimStart(),
            Identity = board.Identity,
            Machine = new MachineDetails(board.HardwareRevision, inventory.KernelRelease, board.Uuid),
        });
        AddParts(board, board.Parts, machine, "", board.Sampling);
        if (board.Ups is { } ups)
        {
            EntityRow row = Add(Row("ups", machine, Class.PowerSupply, NoPosition, "UPS", ups.Health) with { Description = DeviceText.Printable($"UPS on {ups.Port}") });
            AddParts(ups, ups.Sensors, row, "UPS ", ups.Sampling);
        }

        return machine;
    }

    private void AddShelf(Shelf shelf, EntityRow stack)
    {
        EntityRow chassis = Add(Row(shelf.Key, stack, Class.Chassis, NoPosition, shelf.Name, shelf.Health) with
        {
            Description = $"{shelf.Identity.Model} shelf".TrimStart(),
            Identity = shelf.Identity,
        });
        foreach (IGrouping<SubEnclosure?, Part> parts in shelf.Parts.GroupBy(part => part.Within))
        {
            EntityRow parent = parts.Key is not { } sub ? chassis : Add(Row($"{chassis.Index} {sub.Name}", chassis, Class.Module, sub.Number, $"{shelf.Name} {sub.Name}", Health.Ok) with
            {
                Identity = new DeviceIdentity(null, sub.Vendor, sub.Product, sub.Revision, null, []),
            });
            foreach ((Part part, EntityRow row) in AddParts(shelf, parts, parent, $"{parent.Name} ", shelf.Sampling))
            {
                _bays[(shelf.Key, part.Key)] = row;
            }
        }
    }

    /// <summary>Returns the bays. What is not installed has no entity, but an empty bay is still a bay.</summary>
    private List<(Part Part, EntityRow Row)> AddParts(
        Component owner, IEnumerable<Part> parts, EntityRow parent, string prefix, Sampling sampling)
    {
        List<(Part, EntityRow)> bays = [];
        Dictionary<Class, int> counts = [];
        foreach (Part part in parts)
        {
            Class kind = ClassOf(part.Kind);
            int position = counts[kind] = counts.GetValueOrDefault(kind) + 1;
            if (!part.IsInstalled && part.Kind != PartKind.Bay)
            {
                continue;
            }

            if (part.Kind == PartKind.Bay)
            {
                bays.Add((part, AddBay(owner, part, parent, prefix, sampling)));
            }
            else
            {
                AddPart(owner, part, parent, position, prefix, sampling);
            }
        }

        return bays;
    }

    private EntityRow AddBay(Component owner, Part bay, EntityRow parent, string prefix, Sampling sampling)
    {
        if (bay.Reading is null && rows.AddAgain(bay, parent) is { } same)
        {
            return same;
        }

        int first = rows.Count;
        EntityRow row = AddPart(owner, bay, parent, bay.Number, prefix, sampling);
        rows.Remember(bay, first);
        return row;
    }

    private EntityRow AddPart(
        Component owner, Part part, EntityRow parent, int position, string prefix, Sampling sampling)
    {
        Class kind = ClassOf(part.Kind);
        Health health = part.IsInstalled ? part.Health : Health.Ok;
        EntityRow row = Row($"{parent.Index} {part.Key}", parent, kind, position, prefix + part.Name, health);
        row = Add(row with
        {
            Key = InstalledPart.KeyOf(owner, part),
            Reading = kind == Class.Sensor ? part.Reading : null,
            Sampling = kind == Class.Sensor ? sampling : default,
            IsEmptyBay = kind != Class.Sensor && !part.IsInstalled,
        });
        if (kind != Class.Sensor && part.Reading is { } reading)
        {
            AddSensor(row, part.Kind == PartKind.Door ? "open" : "speed", 1, reading, sampling, Health.Ok);
        }

        return row;
    }

    private List<EntityRow> AddDisks(Storage storage, EntityRow machine)
    {
        HashSet<string> spares = SparesOf(storage);
        List<EntityRow> disks = new(storage.Disks.Count);
        foreach (Disk disk in storage.Disks)
        {
            EntityRow parent = disk.Bay is { } bay ? _bays[bay.Id] : machine;
            bool isSpare = spares.Contains(disk.Key);
            disks.Add(rows.AddAgain(disk, parent, isSpare) ?? AddDisk(disk, parent, isSpare));
        }

        return disks;
    }

    private EntityRow AddDisk(Disk disk, EntityRow parent, bool isSpare)
    {
        int first = rows.Count;
        int position = disk.Bay is null ? NoPosition : 1;
        string name = $"disk {disk.Identity.Serial ?? disk.Identity.Name?.ToString() ?? disk.Place}";
        EntityRow row = Add(Row(disk.Key, parent, Class.StorageDrive, position, name, disk.Health) with
        {
            Description = SharedText.Of(Describe(disk)),
            Identity = disk.Identity,
            IsSpare = isSpare,
        });
        AddSensors(row, disk);
        rows.Remember(disk, first);
        return row;
    }

    private void AddSensors(EntityRow row, Disk disk)
    {
        DiskReadings read = disk.Readings;
        Add("temperature", 1, new Reading(Quantity.Celsius, read.Temperature?.Celsius), HealthCause.Overheating);
        Add("wear", 2, new Reading(Quantity.Percent, read.WearPercent), HealthCause.WornOut);

        void Add(string name, int position, Reading reading, HealthCause risk) =>
            AddReading(row, name, position, reading, disk.Sampling, disk.RiskOf(risk));
    }

    private void AddSectorCounts(EntityRow row, Disk disk)
    {
        Add("pending sectors", 3, disk.Readings.PendingSectors);
        Add("uncorrectable sectors", 4, disk.Readings.UncorrectableSectors);

        // Nearly every disk has none in all its life, and needs no sensor to say so.
        void Add(string name, int position, ulong? count)
        {
            if (count > 0 || HasHadSensor(row, name))
            {
                Reading reading = new(Quantity.Sectors, count <= MaxSensorValue ? count : null);
                Health health = count > 0 ? disk.RiskOf(HealthCause.BadSectors) : Health.Ok;
                AddSensor(row, name, position, reading, disk.Sampling, health);
            }
        }
    }

    private EntityRow AddUnit(LogicalUnit unit, EntityRow parent, Class kind, int position, string noun) =>
        Add(Row(unit.Key, parent, kind, position, $"{noun} {unit.Identity.Serial ?? $"{unit.Paths[0].Address}"}", unit.Health) with
        {
            Description = $"{unit.Identity.Model} {noun}".TrimStart(),
            Identity = unit.Identity,
        });

    /// <summary>A device has a sensor once it has given a reading, and keeps it while it gives none.</summary>
    private void AddReading(
        EntityRow device, string name, int position, Reading reading, Sampling sampling, Health health)
    {
        if (reading.Value is not null || HasHadSensor(device, name))
        {
            AddSensor(device, name, position, reading, sampling, health);
        }
    }

    private bool HasHadSensor(EntityRow owner, string name) => indexes.Find(Scope, $"{owner.Index} {name}") is not null;

    private void AddSensor(
        EntityRow owner, string name, int position, Reading reading, Sampling sampling, Health health)
    {
        string key = $"{owner.Index} {name}";
        Health known = reading.Value is null ? default : health;
        EntityRow row = Row(key, owner, Class.Sensor, position, $"{owner.Name} {name}", known);
        Add(row with { Reading = reading, Sampling = sampling });
    }
}
