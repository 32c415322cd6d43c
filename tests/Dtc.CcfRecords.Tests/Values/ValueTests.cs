using System.ComponentModel;
using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml.Serialization;

namespace Dtc.CcfRecords.Tests;

public partial class ValueTests
{
    private static readonly Gen<string> Texts = Gen.String[Gen.Char["AB \0\u00E9"], 0, 40];

    [Fact]
    public void FixedText_behaves_as_its_trimmed_string() =>
        Gen.Select(Texts, Texts)
            .ForAll(5000, pair =>
            {
                (string left, string right) = (pair.Item1.TrimEnd(' ', '\0'), pair.Item2.TrimEnd(' ', '\0'));
                (FixedText a, FixedText b) = (pair.Item1, pair.Item2);
                int order = Math.Sign(string.CompareOrdinal(left, right));
                Assert.Equal((left, left.Length, left == ""), (a.ToString(), a.Length, a.IsEmpty));
                Assert.Equal((order, order), (Math.Sign(a.CompareTo(b)), Math.Sign(a.CompareTo(pair.Item2))));
                Assert.Equal(
                    (order < 0, order <= 0, order > 0, order >= 0, order == 0, order != 0),
                    (a < b, a <= b, a > b, a >= b, a == b, a != b)
                );
                Assert.Equal(
                    (order == 0, order == 0, order != 0, order != 0),
                    (a == right, right == a, a != right, right != a)
                );
                Assert.Equal(FixedText.Parse(left).GetHashCode(), a.GetHashCode());
            });

    [Fact]
    public void Texts_that_differ_in_any_one_character_are_unequal()
    {
        string text = new('A', 40);
        FixedText[] others = [.. Enumerable.Range(1, 40).Select(position => (FixedText)text.Overwrite(position, "B"))];
        others.Should().NotContain(other => other == text);
        others.Select(other => other.GetHashCode()).Should().OnlyHaveUniqueItems();
    }

    [Fact]
    public void Cusips_and_participants_compare_as_their_normalised_strings()
    {
        (Cusip a, Cusip b) = ("037833100", "037833101 ");
        (a < b, a <= b, a > b, a >= b, a == b, a != b).Should().Be((true, true, false, false, false, true));
        (b == "037833101", "037833101" == b, b != "037833101", "x" != b, b.CompareTo("037833101"), b.Length, b.IsEmpty)
            .Should()
            .Be((true, true, false, true, 0, 9, false));
        (a == "137833100").Should().BeFalse();

        (ParticipantId p, ParticipantId q) = (" 352 ", "1000");
        (p < q, p <= q, p > q, p >= q, p == q, p != q).Should().Be((true, true, false, false, false, true));
        (p == "352", "0352" == p, p != "00000352", "353" != p, p.CompareTo("0352"), p.Length, p.ToString())
            .Should()
            .Be((true, true, false, true, 0, 8, "00000352"));
        new HashSet<object> { p, (ParticipantId)"0352", a, (Cusip)"037833100", (FixedText)"A", (FixedText)"A " }
            .Should()
            .HaveCount(3);
    }

    [Fact]
    public void Default_is_empty_and_comparison_never_throws()
    {
        string tooLong = new('9', 41),
            foreign = "\u20AC";
        (default(FixedText) == "", default(Cusip) == "  ", default(ParticipantId) == "", default(ParticipantId).Length)
            .Should()
            .Be((true, true, true, 0));
        (FixedText text, Cusip cusip, ParticipantId id, Cusip? present) = ("", "", "", "");
        (text == default, cusip == default, id == default, cusip.CompareTo(default), present == null)
            .Should()
            .Be((true, true, true, 0, false));
        (
            default(FixedText) == tooLong,
            default(Cusip) == foreign,
            default(ParticipantId) == "123456789",
            default(ParticipantId) == foreign
        )
            .Should()
            .Be((false, false, false, false));
        new[]
        {
            default(FixedText).CompareTo(tooLong),
            default(Cusip).CompareTo(tooLong),
            default(ParticipantId).CompareTo(tooLong),
        }
            .Should()
            .OnlyContain(order => order < 0);
        (((FixedText)null).IsEmpty, ((Cusip)null).IsEmpty, ((ParticipantId)null).IsEmpty)
            .Should()
            .Be((true, true, true));
        (
            default(FixedText).Equals((object)""),
            default(Cusip).Equals((object)""),
            default(ParticipantId).Equals((object)"")
        )
            .Should()
            .Be((false, false, false));
    }

