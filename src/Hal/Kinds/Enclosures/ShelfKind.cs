using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

/// <summary>SES enclosures: the probes of all their paths, and which of them show one shelf.</summary>
internal sealed class ShelfKind(PollContext context) : Kind
{
    private readonly FlapDamper _damper = new(context);
    private readonly ShelfKeys _keys = new();

    // The kernel removes a module whose cable is pulled.
    private readonly VanishedMemory<(string, ScsiAddress), ShelfPath> _lostPaths =
        new(context.Time, path => (path.ShelfKey, path.Address), path => path.ShelfKey);

    private Dictionary<PathProbe, ShelfProbe> _probes = [];
    private List<Route> _routes = [];
    private HashSet<string> _disks = [];
    private ScsiView? _disksOf;
    private Dictionary<string, IReadOnlyList<Part>> _parts = [];

    private IEnumerable<Route> AwaitedRoutes =>
        _routes.Where(route => route.Probe.View is null && route.Contact.State == HealthState.Pending);

    public override IEnumerable<Action?> PrepareVisits(ScsiView scsi)
    {
        _routes = [.. FindRoutes(scsi)];
        _probes = _routes.ToDictionary(route => route.Path, route => route.Probe);

        if (scsi != _disksOf)
        {
            NoteDisks(scsi);
        }

        HandOutLocateOrders(scsi);
        return _routes.Select(route => route.Probe.Prepare(route.Unit, [route.Path]));
    }

    public override KindReport Report(ScsiView scsi)
    {
        List<IGrouping<string, Route>> groups = [.. Group(scsi)];
        IEnumerable<ShelfPath> paths = groups.SelectMany(
            routes => routes, (routes, route) => new ShelfPath(routes.Key, route.Path.Device.Address));
        List<ShelfPath> lost = _lostPaths.Update(paths, path => groups.Exists(routes => routes.Key == path.ShelfKey));

        Dictionary<string, Health> findings = [];
        foreach (Route route in _routes.Where(route => route.Probe.View is null && route.Unit.Health.IsWorking))
        {
            findings[route.Unit.Key] = route.Contact;
        }

        _damper.BeginRound();
        List<Shelf> shelves = [];
        Dictionary<string, IReadOnlyList<Part>> parts = [];
        foreach (IGrouping<string, Route> routes in groups)
        {
            Shelf merged = Merge(routes, removedPaths: lost.Count(path => path.ShelfKey == routes.Key));
            Shelf shelf = merged with { Parts = _damper.Damp(merged.Key, merged.Parts) };
            shelves.Add(shelf);
            parts[merged.Key] = merged.Parts;

            // A unit's paths are judged with the unit, and another module's are not its own.
            Health finding = RollUps.OfShelf(shelf.Health.IsWorking ? shelf with { Health = Health.Ok } : shelf);
            foreach (Route route in routes)
            {
                findings[route.Unit.Key] = finding;
            }
        }

        _parts = parts;
        IEnumerable<LogicalUnit> judged = scsi.Units.Where(unit => findings.ContainsKey(unit.Key));
        return new KindReport(shelves)
        {
            UnitVerdicts = [.. judged.Select(unit => (unit.Key, Health.Worst(unit.Health, findings[unit.Key])))],
            IsUnsettled = AwaitedRoutes.Any(),
        };
    }

    /// <summary>A shelf whose status was never read is not known to be well.</summary>
    private static Sight SightOf(Route route)
    {
        ShelfView view = route.View!;
        Health contact = route.Contact;
        return new Sight(view, view.ReadAt is null && contact.IsWorking ? Health.Unknown(contact.Reason) : contact);
    }

    private static DeviceIdentity IdentityOf(IEnumerable<Route> routes, ShelfView view)
    {
        DeviceIdentity unit = routes.First().Unit.Identity;
        SubEnclosure primary = view.Configuration.SubEnclosures[0];

        // Modules that give serial numbers or names of their own do not give the shelf's.
        string? serial = routes.All(route => route.Unit.Identity.Serial == unit.Serial) ? unit.Serial : null;
        List<Designator> deviceNames =
        [
            .. from name in unit.Designators
               where name.Association == Association.TargetDevice
               where routes.All(route => route.Unit.Identity.Designators.Contains(name))
               select name,
        ];
        return new DeviceIdentity(
            DeviceType.Enclosure,
            primary.Vendor ?? unit.Vendor,
            primary.Product ?? unit.Product,
            primary.Revision ?? unit.Revision,
            serial,
            deviceNames);
    }

