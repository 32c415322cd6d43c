using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Dtc.CcfRecords.EndToEndTests.Generator;

public class GeneratedCodeTests
{
    internal const string Order = """
               01 ORDER-REC.
                  05 KIND PIC X.
                     88 IS-RUSH VALUE 'R' 'A' THRU 'C'.
                  05 LINE-COUNT PIC 9.
                     88 IS-EMPTY VALUE ZERO.
                  05 ORDER-LINE OCCURS 0 TO 3 DEPENDING ON LINE-COUNT.
                     10 SKU PIC X(3).
                     10 PRICE PIC 9(3)V99 OCCURS 2.
                  05 NOTE PIC X(2).
        """;

    private const string Position = """
        [CcfRecord("POSITION", 34)]
        partial class Position
        {
            [CcfField(1, 9, "cusip")] public string Cusip { get; set; } = "";
            [CcfField(10, 13, "S9(11)V99")] public decimal Quantity { get; set; }
            [CcfField(23, 8)] public DateTime? AsOf { get; set; }
            [CcfField(31, 2, Count = 2)] public int[] Days { get; set; } = new int[0];
        }
        """;

    [Theory]
    [InlineData("Ach")]
    [InlineData("Order")]
    [InlineData("Position")]
    public void The_code_is_as_in_its_snapshot(string name)
    {
        UserProject project = name switch
        {
            "Ach" => new("", UserProject.Sample("ach.json")),
            "Order" => new("", ("order.cpy", Order)),
            _ => new(Position),
        };
        string path = Repository.Path("tests", "Dtc.CcfRecords.EndToEndTests", "Generator", "Snapshots", $"{name}.txt");
        if (Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") == "1")
        {
            File.WriteAllText(path, project.Source);
        }

        project.Source.Should().Be(File.ReadAllText(path), "only a run with UPDATE_SNAPSHOTS=1 accepts a change");
    }

    [Fact]
    public void An_unrelated_edit_does_not_make_the_classes_again()
    {
        UserProject project = new(Position, ("order.cpy", Order));
        SyntaxTree tree = project.Input.SyntaxTrees.Single();

        IEnumerable<IncrementalStepRunReason> ReasonsAfter(string code)
        {
            SyntaxTree edited = CSharpSyntaxTree.ParseText(code, (CSharpParseOptions)tree.Options, tree.FilePath);
            GeneratorDriver driver = project.Driver.RunGenerators(project.Input.ReplaceSyntaxTree(tree, edited));
            return driver
                .GetRunResult()
                .Results[0]
                .TrackedOutputSteps["SourceOutput"]
                .SelectMany(step => step.Inputs.Select(input => input.Source.Outputs[input.OutputIndex].Reason));
        }

        ReasonsAfter($"{tree} class Other {{ }}")
            .Should()
            .Equal(IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached);
        ReasonsAfter($"{tree}".Replace("Cusip", "Other"))
            .Should()
            .BeEquivalentTo([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified]);
    }

    [Fact]
    public void Awkward_names_compile_without_warnings_in_new_and_old_projects()
    {
        string[] names =
        [
            "class",
            "Names",
            "Layout",
            "Record",
            "Parent",
            "Mapper",
            "Read",
            "Equals",
            "System",
            "T",
            "1st",
            "Instance",
            "FindAncestor",
        ];
        LayoutDefinition flat = new()
        {
            Name = "FLAT",
            RecordLength = 20,
            Description = "a < b & c",
        };
        LayoutDefinition typed = new()
        {
            Name = "TYPED",
            RecordLength = 20,
            Order = "Record Parent* Layout T",
        };
        foreach (string type in new[] { "Record", "Parent", "Layout", "T" })
        {
            typed.Types.Add(new() { Name = type, Match = { [20] = type[..1] } });
        }

        foreach ((int index, string name) in names.Index())
        {
            FieldDefinition field = new()
            {
                Name = name,
                Position = index + 1,
                Length = 1,
                Kind = "letter",
                Values = { ["'"] = "class", ["B"] = name + "Code" },
            };
            flat.Fields.Add(field);
            typed.Fields.Add(field);
        }

        (string, string)[] files =
        [
            ("names.json", RecordLayout.Create(flat).ToJson()),
            ("typed.json", RecordLayout.Create(typed).ToJson()),
            ("order.cpy", Order),
            UserProject.Sample("ach.json"),
        ];
        const string Code =
            Position
            + """
                [CcfRecord("MORE", 35)]
                partial class More : Position { [Obsolete, CcfField(35, 1)] public int Old { get; set; } }
                namespace @event
                {
                    partial struct @if
                    {
                        [CcfRecord("K", 1)] partial class @class { [CcfField(1, 1)] int @int { get; set; } }
                    }
                }
                """;

        new UserProject(Code, files).ShouldHaveNoWarnings();
        UserProject old = UserProject.ForOldCompiler(Code, files);
        old.ShouldHaveNoWarnings();
        old.Source.Should().Contain("System.DateTime? Created").And.NotContain("DateOnly");
    }

    [Theory]
    [InlineData("a.cpy", "01 A.\n05 B PIC X.\n05 C PIC Q.", 3)]
    [InlineData("a.json", "{\n\"Version\": 2,\n\"Name\" \"A\" }", 3)]
    [InlineData(
        "a.json",
        "{ \"Version\": 2, \"Name\": \"A\", \"RecordLength\": 1, \"Fields\": [\n"
            + "{ \"Name\": "
            + "\"B\", \"Position\": 1, \"Length\": 1, \"Kind\": \"txet\" }\n] }",
        2
    )]
    [InlineData("a.json", "", 1)]
    [InlineData("a.cpy", "01 A.\n05 B PIC X.\nCOPY MISSING.", 3)]
    [InlineData("layout.cpy", "01 A PIC X.", 1)]
    public void A_mistake_in_a_file_is_at_its_line(string name, string text, int line) =>
        new UserProject("", (name, text)).Mistakes.Should().Equal($"CCF001 {name}:{line}");

    [Theory]
    [InlineData("a.json", """{ "Version": 2, "Name": "A", "Copybook": { "File": "b.copy" } }""", "b.copy:2")]
    [InlineData("a.cpy", "COPY 'b.copy'.", "a.cpy:1")]
    public void A_mistake_in_a_file_that_is_referred_to_is_there_or_at_its_COPY(
        string name,
        string text,
        string place
    ) => new UserProject("", (name, text), ("b.copy", "01 A.\n05 B PIC Q.")).Mistakes.Should().Equal($"CCF001 {place}");

    [Fact]
    public void A_class_name_that_is_taken_is_a_mistake()
    {
        new UserProject("", ("a.cpy", Order), ("a.cbl", Order)).Mistakes.Should().Equal("CCF001 a.cbl:1");
        new UserProject("", ("record.json", UserProject.Sample("ach.json").Text))
            .Mistakes.Should()
            .Equal("CCF001 record.json:1");
    }

    [Theory]
    [InlineData("[CcfField(9, 9)] public int B { get; set; }", "CCF002", 3)]
    [InlineData("[CcfField(1, 2)] public int B { get; set; }", "CCF002", 3)]
    [InlineData("[CcfField(2, 0)] public int B { get; set; }", "CCF002", 3)]
    [InlineData("[CcfField(2, 2, \"txet\")] public int B { get; set; }", "CCF002", 3)]
    [InlineData("[CcfField(2, 2, \"9V9\")] public int B { get; set; }", "CCF003", 3)]
    [InlineData("[CcfField(2, 2)] public decimal B { get; set; }", "CCF003", 3)]
    [InlineData("[CcfField(2, 2)] public Guid B { get; set; }", "CCF003", 3)]
    [InlineData("[CcfField(2, 2)] public int B { get; }", "CCF003", 3)]
    [InlineData("[CcfField(2, 2)] public int[] B { get; set; }", "CCF003", 3)]
    [InlineData("[CcfField(2, 2, Converter = typeof(string))] public int B { get; set; }", "CCF003", 3)]
    [InlineData("[CcfField(2, 2)] public int Layout { get; set; }", "CCF004", 3)]
    [InlineData("public required int B { get; set; }", "CCF004", 1)]
    [InlineData("public C(string a) { }", "CCF004", 1)]
    public void A_mistake_in_a_class_is_at_its_line(string member, string id, int line) =>
        new UserProject(
            $"[CcfRecord(\"C\", 9)] partial class C {{\n[CcfField(1, 1)] public int A {{ get; set; }}\n{member} }}"
        )
            .Mistakes.Should()
            .Equal($"{id} User.cs:{line}");

    [Theory]
    [InlineData("class C")]
    [InlineData("partial class C<T>")]
    [InlineData("abstract partial class C")]
    [InlineData("[CcfRecordType(typeof(string), \"A\")] partial class C")]
    public void A_class_that_cannot_be_a_record_is_a_mistake(string declaration) =>
        new UserProject($"\n[CcfRecord(\"C\", 1)] {declaration} {{ [CcfField(1, 1)] public int A {{ get; set; }} }}")
            .Mistakes.Should()
            .Equal("CCF004 User.cs:2");
}
