namespace Dtc.CcfRecords.Tests;

public class CompareTests
{
    private static readonly RecordLayout Layout = RecordLayout.FromCopybook(
        "05 K PIC X. 05 N PIC S9V9. 05 W PIC 9(20). 05 T PIC X(200).",
        new() { AllowBlankNumbers = true }
    );

    [Fact]
    public void Equal_records_are_paired_first_and_none_is_dropped()
    {
        string[] before = ["a10", "a20", "a20", "b00", "c  ", "d1J"],
            now = ["a20", "a30", "a31", "a32", "b  ", "c  ", "e10"];
        Differences(before, now, ["k"])
            .Should()
            .Equal(
                "Changed a1.0 a3.0 1",
                "Changed a2.0 a3.1 1",
                "Added  a3.2 ",
                "Changed b0.0 bnull 1",
                "Added  e1.0 ",
                "Removed d-1.1  "
            );
        Differences(["a10", "a20"], ["a20", "a30"], null).Should().Equal("Added  a3.0 ", "Removed a1.0  ");
    }

    [Fact]
    public void Long_text_and_wide_numbers_come_back_whole()
    {
        string text = new('é', 200);
        RecordDifference difference = CcfFile
            .Compare(Open(["a1099999999999999999999" + text]), Open(["a10"]), ["K"])
            .Single();
        difference.OldValues.Should().Equal("a", 1.0m, 99_999_999_999_999_999_999m, text);
        difference.ChangedColumns.Should().Equal(2, 3);
    }

    [Fact]
    public void The_form_does_not_matter_but_the_layout_and_a_bad_file_do()
    {
        CcfFileReader File(SimpleFile file, Action<List<string>>? edit = null) => CcfFile.Open(file.ToBytes(edit));
        CcfFile
            .Compare(
                File(new(Count: 12)),
                File(
                    new(Count: 12)
                    {
                        First = 5,
                        Charset = Charset.Ebcdic,
                        Framing = CcfFraming.Rdw,
                    }
                )
            )
            .Should()
            .BeEmpty();
        Assert.Throws<ArgumentException>(() => CcfFile.Compare(File(new()), File(new("DTFRDI"))));
        Assert.Throws<CcfFormatException>(() => CcfFile.Compare(File(new()), File(new(), texts => texts.RemoveAt(1))));
    }

    [Fact]
    public void Added_records_beyond_the_memory_limit_keep_their_order_and_can_be_listed_twice()
    {
        // These take 10 MB. The last record is the equal of an old one, so the first is not a change of that one.
        string[] texts = [.. Enumerable.Range(0, 25_000).Select(i => $"{i}".PadRight(200, 'é'))];
        string[] now = ["a20", "b20", .. texts.Select(text => "n10" + new string('0', 20) + text), "a10"];
        IEnumerable<RecordDifference> differences;
        using (CcfFileReader oldFile = Open(["a10", "b10", "c10"]))
        using (CcfFileReader newFile = Open(now))
        {
            differences = CcfFile.Compare(oldFile, newFile, ["K"]);
        }

        string[] expected = ["Added a", "Changed b", .. texts.Select(text => "Added n" + text), "Removed c"];
        IEnumerable<string> found =
            from difference in differences
            let values = difference.NewValues ?? difference.OldValues
            select $"{difference.Change} {values[0]}{values[3]}";
        Assert.Equal(expected, found);
        Assert.Equal(expected, found);
    }

    private static CcfFileReader Open(string[] lines) =>
        CcfFile.Open(Bytes.Of(string.Join("\n", lines) + "\n"), Layout);

    private static IEnumerable<string> Differences(string[] before, string[] now, string[]? key)
    {
        static string Spell(IReadOnlyList<object?>? values) =>
            values is null ? "" : $"{values[0]}{Table.Spell(values[1])}";
        return CcfFile
            .Compare(Open(before), Open(now), key)
            .Select(found =>
                $"{found.Change} {Spell(found.OldValues)} {Spell(found.NewValues)} {string.Concat(found.ChangedColumns)}"
            );
    }
}