    /// <summary>When disks have come or gone, the bays are read at once.</summary>
    private void NoteDisks(ScsiView scsi)
    {
        HashSet<string> disks = [.. scsi.Units.Where(unit => unit.Identity.IsDisk).Select(unit => unit.Key)];
        if (!disks.SetEquals(_disks))
        {
            _routes.ForEach(route => route.Probe.Hurry());
        }

        _disks = disks;
        _disksOf = scsi;
    }

    private IEnumerable<IGrouping<string, Route>> Group(ScsiView scsi)
    {
        // A probe may change its view at any time, so each route takes the one that it has now.
        List<Route> seen =
            [.. _routes.Select(route => route with { View = route.Probe.View }).Where(route => route.View is not null)];
        Dictionary<ShelfProbe, string> keys = _keys.Assign(seen.ConvertAll(ModuleOf), scsi);
        return seen.GroupBy(route => keys[route.Probe]);

        static ShelfModule ModuleOf(Route route) =>
            new(route.Probe, route.View!, route.Unit.Key, route.Path.Device.Address.Host);
    }

    private bool MayLocate(Route route) => route.Path.IsNamedBy(context.Options.Get(ShelfSettings.Locatable));

    /// <summary>A unit whose INQUIRY data has turned to nonsense is still the enclosure that it was.</summary>
    private IEnumerable<Route> FindRoutes(ScsiView scsi) =>
        from unit in scsi.Units
        where unit.Identity.Type is DeviceType.Enclosure or null
        from path in unit.Paths
        let probe = _probes.GetValueOrDefault(scsi.ProbeOf(path))
        where unit.Identity.Type is not null || probe is not null
        select new Route(unit with { Health = path.Health, Paths = [path] }, scsi.ProbeOf(path), probe ?? new ShelfProbe(context));

    private void HandOutLocateOrders(ScsiView scsi)
    {
        foreach (IGrouping<string, Route> routes in context.Leds.IsBusy ? Group(scsi) : [])
        {
            Route? best = routes.Where(MayLocate).MaxBy(route => route.Contact == Health.Ok);
            if (best is not null && context.Leds.OrderFor(Merge(routes, removedPaths: 0)) is { } order)
            {
                best.Probe.Take(order);
            }
        }
    }

    private Shelf Merge(IGrouping<string, Route> routes, int removedPaths)
    {
        List<Sight> all = [.. routes.Select(SightOf)];
        List<ShelfView> fresh = [.. all.Where(sight => sight.Contact.IsWorking).Select(sight => sight.View)];

        // A path that is about to give its first answer is not lost.
        int paths = all.Count + removedPaths;
        bool hasLostPaths = fresh.Count + AwaitedRoutes.Count() < paths;
        HealthCause cause = removedPaths > 0 ? HealthCause.PathRemoved : HealthCause.PathLost;

        // It has failed only if no path leaves room for doubt.
        Sight leastSure = all.Find(sight => sight.Contact.State != HealthState.Failed) ?? all[0];
        Health contact = fresh.Count == 0
            ? leastSure.Contact
            : Health.DegradedIf(hasLostPaths, $"{paths - fresh.Count} of {paths} paths to it are lost", cause);

        ShelfView view = fresh.FirstOrDefault() ?? all.MaxBy(sight => sight.View.ReadAt)!.View;
        List<Part> parts = fresh.Count == 0
            ? view.Parts.ConvertAll(part => part.Forget(contact.Reason))
            : PartMerger.Merge(fresh, _parts.GetValueOrDefault(routes.Key) ?? []);
        Transport transport = routes.First().Path.Host.Port.Transport;
        Sampling sampling = new(view.ReadAt, context.Options.Interval);
        return new Shelf(
            routes.Key, IdentityOf(routes, view), view.Configuration.LogicalId, transport, contact, parts, sampling)
        {
            MayLocate = routes.Any(MayLocate),
            Hosts = [.. routes.Select(route => route.Path.Device.Address.Host)],
        };
    }

    private sealed record Sight(ShelfView View, Health Contact);

    private sealed record ShelfPath(string ShelfKey, ScsiAddress Address);

    /// <param name="Unit">The enclosure's unit, as if this were its only path.</param>
    private sealed record Route(LogicalUnit Unit, PathProbe Path, ShelfProbe Probe)
    {
        /// <summary>Set once it is grouped into a shelf.</summary>
        public ShelfView? View { get; init; }

        public Health Contact => Probe.Contact(Unit);
    }
}
