using System.Runtime.InteropServices;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ApplianceAgent.Agent.Tests;

/// <summary>Data flows one way.</summary>
public sealed class ArchitectureTests
{
    private static readonly string Source = $"{Repository.Root}/src";

    [Fact]
    public void No_folders_use_each_other_in_a_circle()
    {
        Dictionary<(string User, string Used), string> uses = FindUses();
        Assert.Contains(("Hal/Kinds/Md", "Hal/Scanning"), uses.Keys);

        ILookup<string, string> usedBy = uses.Keys.ToLookup(use => use.User, use => use.Used);
        IEnumerable<string> circles =
            from use in uses
            where Reachable(use.Key.Used, usedBy).Contains(use.Key.User)
            select $"{use.Key.User} uses {use.Key.Used}: {use.Value}";
        Assert.False(circles.Any(), string.Join('\n', circles.Order()));
    }

    [Fact]
    public void No_MIB_project_can_reach_the_hardware()
    {
        ILookup<string, string> references = Directory.GetFiles(Source, "*.csproj", SearchOption.AllDirectories)
            .SelectMany(
                ReferencesIn,
                (project, reference) => (Project: Path.GetFileNameWithoutExtension(project), Reference: reference))
            .ToLookup(use => use.Project, use => use.Reference);
        List<string> inProps = [.. Directory.GetFiles(Source, "*.props").Concat(Directory.GetFiles(Repository.Root, "*.props")).SelectMany(ReferencesIn)];
        IEnumerable<string> mibs = Directory.GetDirectories(Source, "Mibs*").Select(folder => Path.GetFileName(folder));

        HashSet<string> reached = [.. mibs.Concat(inProps).SelectMany(project => Reachable(project, references))];
        Assert.Contains("Inventory", reached);
        Assert.Empty(reached.Intersect(["Hal", "Devices", "Simulation"]));
        Assert.Empty(references["Inventory"]);
    }

    private static IEnumerable<string> ReferencesIn(string file) =>
        XDocument.Load(file)
            .Descendants("ProjectReference")
            .Select(item => Path.GetFileNameWithoutExtension(item.Attribute("Include")!.Value));

    private static HashSet<string> Reachable(string start, ILookup<string, string> next)
    {
        HashSet<string> reached = [start];
        Stack<string> open = new(reached);
        while (open.TryPop(out string? current))
        {
            next[current].Where(reached.Add).ToList().ForEach(open.Push);
        }

        return reached;
    }

    /// <summary>Each pair of folders in which the first names a type of the second, with the types.</summary>
    private static Dictionary<(string, string), string> FindUses()
    {
        List<SyntaxTree> trees =
        [
            .. from file in Directory.GetFiles(Source, "*.cs", SearchOption.AllDirectories)
               where !file.Contains("/obj/", StringComparison.Ordinal)
               select CSharpSyntaxTree.ParseText(File.ReadAllText(file), new CSharpParseOptions(LanguageVersion.Preview), file),
        ];
        SyntaxTree implicitUsings = CSharpSyntaxTree.ParseText(
            "global using System; global using System.Linq; global using System.Collections.Generic;", (CSharpParseOptions)trees[0].Options);
        IEnumerable<MetadataReference> platform = Directory.GetFiles(
            RuntimeEnvironment.GetRuntimeDirectory(), "System*.dll")
            .Select(file => MetadataReference.CreateFromFile(file));
        var compilation = CSharpCompilation.Create("all", [.. trees, implicitUsings], platform);
        ILookup<string, string> foldersByType = trees
            .SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>())
            .ToLookup(type => type.Identifier.Text, type => FolderOf(type.SyntaxTree));

        var uses =
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            let folder = FolderOf(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where foldersByType[name.Identifier.Text].Any(home => home != folder)
            let type = model.GetSymbolInfo(name).Symbol as INamedTypeSymbol
            where type?.Locations[0].SourceTree is { } home && FolderOf(home) != folder
            group type!.Name by (folder, FolderOf(type.Locations[0].SourceTree!));
        return uses.ToDictionary(use => use.Key, use => string.Join(", ", use.Distinct()));
    }

    private static string FolderOf(SyntaxTree tree) =>
        Path.GetRelativePath(Source, Path.GetDirectoryName(tree.FilePath)!);
}