    [Theory]
    [InlineData("00000351", 1)]
    [InlineData("00000352 ", 0)]
    [InlineData("00000352\u20AC\u20AC", -1)]
    [InlineData(null, 1)]
    public void Every_operator_takes_any_string_on_either_side(string? s, int order)
    {
        (FixedText t, Cusip c, ParticipantId p) = ("00000352", "00000352", "352");
        (bool, bool, bool, bool) expected = (order < 0, order <= 0, order > 0, order >= 0);
        Assert.Equal([expected, expected], new[] { (t < s, t <= s, t > s, t >= s), (s > t, s >= t, s < t, s <= t) });
        Assert.Equal([expected, expected], new[] { (c < s, c <= s, c > s, c >= s), (s > c, s >= c, s < c, s <= c) });
        Assert.Equal([expected, expected], new[] { (p < s, p <= s, p > s, p >= s), (s > p, s >= p, s < p, s <= p) });

        foreach (
            (FixedText? text, Cusip? cusip, ParticipantId? id) in new (FixedText?, Cusip?, ParticipantId?)[]
            {
                (t, c, p),
                default,
            }
        )
        {
            bool isEqual = text.HasValue ? order == 0 : s is null;
            Assert.All([text == s, s == text, cusip == s, s == cusip, id == s, s == id], equal =>
                Assert.Equal(isEqual, equal)
            );
            Assert.All([text != s, s != text, cusip != s, s != cusip, id != s, s != id], differs =>
                Assert.Equal(!isEqual, differs)
            );
            Assert.Equal((!text.HasValue, text.HasValue), (cusip == null, cusip == c));
        }
    }

    [Fact]
    public void Xml_serializers_keep_the_text()
    {
        DepotfRecord record = new()
        {
            Participant = "352",
            Cusip = "037833100",
            SecurityDescription = " A&B",
        };
        string[] expected = [">00000352</Participant>", ">037833100</Cusip>", "> A&amp;B</SecurityDescription>"];

        using MemoryStream xml = new();
        XmlSerializer serializer = new(typeof(DepotfRecord));
        serializer.Serialize(xml, record);
        Bytes.Text(xml.ToArray()).Should().ContainAll(expected);
        serializer.Deserialize(System.Xml.XmlReader.Create(new MemoryStream(xml.ToArray()))).Should().Be(record);

        using MemoryStream contract = new();
        DataContractSerializer contractSerializer = new(typeof(DepotfRecord));
        contractSerializer.WriteObject(contract, record);
        Bytes.Text(contract.ToArray()).Should().ContainAll(expected);
        contractSerializer.ReadObject(new MemoryStream(contract.ToArray())).Should().Be(record);

        IXmlSerializable[] values = [record.Participant, record.Cusip, record.SecurityDescription];
        Assert.All(values, value => Assert.Null(value.GetSchema()));
    }

    [Fact]
    public void Text_that_does_not_fit_is_refused()
    {
        Assert.Throws<FormatException>(() => FixedText.Parse(new string('A', 41))).Message.Should().Contain("40");
        Assert.Throws<FormatException>(() => Cusip.Parse("0123456789"));
        Assert.Throws<FormatException>(() => ParticipantId.Parse("1\u20AC")).Message.Should().Contain("U+20AC");
        Assert.Throws<ArgumentNullException>(() => FixedText.Parse(null));
    }

