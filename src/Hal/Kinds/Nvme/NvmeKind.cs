using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Hal.Kinds.Disks;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Hal.Settings;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Nvme;

/// <summary>
/// The drives in /sys/class/nvme. The controllers of a dual-port drive give one serial number, and are one drive.
/// </summary>
internal sealed partial class NvmeKind(PollContext context) : Kind
{
    private Dictionary<string, BackgroundReading<Answer>> _logs = [];
    private List<Controller> _controllers = [];

    private TimeSpan Interval => context.Sparing(DiskSettings.Interval);

    public override IEnumerable<Action?> PrepareVisits(ScsiView scsi)
    {
        IEnumerable<Controller> all = context.Root["sys/class/nvme"].Numbered("nvme")
            .Select(entry => ReadController(entry.Entry));
        _controllers = [.. all.Where(IsDrive).Where(IsServed)];
        _logs = _controllers.ToDictionary(controller => controller.LogKey, LogOf);
        return _controllers.Where(MayBeAsked).Select(controller => _logs[controller.LogKey].Prepare());
    }

    public override KindReport Report(ScsiView scsi) =>
        new([.. _controllers.GroupBy(controller => controller.Key).Select(Describe)]);

    private static Controller ReadController(Attributes files)
    {
        DeviceIdentity identity =
            new(DeviceType.Disk, null, files.Text("model"), files.Text("firmware_rev"), files.Text("serial"), []);
        return new Controller(files, identity, files.Text("state"));
    }

    private static bool IsDrive(Controller controller) =>
        controller.State is not ("new" or "deleting" or "deleting (no IO)")
            && controller.Files.Text("cntrltype") != "discovery";

    /// <summary>With the kernel's own multipathing, namespace nvme0n1 shows under controller 1 as nvme0c1n1.</summary>
    [GeneratedRegex(@"^(nvme\d+)(?:c\d+)?(n\d+)$")]
    private static partial Regex NamespaceName();

    private bool IsNamedBy(DevicePatterns patterns, Controller controller) =>
        !patterns.IsEmpty && context.Selector.Matches(patterns, controller.Names);

    private bool IsServed(Controller controller)
    {
        // Both are asked of every device, so that a pattern which matches none can be told.
        _ = IsNamedBy(context.Options.InquiryOnly, controller);
        return !IsNamedBy(context.Options.Excluded, controller);
    }

    private bool MayBeAsked(Controller controller) => controller.State is null or "live"
        && controller.Files.Text("device/power/runtime_status") is not ("suspended" or "suspending")
        && !IsNamedBy(context.Options.InquiryOnly, controller);

    private BackgroundReading<Answer> LogOf(Controller controller) =>
        _logs.GetValueOrDefault(controller.LogKey) ?? new(context, () => Ask(controller.Files.Name), () => Interval);

    private Answer Ask(string controller)
    {
        PeripheralReply reply = context.Peripherals.Ask(new NvmeHealthRequest(controller));
        DiskReadings? readings = reply.Data is null ? null : NvmeHealthLog.Decode(reply.Data);
        return new Answer(
            readings, Health.Unknown(reply.Trouble ?? "its health log is short or malformed", reply.Cause));
    }

    private View Judge(Controller controller)
    {
        BackgroundReading<Answer> log = _logs[controller.LogKey];
        Health? trouble = controller.State switch
        {
            "dead" => new Health(HealthState.Failed, "the kernel has given it up", HealthCause.NoContact),
            not (null or "live") => Health.Unknown($"the kernel has it in state '{controller.State}'"),
            _ when log.Last is { Readings: null } failed => log.Trouble ?? failed.Trouble,
            _ when log.IsAwaited && MayBeAsked(controller) => Health.FirstReading,
            _ => log.Trouble,
        };
        DiskReadings readings =
            (trouble is null ? log.Last?.Readings : null) ?? new DiskReadings { Rpm = 0, CanPredict = true };
        return new View(trouble ?? readings.Finding, readings, log.ReadAt);
    }

    private Disk Describe(IGrouping<string, Controller> controllers)
    {
        View best = controllers.Select(Judge).MaxBy(view => view.Readings.PredictsFailure is not null)!;
        bool hasLostPort = best.Health.IsWorking
            && controllers.Any(controller => controller.State is not (null or "live"));
        var health =
            Health.Worst(best.Health, Health.DegradedIf(hasLostPort, "one of its ports is lost", HealthCause.PathLost));

        var namespaces = controllers
            .SelectMany(controller => controller.Namespaces)
            .DistinctBy(found => found.Node)
            .ToList();
        List<string> nodes = namespaces.ConvertAll(found => found.Node);
        ulong sectors = namespaces.Aggregate(0ul, (sum, found) => sum + (found.Files.Number("size") ?? 0));
        Sampling sampling = new(best.ReadAt, Interval > context.Options.Interval ? Interval : context.Options.Interval);
        return new Disk(
            controllers.Key, controllers.First().Identity, DiskBus.Nvme, health, best.Readings, nodes, sampling)
        {
            Bytes = sectors > 0 ? sectors * SysfsDevice.SectorBytes : null,
        };
    }

    /// <param name="Trouble">Why there are no readings, if there are none.</param>
    private sealed record Answer(DiskReadings? Readings, Health Trouble);

    /// <summary>A drive as one of its controllers shows it.</summary>
    private sealed record View(Health Health, DiskReadings Readings, long? ReadAt);

    private sealed record Controller(Attributes Files, DeviceIdentity Identity, string? State)
    {
        /// <summary>Stored with indexes.</summary>
        public string Key => Identity.Serial is null
            ? $"nvme at {Files.Text("address") ?? Files.Name}"
            : $"nvme model {Identity.Model} serial {Identity.Serial}";

        public string LogKey => $"{Files.Name} {Identity}";

        public IEnumerable<(string Node, Attributes Files)> Namespaces =>
            from entry in Files.Children let name = NamespaceName().Match(entry.Name) where name.Success select (name.Result("$1$2"), entry);

        public DeviceNames Names => new(Identity.Product)
        {
            Serial = Identity.Serial,
            Nodes = [Files.Name, .. Namespaces.Select(found => found.Node)],
            WorldWideNames = [.. Namespaces.Select(found => ScsiName.FromHex(found.Files.Text("wwid"), 8, 16)?.ToString()).OfType<string>()],
        };
    }
}
