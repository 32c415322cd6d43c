using System.Data.Common;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>Copybooks and layout files against GnuCOBOL, the C# compiler and a JSON Schema validator.</summary>
public class RunTimeLayoutTests : Workspace
{
    private static readonly CcfReadOptions Fixed = new() { Encoding = CcfEncoding.Ascii, Framing = CcfFraming.Fixed };
    private static readonly ControlRecord Header = new() { CreationDate = new DateTime(2026, 3, 2) };

    [FactWith(Needs.Cobol)]
    public void Records_that_a_program_wrote_by_random_copybooks_read_as_what_it_moved_in()
    {
        RandomCopybook[] copybooks = [.. Enumerable.Range(1, 60).Select(seed => new RandomCopybook(seed))];
        string Each(Func<RandomCopybook, string> text) => string.Join("\n", copybooks.Select(text));
        Array.ForEach(copybooks, copybook => Save(copybook.Name + ".cpy", copybook.Text));
        Save(
            "program.cob",
            $"""
            IDENTIFICATION DIVISION. PROGRAM-ID. P. ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
            {Each(copybook => $"SELECT {copybook.Name}-F ASSIGN '{copybook.Name}.dat'.")}
            DATA DIVISION. FILE SECTION.
            {Each(copybook =>
                $"FD {copybook.Name}-F.\n       >>SOURCE FIXED\n       COPY '{copybook.Name}.cpy'.\n       >>SOURCE FREE"
            )}
            PROCEDURE DIVISION.
            {Each(copybook =>
                $"OPEN OUTPUT {copybook.Name}-F.\n{string.Concat(copybook.Values.Where(item => item.Value is not null).Select(Move))}WRITE {copybook.Name}. CLOSE {copybook.Name}-F."
            )}
            STOP RUN.

            """
        );
        Run(["cobc", "-x", "-free", "-std=ibm", "-fsign=EBCDIC", "program.cob"]).ShouldExit(0);
        Run([In("program")]).ShouldExit(0);

        RecordLayout[] layouts = [.. copybooks.Select(copybook => RecordLayout.FromCopybook(copybook.Text))];
        foreach (
            (RandomCopybook copybook, RecordLayout layout, RecordLayout typed) in copybooks.Zip(
                layouts,
                Compile(layouts)
            )
        )
        {
            byte[] record = File.ReadAllBytes(In(copybook.Name + ".dat"));
            layout.RecordLength.Should().Be(record.Length, copybook.Text);
            Dictionary<string, object?> expected = copybook.Values.ToDictionary(
                item => item.Column,
                item => item.Value
            );
            Rows(record, layout, Fixed).Single().Should().Equal(expected, copybook.Text);
            object typedRecord = TypedRecords(record, typed, Fixed).Single();
            typedRecord
                .GetType()
                .GetProperties()
                .Select(property => Spell(property.GetValue(typedRecord)))
                .Should()
                .Equal(layout.Columns.Select(column => Spell(expected[column.Name])), copybook.Text);
        }

        static string Move((string Column, string Reference, object? Value) item) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"MOVE {(item.Value is string ? $"'{item.Value}'" : item.Value)} TO {item.Reference}.\n"
            );
    }

    [Fact]
    public void Generated_code_compiles_and_reads_orders_and_writes_as_its_layout()
    {
        string Sample(string name) => Repository.Path("samples", "layouts", name);
        (RecordLayout Layout, string File)[] cases =
        [
            .. Layouts.All.Select(layout =>
                (layout, Repository.Path("samples", "data", layout.Name.ToLowerInvariant() + ".dat"))
            ),
            (RecordLayout.FromJson(File.ReadAllText(Sample("custpos.json"))), Sample("custpos.dat")),
            (
                RecordLayout.FromCopybook(
                    File.ReadAllText(Sample("trade.cpy")),
                    new() { When = { "TRADE-TYPE=C:CASH-TRADE" } }
                ),
                Sample("trades.dat")
            ),
            (
                RecordLayout.FromCopybook(
                    "01 ODD. 05 1ST PIC X. 05 TO-STRING PIC X. 05 A-B PIC X. 05 AB PIC X. 05 ODD-RECORD PIC X. 05 CLASS PIC X(300)."
                ),
                Save("odd.dat", "abcdef\n")
            ),
            .. AwkwardLayouts.All.Select(one => (one.Layout, Save(one.Layout.Name + ".dat", one.Records))),
        ];
        foreach (
            ((RecordLayout layout, string file), RecordLayout typed) in cases.Zip(
                Compile([.. cases.Select(one => one.Layout)])
            )
        )
        {
            byte[] bytes = File.ReadAllBytes(file);
            Dictionary<string, object?>[] rows = [.. Rows(bytes, layout, null)];
            object[] records = [.. TypedRecords(bytes, typed, null)];
            records.Should().NotBeEmpty().And.HaveSameCount(rows);
            foreach ((Dictionary<string, object?> row, object record) in rows.Zip(records))
            {
                foreach ((string column, object? expected) in row)
                {
                    object? actual = Property(record, column).GetValue(record);
                    Spell(actual).Should().Be(Spell(expected), $"{layout.Name} has that in {column}");
                }
            }

            typed.Key.Should().Equal(layout.Key.Select(key => Property(records[0], key).Name));
            typed
                .Columns.Select(column => column.Name)
                .Should()
                .Equal(layout.Columns.Select(column => Property(records[0], column.Name).Name));
            Rows(bytes, typed, null)
                .SelectMany(row => row.Values)
                .Should()
                .Equal(rows.SelectMany(row => row.Values), layout.Name);
            byte[] written = WriteRecords((dynamic)typed, records);
            written.Should().Equal(WriteRows(layout, bytes), layout.Name);
        }
    }

    [Theory]
    [InlineData("hex", "00FF", "00FF")]
    [InlineData("bcd V1", "1234", "123.4")]
    [InlineData("binary little", "FEFF", "-2")]
    [InlineData("unsigned binary little", "0201", "258")]
    [InlineData("float", "41180000", "1.5")]
    [InlineData("float? ieee", "3FB999999999999A", "0.1")]
    [InlineData("float ieee little", "000080BE", "-0.25")]
    [InlineData("text utf-16be", "03A90041", "\u03A9A")]
    [InlineData("time hhmm", "30393330", "09:30:00")]
    [InlineData("date ccyymm", "323032363033", "03/01/2026 00:00:00")]
    [InlineData("date cyymmdd", "31323630333032", "03/02/2026 00:00:00")]
    [InlineData("date ddmmmyy", "30324D41523236", "03/02/2026 00:00:00")]
    [InlineData("edited Z9,99 blank when zero decimal comma", "31322C3530", "12.50")]
    public void Generated_code_reads_and_writes_the_kinds_of_version_2(string kind, string hex, string expected)
    {
        int length = hex.Length / 2;
        RecordLayout layout = RecordLayout.FromJson(
            $$"""
            { "Version": 2, "Name": "K", "RecordLength": {{1 + (2 * length)}}, "Fields": [
              { "Name": "Form", "Position": 1, "Length": 1, "Kind": "digits" },
              { "Name": "Plain", "Position": 2, "Length": {{length}}, "Kind": "{{kind}}" },
              { "Name": "Chosen", "Position": {{2 + length}}, "Length": {{length}}, "Kind": "{{kind}}",
                "If": "Form IN 1 THRU 3" } ] }
            """
        );
        byte[] bytes = Convert.FromHexString("32" + hex + hex);
        RecordLayout typed = Compile([layout]).Single();

        object record = TypedRecords(bytes, typed, Fixed).Single();

        Assert.All(["Plain", "Chosen"], name =>
            Convert
                .ToString(Property(record, name).GetValue(record), CultureInfo.InvariantCulture)
                .Should()
                .Be(expected)
        );
        object[] records = [record];
        byte[] written = WriteRecords((dynamic)typed, records);
        Convert.ToHexString(written).Should().StartWith("32" + hex + hex);
    }

    [Fact]
    public void Generated_code_rejects_the_records_that_its_layout_rejects()
    {
        RecordLayout layout = AwkwardLayouts.Conditions;
        byte[] wrongConstant = "BTNO01AYabc"u8.ToArray();
        RecordLayout typed = Compile([layout]).Single();

        Assert.Throws<CcfFormatException>(() => Rows(wrongConstant, layout, Fixed).ToList());
        Assert
            .Throws<CcfFormatException>(() => TypedRecords(wrongConstant, typed, Fixed).ToList())
            .Diagnostic.Field.Should()
            .Be("Mark");
    }

    [Fact]
    public void The_schema_in_the_docs_takes_our_layout_files_and_no_misspelt_key()
    {
        JsonSchema schema = JsonSchema.FromFile(Repository.Path("docs", "layout.schema.json"));
        JsonDocumentOptions lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        bool IsValid(string json) => schema.Evaluate(JsonNode.Parse(json, null, lenient)).IsValid;

        Layouts
            .All.Select(layout => layout.ToJson())
            .Append(File.ReadAllText(Repository.Path("tests", "LayoutFiles", "version-1.json")))
            .Select(IsValid)
            .Should()
            .NotContain(false);
        IsValid(Layouts.Depotf.ToJson().Replace("\"Kind\"", "\"Kind\": \"text\", \"Knid\"", StringComparison.Ordinal))
            .Should()
            .BeFalse();
    }

    [Fact]
    public void Every_command_takes_a_layout_file()
    {
        string[] layout = ["--layout", Repository.Path("samples", "layouts", "custpos.json")];
        Ccf(["convert", Repository.Path("samples", "layouts", "custpos.dat"), "-o", "rows.csv", .. layout])
            .ShouldExit(0);
        Ccf([
                "write",
                "rows.csv",
                "--set",
                "AsOf=2026-03-02",
                "--encoding",
                "ibm273",
                "--framing",
                "rdw",
                "-o",
                "new.dat",
                .. layout,
            ])
            .ShouldExit(0);
        Ccf(["validate", "new.dat", "--json", .. layout])
            .ShouldExit(0)
            .Output.Should()
            .ContainAll("\"AsOf\":\"2026-03-02\"", "\"QuantityTotal\":1175.50");
        Ccf(["inspect", "new.dat", "--record", "2", .. layout]).ShouldExit(0).Output.Should().Contain("-25.00");
        Ccf(["layouts", "--as", "postgres", .. layout])
            .ShouldExit(0)
            .Output.Should()
            .Contain("\"Quantity\" numeric(13, 2) NOT NULL")
            .And.NotContain("AsOf");
        Ccf(["validate", Save("cut.dat", File.ReadAllBytes(In("new.dat"))[..^44]), .. layout])
            .ShouldExit(1)
            .Output.Should()
            .Contain("MissingTrailer");
        Ccf("convert", "new.dat", "--copybook", Save("bad.cpy", "01 R.\n05 A COMP-9."))
            .ShouldExit(2)
            .Error.Should()
            .Contain("bad.cpy: Line 2");
    }

    private static byte[] WriteRecords<T>(RecordLayout<T> layout, object[] records)
        where T : struct => CcfFile.ToBytes(layout, records.Cast<T>(), Header);

    private static byte[] WriteRows(RecordLayout layout, byte[] file)
    {
        using DbDataReader rows = CcfFile.Open(new MemoryStream(file), layout).AsDataReader();
        using MemoryStream output = new();
        using CcfFileWriter writer = CcfFile.Create(output, layout, Header);
        object[] values = new object[rows.FieldCount];
        while (rows.Read())
        {
            rows.GetValues(values);
            writer.WriteValues(values);
        }

        writer.Complete();
        return output.ToArray();
    }

    private static string Spell(object? value) =>
        value is int or long or decimal
            ? $"{Convert.ToDecimal(value, null) / 1.0000000000000000000m}"
            : $"{value ?? "null"}";

    private static IEnumerable<Dictionary<string, object?>> Rows(
        byte[] bytes,
        RecordLayout layout,
        CcfReadOptions? options
    )
    {
        using DbDataReader rows = CcfFile.Open(new MemoryStream(bytes), layout, options).AsDataReader();
        while (rows.Read())
        {
            yield return Enumerable
                .Range(0, rows.FieldCount)
                .ToDictionary(rows.GetName, i => rows[i] switch
                    {
                        DBNull => null,
                        int or long => rows.GetDecimal(i),
                        var other => other,
                    });
        }
    }

    private static IEnumerable<object> TypedRecords(byte[] bytes, RecordLayout layout, CcfReadOptions? options) =>
        (
            (System.Collections.IEnumerable)CcfFile.ReadAll(new MemoryStream(bytes), (dynamic)layout, options)
        ).Cast<object>();

    /// <summary>Finds a column's property by name, without the library's code that chose the name.</summary>
    private static PropertyInfo Property(object record, string column)
    {
        string name = column switch
        {
            // These names are reserved, already taken or not valid in C#.
            "1ST" => "Field1st",
            "TO-STRING" => "ToString_2",
            "AB" => "Ab_2",
            "ODD-RECORD" => "OddRecord_2",
            _ => column.Replace("-", "", StringComparison.Ordinal),
        };
        return Assert.Single(record.GetType().GetProperties(), property =>
            property.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );
    }

    private static IEnumerable<RecordLayout> Compile(RecordLayout[] layouts)
    {
        CSharpCompilation compilation = CSharpCompilation.Create(
            "Generated",
            layouts.Select(layout => CSharpSyntaxTree.ParseText(layout.ToCSharp())),
            ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
                .Split(Path.PathSeparator)
                .Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary)
        );
        using MemoryStream assembly = new();
        compilation
            .Emit(assembly)
            .Diagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning)
            .Should()
            .BeEmpty();
        Dictionary<string, RecordLayout> byName = Assembly
            .Load(assembly.ToArray())
            .GetTypes()
            .Where(typeof(RecordLayout).IsAssignableFrom)
            .Select(type => (RecordLayout)Activator.CreateInstance(type))
            .ToDictionary(layout => layout.Name);
        return layouts.Select(layout => byName[layout.Name]);
    }
}
