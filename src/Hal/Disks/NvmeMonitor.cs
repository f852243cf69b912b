using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Disks;

/// <summary>The drives in /sys/class/nvme. The controllers of a dual-port drive give one serial number, and are one drive.</summary>
internal sealed partial class NvmeMonitor(PollContext context, Attributes root)
{
    private Dictionary<string, BackgroundReading<Answer>> _logs = [];
    private List<Controller> _controllers = [];

    public List<Action> Prepare()
    {
        _controllers =
        [
            .. root["sys/class/nvme"].Numbered("nvme").Select(entry => ReadController(entry.Entry))
                .Where(controller => controller.State is not ("new" or "deleting" or "deleting (no IO)") && controller.Files.Text("cntrltype") != "discovery")
                .Where(IsServed),
        ];
        _logs = _controllers.ToDictionary(
            controller => controller.LogKey,
            controller => _logs.GetValueOrDefault(controller.LogKey) ?? new(context, () => Ask(controller.Files.Name), () => context.Options.DiskInterval));
        return [.. _controllers.Where(MayBeAsked).Select(controller => _logs[controller.LogKey].Prepare()).OfType<Action>()];
    }

    public List<Disk> Read() => [.. _controllers.GroupBy(controller => controller.Key).Select(Describe)];

    private static Controller ReadController(Attributes files) =>
        new(files, new DeviceIdentity(DeviceType.Disk, null, files.Text("model"), files.Text("firmware_rev"), files.Text("serial"), []), files.Text("state"));

    /// <summary>With the kernel's own multipathing, namespace nvme0n1 shows under controller 1 as nvme0c1n1.</summary>
    [GeneratedRegex(@"^(nvme\d+)(?:c\d+)?(n\d+)$")]
    private static partial Regex NamespaceName();

    private bool IsNamedBy(DevicePatterns patterns, Controller controller) => !patterns.IsEmpty && context.Selector.Matches(patterns, controller.Names);

    private bool IsServed(Controller controller)
    {
        // Both are asked of every device, so that a pattern which matches none can be told.
        _ = IsNamedBy(context.Options.InquiryOnly, controller);
        return !IsNamedBy(context.Options.Excluded, controller);
    }

    private bool MayBeAsked(Controller controller) => controller.State is null or "live"
        && controller.Files.Text("device/power/runtime_status") is not ("suspended" or "suspending")
        && !IsNamedBy(context.Options.InquiryOnly, controller);

    private Answer Ask(string controller)
    {
        PeripheralReply reply = context.Peripherals.Ask(new NvmeHealthRequest(controller));
        return new Answer(reply.Data is null ? null : NvmeHealthLog.Decode(reply.Data), reply.Trouble ?? "its health log is short or malformed");
    }

    private (Health Health, DiskReadings Readings, long? ReadAt) Judge(Controller controller)
    {
        BackgroundReading<Answer> log = _logs[controller.LogKey];
        Health? trouble = controller.State switch
        {
            "dead" => new Health(HealthState.Failed, "the kernel has given it up", HealthCause.NoContact),
            not (null or "live") => Health.Unknown($"the kernel has it in state '{controller.State}'"),
            _ when log.IsStale => Health.Unknown("it does not answer"),
            _ when log.Last is { Readings: null } failed => Health.Unknown(failed.Trouble),
            _ when log.IsAwaited && MayBeAsked(controller) => new Health(HealthState.Pending, "it is being read for the first time"),
            _ => null,
        };
        DiskReadings readings = (trouble is null ? log.Last?.Readings : null) ?? new DiskReadings { Rpm = 0, CanPredict = true };
        return (trouble ?? readings.Finding, readings, log.ReadAt);
    }

    private Disk Describe(IGrouping<string, Controller> controllers)
    {
        List<(Health Health, DiskReadings Readings, long? ReadAt)> views = [.. controllers.Select(Judge).OrderByDescending(view => view.Readings.PredictsFailure is not null)];
        Health lost = Health.DegradedIf(views[0].Health.IsWorking && controllers.Any(controller => controller.State is not (null or "live")), "one of its ports is lost");
        var namespaces = controllers.SelectMany(controller => controller.Namespaces).DistinctBy(found => found.Node).ToList();
        ulong sectors = namespaces.Aggregate(0ul, (sum, found) => sum + (found.Files.Number("size") ?? 0));
        Sampling sampling = new(views[0].ReadAt, TimeSpan.FromTicks(Math.Max(context.Options.DiskInterval.Ticks, context.Options.Interval.Ticks)));
        return new Disk(
            controllers.Key, controllers.First().Identity, DiskBus.Nvme, Health.Worst(views[0].Health, lost), views[0].Readings, [.. namespaces.Select(found => found.Node)], sampling)
        {
            Bytes = sectors > 0 ? sectors * SysfsDevice.SectorBytes : null,
        };
    }

    private sealed record Answer(DiskReadings? Readings, string Trouble);

    private sealed record Controller(Attributes Files, DeviceIdentity Identity, string? State)
    {
        /// <summary>Stored with indexes.</summary>
        public string Key => Identity.Serial is null ? $"nvme at {Files.Text("address") ?? Files.Name}" : $"nvme model {Identity.Model} serial {Identity.Serial}";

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
