namespace ApplianceAgent.Tests.Support;

internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("aa-test").FullName;

    public string this[string name] => $"{Root}/{name}";

    /// <summary>Replaces a file in one step, so that a reader never sees half of it.</summary>
    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[".draft"], text);
        File.Move(this[".draft"], this[name], overwrite: true);
        return this[name];
    }

    public void Link(string name, string target)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.CreateSymbolicLink(this[name], target);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
