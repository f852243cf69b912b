using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace ApplianceAgent.Mibs.Generator;

/// <summary>Fills each class marked [MibModule("NAME")] from the files in mibs/.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class MibGenerator : IIncrementalGenerator
{
    private static readonly DiagnosticDescriptor BadModule = new(
        "MIB001",
        "A MIB module cannot be compiled",
        "{0}: {1}",
        "MIB",
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<ImmutableArray<(string Path, string Text)>> files = context.AdditionalTextsProvider
            .Where(file => Path.GetFileName(Path.GetDirectoryName(file.Path)) == "mibs")
            .Select((file, cancellation) => (file.Path, file.GetText(cancellation)?.ToString() ?? ""))
            .Collect();
        IncrementalValuesProvider<Target> targets = context.SyntaxProvider.ForAttributeWithMetadataName(
            "ApplianceAgent.Mibs.Schema.MibModuleAttribute",
            (_, _) => true,
            (target, _) => new Target(target.TargetSymbol.ContainingNamespace.ToDisplayString(), target.TargetSymbol.Name, $"{target.Attributes[0].ConstructorArguments[0].Value}"));
        context.RegisterSourceOutput(
            targets.Combine(files), (output, input) => Generate(output, input.Left, input.Right));
    }

    private static void Generate(
        SourceProductionContext output, Target target, ImmutableArray<(string Path, string Text)> files)
    {
        string place = target.Module;
        try
        {
            List<Module> modules = [];
            foreach ((string path, string text) in files)
            {
                place = path;
                modules.Add(SmiParser.Parse(text));
            }

            place = target.Module;
            Module home = modules.Find(module => module.Name == target.Module) ?? throw new MibException("no file in mibs/ defines it");
            output.AddSource(
                $"{target.Class}.g.cs",
                new ModuleWriter(new MibLibrary(home, modules), home).Write(target.Namespace, target.Class));
        }
        catch (MibException error)
        {
            output.ReportDiagnostic(Diagnostic.Create(BadModule, Location.None, place, error.Message));
        }
    }

    private sealed record Target(string Namespace, string Class, string Module);
}
