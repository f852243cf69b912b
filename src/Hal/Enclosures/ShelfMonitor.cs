using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Enclosures;

/// <summary>The probes of all enclosures' paths, and which of them show one shelf.</summary>
internal sealed class ShelfMonitor(PollContext context, LocateLeds leds)
{
    // The kernel removes a module whose cable is pulled. As for a unit's paths, a day means that it was meant.
    private static readonly TimeSpan PathMemory = TimeSpan.FromDays(1);

    private readonly FlapDamper _damper = new(context);
    private Dictionary<PathProbe, ShelfProbe> _probes = [];
    private Dictionary<string, (int Paths, long At)> _mostPaths = [];
    private List<Route> _routes = [];

    /// <summary>Whether a shelf is being read for the first time.</summary>
    public bool IsAwaited => _routes.Exists(route => route.Probe.View is null && route.Contact.State == HealthState.Pending);

    /// <param name="hurry">Whether disks have come or gone, so that the bays should be read at once.</param>
    public List<Action> Prepare(List<LogicalUnit> units, Dictionary<ScsiAddress, PathProbe> paths, bool hurry)
    {
        _routes =
        [
            .. from unit in units
               from path in unit.Paths
               let probe = _probes.GetValueOrDefault(paths[path.Address])
               where unit.Identity.Type == DeviceType.Enclosure || (unit.Identity.Type is null && probe is not null)
               select new Route(unit with { Health = path.Health, Paths = [path] }, paths[path.Address], probe ?? new ShelfProbe(context)),
        ];
        _probes = _routes.ToDictionary(route => route.Path, route => route.Probe);
        if (hurry)
        {
            _routes.ForEach(route => route.Probe.Hurry());
        }

        foreach (IGrouping<string, Route> shelf in leds.IsBusy ? Group() : [])
        {
            if (shelf.Where(MayLocate).MaxBy(route => route.Contact == Health.Ok) is { } route && leds.OrderFor(Merge(shelf)) is { } order)
            {
                route.Probe.Take(order);
            }
        }

        return [.. _routes.Select(route => route.Probe.Prepare(route.Unit, [route.Path])).OfType<Action>()];
    }

    /// <summary>The shelves, and what is known against each enclosure's unit.</summary>
    public (List<Shelf> Shelves, Dictionary<string, Health> Findings) Read()
    {
        _damper.BeginRound();
        List<(Shelf Shelf, IGrouping<string, Route> Routes)> shelves =
            [.. from routes in Group() let shelf = Merge(routes) select (shelf with { Parts = _damper.Damp(shelf.Key, shelf.Parts) }, routes)];
        _mostPaths = shelves.ToDictionary(shelf => shelf.Shelf.Key, shelf => MostPaths(shelf.Routes));

        Dictionary<string, Health> findings = [];
        foreach (Route route in _routes.Where(route => route.Probe.View is null && route.Unit.Health.IsWorking))
        {
            findings[route.Unit.Key] = route.Contact;
        }

        foreach ((Shelf shelf, IGrouping<string, Route> routes) in shelves)
        {
            foreach (Route route in routes)
            {
                // A unit's paths are judged with the unit, and another module's are not its own.
                findings[route.Unit.Key] = (shelf.Contact.IsWorking ? shelf with { Contact = Health.Ok } : shelf).Health;
            }
        }

        return (shelves.ConvertAll(shelf => shelf.Shelf), findings);
    }

    /// <summary>A locally assigned identifier need not be unique: every AHCI controller's has the same.</summary>
    private static string KeyOf(Route route) => route.Probe.View?.Configuration.LogicalId is { Octets.Span: not [>= 0x30 and <= 0x3F, ..] } id
        ? $"shelf {id}"
        : $"shelf of {route.Unit.Key}";

    /// <summary>Each module may be unable to see the other's parts, so what either knows counts.</summary>
    private static Part MergePart(IEnumerable<Part> views)
    {
        Part best = views.MaxBy(part => (part.Health.State == HealthState.Failed, part.Health.IsFault, part.Health.IsWorking, part.Health.State != HealthState.Unknown))!;
        return views.FirstOrDefault(part => part.Addresses is not null) is { } detailed
            ? best with { Number = detailed.Number, Addresses = [.. views.SelectMany(part => part.Addresses ?? [])] }
            : best;
    }

    private IEnumerable<IGrouping<string, Route>> Group() => _routes.Where(route => route.Probe.View is not null).GroupBy(KeyOf);

    private bool MayLocate(Route route) => route.Path.IsNamedBy(context.Options.Locatable);

    private (int Paths, long At) MostPaths(IGrouping<string, Route> routes) =>
        _mostPaths.TryGetValue(routes.Key, out (int Paths, long At) before) && before.Paths > routes.Count() && context.Time.GetElapsedTime(before.At) < PathMemory
            ? before
            : (routes.Count(), context.Now);

    private Shelf Merge(IGrouping<string, Route> routes)
    {
        List<(ShelfView View, Health Contact)> all = [.. routes.Select(route => (View: route.Probe.View!, route.Contact))
            .Select(seen => seen.View.ReadAt is null && seen.Contact.IsWorking ? (seen.View, Health.Unknown(seen.Contact.Reason)) : seen)];
        List<ShelfView> fresh = [.. all.Where(seen => seen.Contact.IsWorking).Select(seen => seen.View)];

        // A path that is about to give its first answer is not lost.
        int awaited = _routes.Count(route => route.Probe.View is null && route.Contact.State == HealthState.Pending), paths = MostPaths(routes).Paths;
        Health contact = fresh.Count == 0 ? all.MinBy(seen => seen.Contact.State == HealthState.Failed).Contact
            : Health.DegradedIf(fresh.Count + awaited < paths, $"{paths - fresh.Count} of {paths} paths to it are lost");
        ShelfView view = fresh.FirstOrDefault() ?? all.MaxBy(seen => seen.View.ReadAt).View;
        List<Part> parts = fresh.Count == 0
            ? view.Parts.ConvertAll(part => part.Forget(contact.Reason))
            : [.. fresh.SelectMany(seen => seen.Parts).GroupBy(part => part.Key).Select(MergePart)];

        // Modules that give serial numbers of their own do not give the shelf's.
        (DeviceIdentity unit, SubEnclosure primary) = (routes.First().Unit.Identity, view.Configuration.SubEnclosures[0]);
        string? serial = routes.All(route => route.Unit.Identity.Serial == unit.Serial) ? unit.Serial : null;
        DeviceIdentity identity = new(DeviceType.Enclosure, primary.Vendor ?? unit.Vendor, primary.Product ?? unit.Product, primary.Revision ?? unit.Revision, serial, []);
        Transport transport = routes.First().Path.Host.Port.Transport;
        return new Shelf(routes.Key, identity, view.Configuration.LogicalId, transport, contact, parts, new Sampling(view.ReadAt, context.Options.Interval))
        {
            MayLocate = routes.Any(MayLocate),
        };
    }

    /// <param name="Unit">The enclosure's unit, as if this were its only path.</param>
    private sealed record Route(LogicalUnit Unit, PathProbe Path, ShelfProbe Probe)
    {
        public Health Contact => Probe.Contact(Unit);
    }
}