    [Theory]
    [InlineData("037833100", true)]
    [InlineData("17275R102", true)]
    [InlineData("38259P508", true)]
    [InlineData("12345*@#7", true)]
    [InlineData("037833101", false)]
    [InlineData("17275r102", false)]
    [InlineData("03783310", false)]
    [InlineData("", false)]
    public void The_check_digit_is_double_add_double(string text, bool isValid) =>
        Cusip.Parse(text).HasValidCheckDigit.Should().Be(isValid);

    [Fact]
    public void Formatting_and_comparing_allocate_nothing()
    {
        (FixedText text, Cusip cusip, ParticipantId id, char[] buffer, int written, bool all) = (
            "caf\u00E9",
            "037833100",
            "352",
            new char[9],
            0,
            false
        );
        Allocations
            .Of(() =>
                all =
                    text == "caf\u00E9"
                    && id == "352"
                    && cusip.TryFormat(buffer, out _)
                    && id.TryFormat(buffer, out _)
                    && text.TryFormat(buffer, out written)
            )
            .Should()
            .Be(0);
        (all, written, new string(buffer)).Should().Be((true, 4, "caf\u00E903520"));
        (cusip.TryFormat(new char[8], out written), written).Should().Be((false, 0));
    }

    [Fact]
    public void Formatting_writes_text_of_any_length_and_nothing_past_it()
    {
        for (int length = 0; length <= FixedText.MaxLength; length++)
        {
            string text = new([.. Enumerable.Range(0, length).Select(i => (char)(0xFF - (5 * i)))]);
            char[] buffer = new string('~', 64).ToCharArray();
            Assert.True(FixedText.Parse(text).TryFormat(buffer, out int written));
            Assert.Equal((length, text.PadRight(64, '~')), (written, new string(buffer)));
        }
    }

    [Fact]
    public void Untyped_code_can_convert_and_sort_them()
    {
        foreach (IComparable value in new IComparable[] { (FixedText)"352", (Cusip)"352", (ParticipantId)"352" })
        {
            TypeConverter converter = TypeDescriptor.GetConverter(value.GetType());
            (converter.CanConvertFrom(typeof(string)), converter.ConvertFrom("352"), converter.ConvertToString(value))
                .Should()
                .Be((true, value, value.ToString()));
            (Math.Sign(value.CompareTo(converter.ConvertFrom("4000"))), value.CompareTo(null)).Should().Be((-1, 1));
            Assert.Throws<ArgumentException>(() => value.CompareTo(352));
            Assert.Throws<NotSupportedException>(() => converter.ConvertFrom(352));
        }
    }

    [Fact]
    public void Json_needs_no_set_up_for_values_keys_or_source_generation()
    {
        const string Json =
            """{"Texts":{"a":"037833100"},"Cusips":{"037833100":"00000352"},"Participants":{"00000352":"a"}}""";
        Keyed keyed = new()
        {
            Texts = new() { ["a"] = "037833100" },
            Cusips = new() { ["037833100"] = "352" },
            Participants = new() { ["352"] = "a" },
        };
        JsonSerializer.Serialize(keyed).Should().Be(Json);
        JsonSerializer
            .Serialize(JsonSerializer.Deserialize(Json, Generated.Default.Keyed), Generated.Default.Keyed)
            .Should()
            .Be(Json);

        DepotfRecord record = Layouts.Depotf.Read(SimpleFile.Record("DEPOTF"));
        JsonSerializer
            .Deserialize(JsonSerializer.Serialize(record), Generated.Default.DepotfRecord)
            .Should()
            .Be(record);
        JsonSerializer.Deserialize<Cusip>("null").IsEmpty.Should().BeTrue();
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Cusip>("\"0123456789\""));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ParticipantId>("352"));
    }

    internal sealed class Keyed
    {
        public Dictionary<FixedText, Cusip> Texts { get; set; }

        public Dictionary<Cusip, ParticipantId> Cusips { get; set; }

        public Dictionary<ParticipantId, FixedText> Participants { get; set; }
    }

    [JsonSerializable(typeof(Keyed))]
    [JsonSerializable(typeof(DepotfRecord))]
    private sealed partial class Generated : JsonSerializerContext;
}
