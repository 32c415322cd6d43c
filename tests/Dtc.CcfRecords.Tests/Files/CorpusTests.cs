using System.Globalization;
using System.Text.Json;

namespace Dtc.CcfRecords.Tests;

public class CorpusTests
{
    private const long Any = 1_000_000;

    public static TheoryData<string> Names(string outcome) => CorpusCase.Names(outcome);

    [Theory]
    [MemberData(nameof(Names), "read")]
    public void A_good_file_gives_every_field_its_form_and_its_headers(string name)
    {
        CorpusCase spec = CorpusCase.All[name];
        Outcome outcome = spec.Read();
        outcome.ShouldBe(spec.Records);

        CcfFileReader file = outcome.File!;
        Dictionary<string, object> form = new()
        {
            ["Layout"] = file.Layout,
            ["Encoding"] = file.Encoding,
            ["Framing"] = file.Framing,
            ["Envelope"] = file.Envelope,
        };
        foreach (
            JsonProperty expected in spec["report"].EnumerateObject().Where(property => property.Name != "Headers")
        )
        {
            form[expected.Name].ToString().Should().Be(expected.Value.GetString());
        }

        if (spec["report"].TryGetProperty("Headers", out JsonElement headers))
        {
            file.Headers.Should()
                .Equal(headers.EnumerateArray(), (header, expected) =>
                    !CorpusCase.Spell(expected).Split('|').Except(Outcome.Spell(header).Split('|')).Any()
                );
        }

        file.Diagnostics.Select(diagnostic => diagnostic.Code.ToString())
            .Should()
            .Equal(
                spec["warnings"]
                    .EnumerateArray()
                    .Select(code => code.GetString())
                    .Except(["CusipCheckDigit", "UnlistedCode", "TestRecord"])
            );
    }

    [Theory]
    [MemberData(nameof(Names), "bad-records")]
    public void Bad_records_stop_reading_unless_that_many_are_allowed(string name)
    {
        CorpusCase spec = CorpusCase.All[name];
        JsonElement[] errors = [.. spec["errors"].EnumerateArray()];
        spec.Read(errors.Length - 1).Failure.Should().NotBeNull();

        Outcome outcome = spec.Read(errors.Length);
        outcome.ShouldBe(spec.Records);
        outcome.File!.RejectedCount.Should().Be(errors.Length);
        outcome
            .Diagnostics.Should()
            .Equal(errors, (found, expected) => expected
                    .EnumerateObject()
                    .All(fact =>
                        fact.Name switch
                        {
                            "Code" => fact
                                .Value.EnumerateArray()
                                .Any(code => code.GetString() == found.Code.ToString()),
                            "Field" => fact.Value.GetString() == found.Field,
                            _ => fact.Value.GetInt64() == (fact.Name == "Record" ? found.Record : found.Offset),
                        }
                    ));
    }

    [Theory]
    [MemberData(nameof(Names), "bad-file")]
    public void A_bad_file_fails_however_many_rejects_are_allowed(string name) =>
        CorpusCase
            .All[name]["codes"]
            .EnumerateArray()
            .Select(code => code.GetString())
            .Should()
            .Contain($"{CorpusCase.All[name].Read(Any).Failure?.Code}");

    [Theory]
    [MemberData(nameof(Names), "read-or-refused")]
    public void What_may_be_refused_is_refused_with_its_cause(string name)
    {
        string cause =
            name == "forms/fixed-padded-no-header-untold" ? "padded" : CorpusCase.All[name]["mentions"].GetString()!;
        CorpusCase.All[name].Read().Failure!.Message.Should().Contain(cause);
    }

    [Theory]
    [MemberData(nameof(Names), "")]
    public async Task The_outcome_is_the_same_however_the_bytes_arrive(string name)
    {
        CorpusCase spec = CorpusCase.All[name];
        Outcome expected = spec.Read(Any);
        Random random = new(1);
        foreach (Func<int> size in new Func<int>[] { () => int.MaxValue, () => 1, () => 7, () => random.Next(1, 500) })
        {
            Outcome.Of(new TestStream(spec.Bytes, size), spec.Layout, spec.Options(Any)).ShouldEqual(expected);
            (
                await Outcome.OfAsync(
                    new TestStream(spec.Bytes, size) { Yields = size() > 7 },
                    spec.Layout,
                    spec.Options(Any)
                )
            ).ShouldEqual(expected);
        }
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("ar-SA")]
    [InlineData("th-TH")]
    [InlineData("tr-TR")]
    public void The_outcome_is_the_same_in_every_culture(string culture)
    {
        (Outcome[], byte[], string) Run() =>
            (
                [.. CorpusCase.All.Values.Select(spec => spec.Read(Any))],
                CcfFile.ToBytes(
                    Layouts.Depotf,
                    [Layouts.Depotf.Read(SimpleFile.Record("DEPOTF"))],
                    new() { CreationDate = new DateTime(2026, 3, 2), LoadTime = new(1, 2, 3) }
                ),
                Assert
                    .Throws<ArgumentException>(() => Layouts.Depotf.WriteString(new() { InTransferQuantity = -1.5m }))
                    .Message + Layouts.Find("dtfrdi")!.Fields[2]
            );

        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        (Outcome[] expected, byte[] written, string message) = Run();
        CultureInfo.CurrentCulture = new(culture);
        (Outcome[] found, byte[] writtenThere, string messageThere) = Run();

        Assert.All(found, (outcome, i) => outcome.ShouldEqual(expected[i]));
        writtenThere.Should().Equal(written);
        messageThere.Should().Be(message);
    }
}
