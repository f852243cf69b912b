namespace ApplianceAgent.Fabric.Snmp;

/// <summary>
/// Has net-snmp read a switch's hosts/HOST.conf in time. By itself, 5.9 reads that file only after it has chosen the
/// version, and never for a host with a port. So a last folder on its search path gets an snmp.conf that includes the
/// file, and holds nothing else.
/// </summary>
internal sealed class HostFile : IDisposable
{
    private const string Variable = "SNMPCONFPATH";

    private readonly DirectoryInfo? _folder;
    private readonly string? _searchPath;

    /// <exception cref="SwitchException">The file is there and cannot be used.</exception>
    public HostFile(string host)
    {
        string usual = Environment.GetEnvironmentVariable(Variable)
            ?? $"/etc/snmp:/usr/local/etc/snmp:/usr/share/snmp:{Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)}/.snmp";
        string withoutPort = host.LastIndexOf(':') is > 0 and int colon ? host[..colon] : host;

        // As in net-snmp, a later file outranks an earlier one.
        List<string> files =
        [
            .. from name in new[] { withoutPort, host }.Distinct()
               from folder in usual.Split(':', StringSplitOptions.RemoveEmptyEntries)
               let file = Path.GetFullPath($"{folder}/hosts/{name}.conf")
               where File.Exists(file)
               select file,
        ];
        if (files.Count == 0)
        {
            return;
        }

        try
        {
            files.ForEach(file => File.OpenHandle(file).Dispose());
            _folder = Directory.CreateTempSubdirectory("appliance-agent.");
            File.WriteAllLines($"{_folder.FullName}/snmp.conf", files.Select(file => $"includeFile {file}"));
            _searchPath = $"{usual}:{_folder.FullName}";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw new SwitchException($"its file of credentials cannot be used: {error.Message}");
        }
    }

    public void AddTo(IDictionary<string, string?> environment)
    {
        if (_searchPath is not null)
        {
            environment[Variable] = _searchPath;
        }
    }

    public void Dispose() => _folder?.Delete(recursive: true);
}
