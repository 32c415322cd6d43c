using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Dtc.CcfRecords.EndToEndTests.Generator;

/// <summary>
/// A project in memory that the generator has run on. Each file is a CcfLayout item, unless it ends in .copy.
/// </summary>
internal sealed class UserProject
{
    private static readonly string Framework = Path.GetDirectoryName(typeof(object).Assembly.Location);
    private static readonly Type GeneratorType = LoadGenerator();
    private static readonly MetadataReference[] References =
    [
        .. new[] { "Private.CoreLib", "Runtime", "Collections", "Data.Common" }
            .Select(name => Path.Combine(Framework, $"System.{name}.dll"))
            .Append(typeof(CcfFile).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public UserProject(string code, params (string Name, string Text)[] files)
        : this(LanguageVersion.Latest, References, code, files) { }

    private UserProject(
        LanguageVersion version,
        MetadataReference[] references,
        string code,
        (string Name, string Text)[] files
    )
    {
        CSharpParseOptions options = new(version, DocumentationMode.Diagnose);
        Input = CSharpCompilation.Create(
            "User",
            [CSharpSyntaxTree.ParseText($"using System; using Dtc.CcfRecords; {code}", options, "User.cs")],
            references,
            new(
                OutputKind.DynamicallyLinkedLibrary,
                warningLevel: 9999,
                nullableContextOptions: version >= LanguageVersion.CSharp8 ? NullableContextOptions.Enable : default
            )
        );
        Driver = CSharpGeneratorDriver
            .Create(
                [((IIncrementalGenerator)Activator.CreateInstance(GeneratorType)).AsSourceGenerator()],
                files.Select(file => new TextFile(file.Name, file.Text)),
                options,
                new OptionsProvider(),
                new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true)
            )
            .RunGeneratorsAndUpdateCompilation(Input, out Compilation output, out _);
        Output = output;
    }

    public Compilation Input { get; }

    public Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    public string Source => string.Concat(Driver.GetRunResult().GeneratedTrees);

    /// <summary>Each as its number, file and line, such as <c>CCF001 a.cpy:3</c>.</summary>
    public IEnumerable<string> Mistakes =>
        from mistake in Driver.GetRunResult().Diagnostics
        let place = mistake.Location.GetLineSpan()
        select $"{mistake.Id} {Path.GetFileName(place.Path)}:{place.StartLinePosition.Line + 1}";

    public static (string Name, string Text) Sample(string name) =>
        (name, File.ReadAllText(Repository.Path("samples", "layouts", name)));

    /// <summary>C# 7.3 against the library's build for .NET Standard 2.0, which has no DateOnly.</summary>
    public static UserProject ForOldCompiler(string code, params (string Name, string Text)[] files)
    {
        string list = Path.Combine(GeneratorFolder(), "references.txt");
        MetadataReference[] references =
        [
            .. File.ReadLines(list).Select(path => MetadataReference.CreateFromFile(path)),
        ];
        return new(LanguageVersion.CSharp7_3, references, code, files);
    }

    public void ShouldHaveNoWarnings()
    {
        Driver.GetRunResult().Diagnostics.Should().BeEmpty();
        Source.Should().NotBeEmpty();
        Output.GetDiagnostics().Where(one => one.Severity >= DiagnosticSeverity.Warning).Should().BeEmpty();
    }

    public Assembly Load()
    {
        Driver.GetRunResult().Diagnostics.Should().BeEmpty();
        using MemoryStream image = new();
        Output.Emit(image).Diagnostics.Where(one => one.Severity >= DiagnosticSeverity.Warning).Should().BeEmpty();
        return Assembly.Load(image.ToArray());
    }

    private static string GeneratorFolder() =>
        Repository.Path("src", "Dtc.CcfRecords.Generator", "bin", Repository.Configuration, "netstandard2.0");

    // As in the compiler, the generator gets the build of the library that is packed with it.
    private static Type LoadGenerator()
    {
        AssemblyLoadContext context = new("Generator");
        context.LoadFromAssemblyPath(Path.Combine(GeneratorFolder(), "Dtc.CcfRecords.dll"));
        context.LoadFromAssemblyPath(Path.Combine(GeneratorFolder(), "Microsoft.Bcl.AsyncInterfaces.dll"));
        return context
            .LoadFromAssemblyPath(Path.Combine(GeneratorFolder(), "Dtc.CcfRecords.Generator.dll"))
            .GetType("Dtc.CcfRecords.Generator.CcfGenerator", throwOnError: true);
    }

    private sealed class TextFile(string name, string text) : AdditionalText
    {
        public override string Path => System.IO.Path.Combine(AppContext.BaseDirectory, name);

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }

    private sealed class OptionsProvider : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => new OneOption("build_property.RootNamespace", "Bank");

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) =>
            new OneOption(
                "build_metadata.AdditionalFiles.IsCcfLayout",
                Path.GetExtension(textFile.Path) == ".copy" ? "" : "true"
            );
    }

    private sealed class OneOption(string name, string text) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value)
        {
            value = key == name ? text : null;
            return value is not null;
        }
    }
}
