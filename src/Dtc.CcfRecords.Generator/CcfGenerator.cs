using System.Collections.Immutable;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Dtc.CcfRecords.Generator;

/// <summary>
/// Makes classes from layout files and copybooks, and the methods of classes that have attributes. It works in three
/// steps, with a folder for each: the inputs are copied into values that can be compared, so that the compiler can skip
/// the rest if they have not changed; those are described as classes; and the classes are printed.
/// </summary>
[Generator(LanguageNames.CSharp)]
internal sealed class CcfGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // The library's build for .NET Standard finds a code page only if it is registered.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        IncrementalValueProvider<Target> target = context.CompilationProvider.Select(
            (compilation, _) =>
                new Target(
                    HasNullableReferences: ((CSharpCompilation)compilation).LanguageVersion >= LanguageVersion.CSharp8,
                    HasDateOnly: compilation.GetTypeByMetadataName("System.DateOnly")?.DeclaredAccessibility
                        == Accessibility.Public
                )
        );

        IncrementalValueProvider<ImmutableArray<AdditionalText>> files = context.AdditionalTextsProvider.Collect();
        IncrementalValuesProvider<Output> fromFiles = context
            .AdditionalTextsProvider.Combine(context.AnalyzerConfigOptionsProvider)
            .Select((pair, _) => FindLayoutItem(pair.Left, pair.Right))
            .Where(item => item is not null)
            .Collect()
            .SelectMany((items, _) => MarkTakenNames(items!))
            .Combine(files)
            .Combine(target)
            .Select((input, token) => FileClasses.Generate(input.Left.Left, input.Left.Right, input.Right, token));

        IncrementalValuesProvider<Output> fromAttributes = context
            .SyntaxProvider.ForAttributeWithMetadataName(
                typeof(CcfRecordAttribute).FullName,
                (node, _) => node is TypeDeclarationSyntax,
                (found, _) => AttributeReader.Read((INamedTypeSymbol)found.TargetSymbol, found.Attributes[0])
            )
            .Combine(target)
            .Select((input, _) => AttributeClasses.Generate(input.Left, input.Right));

        context.RegisterSourceOutput(fromFiles, Add);
        context.RegisterSourceOutput(fromAttributes, Add);
    }

    private static LayoutItem? FindLayoutItem(AdditionalText file, AnalyzerConfigOptionsProvider options)
    {
        static string? Find(AnalyzerConfigOptions values, string key) =>
            values.TryGetValue(key, out string? value) && value.Length > 0 ? value : null;

        string? Metadata(string name) => Find(options.GetOptions(file), $"build_metadata.AdditionalFiles.{name}");

        if (Metadata("IsCcfLayout") is null)
        {
            return null;
        }

        string name = Metadata("ClassName") ?? CSharpNames.Pascal(Path.GetFileNameWithoutExtension(file.Path));
        return new(
            file.Path,
            Metadata("Namespace") ?? Find(options.GlobalOptions, "build_property.RootNamespace"),
            name
        );
    }

    /// <summary>
    /// The compiler drops all output if the names of two generated files differ at most in letter case.
    /// </summary>
    private static IEnumerable<LayoutItem> MarkTakenNames(IEnumerable<LayoutItem> items)
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (LayoutItem item in items)
        {
            yield return item with
            {
                IsNameTaken = !names.Add($"{item.Namespace}.{item.ClassName}"),
            };
        }
    }

    private static void Add(SourceProductionContext context, Output output)
    {
        foreach (Mistake mistake in output.Mistakes)
        {
            context.ReportDiagnostic(mistake.ToDiagnostic());
        }

        if (output.Source is not null)
        {
            context.AddSource($"{output.Name.Replace("@", "")}.g.cs", output.Source);
        }
    }
}
