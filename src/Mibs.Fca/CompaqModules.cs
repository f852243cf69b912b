namespace ApplianceAgent.Mibs.Fca;

/// <summary>CPQFCA-MIB and CPQSTSYS-MIB, which share their boxes.</summary>
public sealed class CompaqModules
{
    public CompaqModules(ModuleContext context, CompaqOptions options)
    {
        SharedRows<StorageRows> rows = new(new StorageRowBuilder(context.Indexes, options).Build);
        Fca = new FcaModule(context, options, rows);
        StorageSystem = new StorageSystemModule(context, options, rows);
    }

    public IMibModule Fca { get; }

    public IMibModule StorageSystem { get; }
}
