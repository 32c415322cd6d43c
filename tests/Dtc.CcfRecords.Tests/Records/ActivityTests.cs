namespace Dtc.CcfRecords.Tests;

public class ActivityTests
{
    private const string Secret = "078051120";

    public static TheoryData<string> GoodFiles =>
        [
            .. CorpusCase
                .All.Where(pair =>
                    pair.Key.Split('/')[0] is "clean" or "more" or "activity" or "envelopes"
                    && pair.Value["outcome"].GetString() == "read"
                    && pair.Value.Layout is null
                )
                .Select(pair => pair.Key),
        ];

    [Fact]
    public void Every_batch_names_the_layout_and_the_writer_can_choose_one()
    {
        Layouts.Find("dtfpdq").Should().BeSameAs(Layouts.Dtfpart);
        Bytes.Text(CcfFile.ToBytes(Layouts.Dtfpart, [])).Should().StartWith("HDR        DTFMTEDTFMTE");
        Bytes
            .Text(CcfFile.ToBytes(Layouts.Dtfpart, [], new() { DataTypeCreated = "DTFMTA" }))
            .Should()
            .StartWith("HDR        DTFMTADTFMTA");
    }

    [Theory]
    [InlineData("070000001234", "1234.07")]
    [InlineData("  0000000005", "5.00")]
    [InlineData("            ", "null")]
    public void The_amount_is_dollars_and_cents(string bytes, string amount) =>
        Table
            .Spell(Layouts.Dtfpart.Read(SimpleFile.Record("DTFPART").Overwrite(556, bytes)).Amount)
            .Should()
            .Be(amount);

    [Fact]
    public void No_message_quotes_the_remarks_however_the_columns_shift()
    {
        string remarks = string.Concat(Enumerable.Repeat(Secret + "x", 21));
        for (int shift = 1; shift < 640; shift += 7)
        {
            foreach (CcfFraming framing in new[] { CcfFraming.Lines, CcfFraming.Fixed })
            {
                Outcome outcome = new SimpleFile("DTFPART") { Framing = framing }.Read(
                    texts => texts[2] = texts[2].Overwrite(201, remarks).Insert(190, new('0', shift)),
                    maxRejected: 9
                );
                outcome
                    .Diagnostics.Should()
                    .NotBeEmpty()
                    .And.NotContain(found => found.Message.Contains("0511") || found.Message.Contains("x07"));
            }
        }

        Assert
            .Throws<ArgumentException>(() => Layouts.Dtfpart.WriteString(new() { Remarks = Secret + "\n." }))
            .Message.Should()
            .Contain("Remarks")
            .And.NotContain(Secret);
    }

    [Theory]
    [InlineData('E', 1500, DtfrdiQuantityCheck.Allowed, true)]
    [InlineData('E', 750, DtfrdiQuantityCheck.BelowMinimum, false)]
    [InlineData('E', 1501, DtfrdiQuantityCheck.OffStep, false)]
    [InlineData('N', 1500, DtfrdiQuantityCheck.NotEligible, true)]
    public void An_issue_says_why_a_quantity_is_not_allowed(
        char eligible,
        int quantity,
        DtfrdiQuantityCheck check,
        bool allows
    )
    {
        DtfrdiRecord issue = Layouts.Dtfrdi.Read($"  037833100               {eligible}0000010000000002501");
        (issue.CheckQuantity(quantity), issue.AllowsQuantity(quantity)).Should().Be((check, allows));
    }

    [Fact]
    public void Long_text_is_a_value_like_the_others()
    {
        string longest = " " + new string('é', 253) + "z";
        LongText text = longest + "  ";
        (text.Length, text.Value, text == longest, text > " a", text.GetHashCode())
            .Should()
            .Be((255, longest, true, true, LongText.Parse(longest).GetHashCode()));
        (default(LongText) == "", text == longest + "z", text.TryFormat(new char[254], out _))
            .Should()
            .Be((true, false, false));
        System.Text.Json.JsonSerializer.Deserialize<LongText>("\"abc\"").Should().Be(LongText.Parse("abc"));
        Assert.Throws<FormatException>(() => LongText.Parse(longest + "z"));
    }

    [Theory]
    [MemberData(nameof(GoodFiles))]
    public void The_envelope_of_a_good_file_passes_with_no_layout(string name) =>
        CountByEnvelope(CorpusCase.All[name].Bytes).Should().Be(CorpusCase.All[name].Records.Length);

    [Theory]
    [InlineData(CcfEnvelope.Cf2Ftp, CcfFraming.Lines)]
    [InlineData(CcfEnvelope.Ccf, CcfFraming.Lines)]
    [InlineData(CcfEnvelope.Ccf, CcfFraming.Fixed)]
    [InlineData(CcfEnvelope.CcfII, CcfFraming.Rdw)]
    public void The_envelope_of_an_unknown_function_is_checked(CcfEnvelope envelope, CcfFraming framing)
    {
        byte[] File(Action<List<string>> edit) =>
            new SimpleFile("BDSDEP", envelope, Count: 12) { Framing = framing }.ToBytes(texts =>
            {
                edit(texts);
                for (int i = 0; i < texts.Count; i++)
                {
                    texts[i] = texts[i].Replace("BDSDEP", "MEMSEG");
                }
            });

        Outcome.Of(File(_ => { })).ShouldFail(CcfCode.UnknownLayout, "--envelope-only");
        CountByEnvelope(File(_ => { })).Should().Be(12);
        Assert
            .Throws<CcfFormatException>(() => CountByEnvelope(File(texts => texts.RemoveAt(3))))
            .Diagnostic.Code.Should()
            .Be(CcfCode.CountMismatch);
        Assert.Throws<CcfFormatException>(() => CountByEnvelope(File(texts => texts[3] += "x")));
    }

    private static long CountByEnvelope(byte[] bytes)
    {
        using CcfFileReader file = CcfFile.OpenEnvelope(new MemoryStream(bytes));
        while (file.Read()) { }
        return file.RecordCount;
    }
}
