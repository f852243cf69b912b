using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>
/// The 13 traps, from the differences between inventories. What is there at the start is no change, unless it is a
/// fault.
/// </summary>
internal sealed class SmlNotifier(PacedNotifications queue)
{
    private readonly ChangeTracker<uint, Memory> _devices = new();
    private (TrapDriveAlertSummaryValue? Flag, uint Drive) _lastDriveAlert;
    private (TrapChangerAlertSummaryValue? Flag, uint Changer) _lastChangerAlert;
    private TrapPerceivedSeverityValue _lastSeverity = TrapPerceivedSeverityValue.Unknown;
    private (CimOperationalStatus New, CimOperationalStatus Old) _lastChange;

    /// <summary>The objects that traps carry, as the latest carried them.</summary>
    public IEnumerable<MibObject> Objects =>
    [
        TrapDriveAlertSummary.Serve(_lastDriveAlert.Flag),
        TrapAssociationMediaAccessDeviceIndex.Serve(_lastDriveAlert.Drive),
        TrapChangerAlertSummary.Serve(_lastChangerAlert.Flag),
        TrapAssociationChangerDeviceIndex.Serve(_lastChangerAlert.Changer),
        TrapPerceivedSeverity.Serve(_lastSeverity),
        CurrentOperationalStatus.Serve(_lastChange.New),
        OldOperationalStatus.Serve(_lastChange.Old),
    ];

    public void Observe(RowBuilder rows)
    {
        foreach (DeviceRow row in rows.Changers.Concat<DeviceRow>(rows.Drives))
        {
            Memory? known = _devices.Last(row.SharedIndex);
            if (known is null && !_devices.IsFirstRound)
            {
                AddPresence(row, arrived: true);
            }

            Memory memory = known ?? new Memory(row);
            Compare(memory, row);
            _devices.Note(row.SharedIndex, memory);
        }

        foreach ((_, Memory gone) in _devices.EndRound())
        {
            AddPresence(gone.Row, arrived: false);
        }
    }

    private void AddPresence(DeviceRow row, bool arrived)
    {
        if (row is DriveRow drive)
        {
            RowIndex<MediaAccessDeviceEntry> index = MediaAccessDeviceEntry.Index(drive.Index);
            queue.Add(arrived ? DriveAddedTrap(drive.LibraryName, index, drive.Id) : DriveDeletedTrap(drive.LibraryName, index, drive.Id));
        }
        else
        {
            RowIndex<ChangerDeviceEntry> index = ChangerDeviceEntry.Index(row.Index);
            queue.Add(arrived ? LibraryAddedTrap(row.Name) : LibraryDeletedTrap(row.Name));
            queue.Add(arrived ? ChangerAddedTrap(row.Name, index, row.Id) : ChangerDeletedTrap(row.Name, index, row.Id));
        }
    }

    private void Compare(Memory memory, DeviceRow row)
    {
        // Flags that cannot be read just now have not been lowered.
        foreach (TapeAlert alert in row.Alerts?.Except(memory.Alerts) ?? [])
        {
            AddAlert(row, alert);
        }

        memory.Alerts = row.Alerts ?? memory.Alerts;
        if (row is DriveRow drive)
        {
            Track(
                ref memory.Status,
                row.Unit.Health,
                (now, old) => DriveOpStatusChangedTrap(drive.LibraryName, MediaAccessDeviceEntry.Index(row.Index), row.Id, now, old));
        }
        else if (row is ChangerRow changer)
        {
            Track(
                ref memory.Status,
                row.Unit.Health,
                (now, old) => ChangerOpStatusChangedTrap(row.Name, ChangerDeviceEntry.Index(row.Index), row.Id, now, old));
            Track(
                ref memory.LibraryStatus,
                changer.Library.Overall,
                (now, old) => LibraryOpStatusChangedTrap(row.Name, now, old));
            CompareHoldings((ChangerRow)memory.Row, changer);
        }

        memory.Row = row;
    }

    private void Track(
        ref CimOperationalStatus? known,
        Health health,
        Func<CimOperationalStatus, CimOperationalStatus, Notification> trap)
    {
        if (health.State == HealthState.Pending)
        {
            return;
        }

        CimOperationalStatus status = Statuses.Operational(health);
        if (known is null ? status is not (CimOperationalStatus.Ok or CimOperationalStatus.Unknown) : status != known)
        {
            _lastChange = (status, known ?? CimOperationalStatus.Unknown);
            queue.Add(trap(_lastChange.New, _lastChange.Old));
        }

        known = status;
    }

    /// <summary>
    /// A flag that the MIB has no name for gets no alert. It shows in the status, the description and the log.
    /// </summary>
    private void AddAlert(DeviceRow row, TapeAlert alert)
    {
        TrapPerceivedSeverityValue severity = alert.Severity switch
        {
            AlertSeverity.Critical => TrapPerceivedSeverityValue.Critical,
            AlertSeverity.Warning => TrapPerceivedSeverityValue.DegradedWarning,
            _ => TrapPerceivedSeverityValue.Information,
        };
        if (row is DriveRow && (TrapDriveAlertSummaryValue)alert.Flag is var driveFlag && Enum.IsDefined(driveFlag))
        {
            _lastDriveAlert = (driveFlag, row.Index);
            _lastSeverity = severity;
            queue.Add(new Notification(DriveAlert, [TrapDriveAlertSummary.With(driveFlag), TrapAssociationMediaAccessDeviceIndex.With(row.Index), TrapPerceivedSeverity.With(severity)]));
        }
        else if (row is ChangerRow
            && (TrapChangerAlertSummaryValue)alert.Flag is var changerFlag
            && Enum.IsDefined(changerFlag))
        {
            _lastChangerAlert = (changerFlag, row.Index);
            _lastSeverity = severity;
            queue.Add(ChangerAlert(changerFlag, row.Index, severity));
        }
    }

    private void CompareHoldings(ChangerRow before, ChangerRow now)
    {
        if (before.Library.Contents?.Holdings is not { } had
            || now.Library.Contents?.Holdings is not { } has
            || had == has)
        {
            return;
        }

        foreach ((string barcode, ushort address) in had.Where(held => !has.ContainsKey(held.Key)))
        {
            queue.AddRoutine(PhysicalMediaDeletedTrap(StorageMediaLocationEntry.Index(before.Locations.GetValueOrDefault(address)), barcode));
        }

        // A cartridge may always have been there if its element is reported for the first time, or its label is read
        // for the first time.
        HashSet<ushort> unlabelled = [.. before.Library.Contents.Elements.Where(element => element.Cartridge is { Barcode: null }).Select(element => element.Address)];
        unlabelled.UnionWith([.. now.Library.Contents.Elements.Where(element => element.Source is { } source && unlabelled.Contains(source)).Select(element => element.Address)]);
        foreach ((string barcode, ushort address) in has.Where(held => !had.ContainsKey(held.Key) && before.Locations.ContainsKey(held.Value) && !unlabelled.Contains(held.Value)))
        {
            queue.AddRoutine(PhysicalMediaAddedTrap(StorageMediaLocationEntry.Index(now.Locations[address]), barcode));
        }
    }

    private sealed class Memory(DeviceRow row)
    {
        public DeviceRow Row = row;
        public IReadOnlyList<TapeAlert> Alerts = [];
        public CimOperationalStatus? Status;
        public CimOperationalStatus? LibraryStatus;
    }
}
