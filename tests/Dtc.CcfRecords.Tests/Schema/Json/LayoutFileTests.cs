namespace Dtc.CcfRecords.Tests;

public class LayoutFileTests
{
    private static readonly string Custpos = File.ReadAllText(Repository.Path("samples", "layouts", "custpos.json"));

    public static TheoryData<string> Names => CorpusCase.Names();

    public static TheoryData<string> Functions => [.. Layouts.All.Select(layout => layout.Name)];

    [Fact]
    public void Version_1_is_read()
    {
        RecordLayout stored = RecordLayout.FromJson(
            File.ReadAllText(Repository.Path("tests", "LayoutFiles", "version-1.json"))
        );
        foreach (RecordLayout layout in new[] { stored, RecordLayout.FromJson(stored.ToJson()) })
        {
            Table
                .Of("H03\nD0107B01Y-1250 2 5102026-03-02\nD0108S   0352  1 79999-12-31\nXhello\nT-12.50\n", layout)
                .ShouldBe(
                    "Detail||7|Buy|Open|True|-12.50|null|2|5|10|2026-03-02",
                    "Detail||8|Sell|None|null|null|00000352|1|7|null|null",
                    "X|hello|null|None|null|null|null|null|null|null|null|null"
                );
            (layout.Description, layout.Columns[2].DataType, layout.Fields[3].IsConfidential)
                .Should()
                .Be(("Every key of version 1", typeof(long), true));
            layout.DataTypes.Concat(layout.Key).Should().Equal("EVERYA", "EVERYB", "Id");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_built_in_layout_as_a_layout_file_gives_the_same_on_the_corpus(string name)
    {
        CorpusCase spec = CorpusCase.All[name];
        CcfReadOptions options = spec.Options(1000);
        Table expected = Table.Of(spec.Bytes, spec.Layout, options);
        options.Layouts = [.. Layouts.All.Select(layout => RecordLayout.FromJson(layout.ToJson()))];
        Table found = Table.Of(
            spec.Bytes,
            options.Layouts.FirstOrDefault(layout => layout.Name == spec.Layout?.Name),
            options
        );
        Assert.Equal(expected.Rows, found.Rows);
        Assert.Equal(expected.Failure, found.Failure);
        Assert.Equal(expected.File?.Diagnostics, found.File?.Diagnostics);
        Layouts.All.Should().NotContain(layout => found.File != null && layout == found.File.Layout);
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void A_built_in_layout_keeps_its_columns_in_a_layout_file_and_its_positions_in_a_copybook(string function)
    {
        RecordLayout layout = Layouts.Find(function),
            fromCobol = RecordLayout.FromCopybook(layout.ToCopybook());
        RecordLayout.FromJson(layout.ToJson()).Columns.Select(Facts).Should().Equal(layout.Columns.Select(Facts));
        fromCobol.RecordLength.Should().Be(layout.RecordLength);
        Places(fromCobol.Fields.Where(field => !field.Name.EndsWith("-DETAIL", StringComparison.Ordinal)))
            .Should()
            .Equal(Places(layout.Fields));

        static string Facts(LayoutColumn column) =>
            $"{column.Name} {column.Kind} {column.DataType} {column.IsNullable} {column.MaxLength} {column.Precision} {column.Scale}";
        static IEnumerable<(int, int, int)> Places(IEnumerable<LayoutField> fields) =>
            fields
                .Where(field => field.Name != "")
                .Select(field => (field.Position, field.Length, field.Scale))
                .Distinct()
                .OrderBy(place => place);
    }

    [Theory]
    [InlineData("\"Key\"", "\"Keys\"", "the key \"Keys\", which is not known")]
    [InlineData("\"Length\": 9,", "\"Lenght\": 9,", "The field Cusip has the key \"Lenght\"")]
    [InlineData("\"Length\": 9,", "\"Length\": 9, \"length\": 8,", "twice")]
    [InlineData("\"Length\": 9,", "\"Length\": 9", "Line 9:")]
    [InlineData("\"Length\": 9,", "\"Length\": \"9\",", "The field Cusip needs the key Length")]
    [InlineData("\"Length\": 13,", "\"Length\": 14,", "IsPledged (24/1, flag) overlaps Quantity")]
    [InlineData("\"cusip\"", "\u201Ccusip\u201D", "typographic quotes")]
    [InlineData("\"cusip\"", "\"isin\"", "The field Cusip has the kind \"isin\"")]
    [InlineData("\"cusip\"", "\"cusip\", \"True\": \"Y\"", "means nothing for the kind cusip")]
    [InlineData("\"Version\": 1", "\"Version\": 3", "newer release")]
    [InlineData("[\"H\"]", "[\"X\"]", "The field AsOf has \"X\" in When")]
    [InlineData("[\"Cusip\"]", "[\"AsOf\"]", "no column AsOf")]
    [InlineData("\"Quantity\" }", "\"Cusip\" }", "no number Cusip")]
    [InlineData("\"Detail\"", "\"D\uFFFDtail\"", "Save it as UTF-8")]
    [InlineData("\"Detail\"", "\"\\uD800\"", "not Unicode")]
    public void A_mistake_is_named(string right, string wrong, string message) =>
        Assert
            .Throws<CcfLayoutException>(() => RecordLayout.FromJson(Custpos.Replace(right, wrong)))
            .Message.Should()
            .Contain(message);

    [Fact]
    public void Marks_line_ends_comments_and_letter_case_do_not_matter() =>
        RecordLayout
            .FromJson("\uFEFF// positions\r" + Custpos.Replace("\n", "\r\n").Replace("\"Kind\"", "\"kind\"") + "\u001A")
            .ToJson()
            .Should()
            .Be(RecordLayout.FromJson(Custpos).ToJson());
}
