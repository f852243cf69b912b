using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.State;

/// <summary>Stored state cannot be used, and going on without it would give devices other indexes.</summary>
public sealed class StateException(string message) : Exception(message);

/// <summary>What the agent keeps across restarts.</summary>
public sealed class StateDirectory : IDisposable
{
    private const int EWOULDBLOCK = 11;

    private readonly FileStream? _lock;

    private StateDirectory(string? path, bool saves, FileStream? heldLock, WarningLog warnings)
    {
        _lock = heldLock;
        Alarms = FileNamed("alarms.json");
        Losses = FileNamed("losses.json");
        try
        {
            Indexes = new IndexStore(FileNamed("indexes.json"));
            Settings = new StoredSettings(FileNamed("settings.json"));
            Cables = new StoredSettings(FileNamed("cables.json"));
        }
        catch
        {
            heldLock?.Dispose();
            throw;
        }

        StateFile FileNamed(string name) => new(path is null ? null : Path.Join(path, name), saves, warnings);
    }

    public IndexStore Indexes { get; }

    public StoredSettings Settings { get; }

    /// <summary>The switch port at which each FC port was last logged in.</summary>
    public StoredSettings Cables { get; }

    /// <summary>The active alarms, and the clears that snmpd has yet to take.</summary>
    public StateFile Alarms { get; }

    /// <summary>What has vanished and is still missed.</summary>
    public StateFile Losses { get; }

    /// <summary>
    /// Takes the folder for this process alone. One that cannot be written is reported, and used as far as it can be.
    /// </summary>
    /// <exception cref="StateException">
    /// Another agent has it, or its files are unreadable or from a newer version.
    /// </exception>
    public static StateDirectory Own(string path, WarningLog warnings)
    {
        FileStream? heldLock = null;
        try
        {
            // FileShare.None is flock, which the kernel releases however the process ends.
            Directory.CreateDirectory(path);
            heldLock =
                new FileStream(Path.Join(path, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error.HResult == EWOULDBLOCK)
        {
            throw new StateException($"another appliance-agent is already running with the state directory {path}. Stop it, or give this one its own --state-dir");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warnings.Report($"cannot write in the state directory {path}: {error.Message} Make it writable, or name another with --state-dir. "
                + "Until then new indexes are not kept and every SET fails");
        }

        return new StateDirectory(path, saves: true, heldLock, warnings);
    }

    /// <summary>Starts from what the folder holds, or from nothing, and never writes.</summary>
    /// <exception cref="StateException">Its files are unreadable or from a newer version.</exception>
    public static StateDirectory Borrow(string? path, WarningLog warnings) => new(path, saves: false, null, warnings);

    public void Dispose() => _lock?.Dispose();
}
