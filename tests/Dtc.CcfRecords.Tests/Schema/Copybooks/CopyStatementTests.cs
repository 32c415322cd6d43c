namespace Dtc.CcfRecords.Tests;

public sealed class CopyStatementTests : IDisposable
{
    private readonly string _root = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());

    public CopyStatementTests() => Directory.CreateDirectory(Path.Combine(_root, "books", "inner"));

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Theory]
    [InlineData("COPY PART.", "05 A PIC X.", "A 1/1 text")]
    [InlineData("copy 'part.cpy' OF LIB SUPPRESS.", "05 A PIC X.", "A 1/1 text")]
    [InlineData("COPY PART REPLACING A BY B.", "05 A PIC X. 05 A-A PIC X.", "B 1/1 text; A-A 2/1 text")]
    [InlineData("COPY PART REPLACING A BY B B BY A.", "05 A PIC X. 05 B PIC 9.", "B 1/1 text; A 2/1 digits")]
    [InlineData("COPY PART REPLACING ==:T:== BY ==IN== ==N== BY ==3==.", "05 :T:-A PIC X(N).", "IN-A 1/3 text")]
    [InlineData("COPY PART REPLACING ==PIC X== BY ==PIC 99==.", "05 A PIC X.", "A 1/2 digits")]
    [InlineData("COPY PART REPLACING ==PIC X.== BY ==PIC 99.==.", "05 A PIC X.", "A 1/2 digits")]
    [InlineData("COPY PART REPLACING ==COMP-3== BY ====.", "05 A PIC 999 COMP-3.", "A 1/3 digits")]
    [InlineData("COPY PART REPLACING =='A'== BY =='B'==.", "05 A PIC X VALUE 'A'.", "A 1/1 text")]
    [InlineData("COPY PART REPLACING LEADING ==WS== BY ==IN==.", "05 WS-WS PIC X.", "IN-WS 1/1 text")]
    [InlineData("COPY PART REPLACING TRAILING ==-WS== BY ====.", "05 WS-WS PIC X.", "WS 1/1 text")]
    [InlineData(
        "COPY PART REPLACING LEADING ==A-== BY ==B-== LEADING ==B-== BY ==C-==.",
        "05 A-1 PIC X. 05 B-2 PIC X.",
        "B-1 1/1 text; C-2 2/1 text"
    )]
    public void A_member_takes_the_place_of_its_statement(string statement, string member, string fields)
    {
        Save("books/Part.cpy", member);
        Read($"01 R.\n{statement}").Should().Be(fields);
    }

    [Theory]
    [InlineData("'../outer.cpy'")]
    [InlineData("'inner/deep.cpy'")]
    [InlineData("deep OF inner")]
    [InlineData("outer")]
    public void A_member_comes_only_from_the_folder_of_the_copybook(string member)
    {
        Save("outer.cpy", "05 A PIC X.");
        Save("books/inner/deep.cpy", "05 A PIC X.");
        ShouldRefuse($"01 R.\nCOPY {member}.", "not in the copybook's own folder");
    }

    [Fact]
    public void A_missing_member_is_not_taken_for_a_sequence_number() =>
        ShouldRefuse("       01 R.\nCOPY X.\n       05 A PIC X.", "not in the copybook's own folder");

    [Theory]
    [InlineData("LOOP")]
    [InlineData("MAIN")]
    public void A_member_that_copies_itself_is_refused(string member)
    {
        Save("books/loop.cpy", "05 A PIC X. COPY LOOP. COPY LOOP.");
        ShouldRefuse($"01 R.\nCOPY {member}.", "copies itself");
    }

    [Theory]
    [InlineData("01 R.\nCOPY FIXED.\nCOPY FREE.")]
    [InlineData("000100 01 R.\n000200     COPY FIXED.\n000300     COPY FREE.")]
    [InlineData("01 R.\nCOPY BOTH.")]
    public void Each_member_has_its_own_source_format(string copybook)
    {
        Save("books/fixed.cpy", "000100 05 A PIC X.".PadRight(72) + "FIXED001");
        Save("books/free.cpy", "05 B PIC 9.");
        Save("books/both.cpy", "000100 COPY FIXED.\n000200 COPY FREE.");
        Read(copybook).Should().Be("A 1/1 text; B 2/1 digits");
    }

    [Fact]
    public void An_entry_of_a_member_behind_a_tag_that_looks_like_a_comment_is_not_dropped()
    {
        Save("books/part.cpy", "       05 A PIC X.\n*CR12* 05 B PIC X.");
        Assert.Throws<CcfLayoutException>(() => Read("01 R.\nCOPY PART.")).Message.Should().ContainAll("PART", "tag");
    }

    private void ShouldRefuse(string copybook, string message) =>
        Assert.Throws<CcfLayoutException>(() => Read(copybook)).Message.Should().ContainAll("Line 2", message);

    private string Read(string copybook) =>
        CopybookOptionTests.Describe(RecordLayout.FromFile(Save("books/main.cpy", copybook)));

    private string Save(string name, string text)
    {
        string path = Path.Combine(_root, name);
        File.WriteAllText(path, text);
        return path;
    }
}
