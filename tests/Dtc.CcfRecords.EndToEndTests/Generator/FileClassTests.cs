using System.Collections;
using System.Data.Common;
using System.Globalization;
using System.Reflection;
using Dtc.CcfRecords.Testing;
using Dtc.CcfRecords.Tests;

namespace Dtc.CcfRecords.EndToEndTests.Generator;

public class FileClassTests
{
    private const string Fallback = """
        { "Version": 2, "Name": "OTHERS", "RecordLength": 4, "Fields": [
          { "Name": "Type", "Position": 1, "Length": 1, "Kind": "type", "Values": { "A": "Add" }, "Fallback": "Other" },
          { "Name": "Amount", "Position": 2, "Length": 3, "Kind": "digits", "When": ["A"] },
          { "Name": "Note", "Position": 2, "Length": 3, "Kind": "text", "When": ["Other"] } ] }
        """;

    private static readonly (string Name, string Text)[] Files =
    [
        UserProject.Sample("ach.json"),
        UserProject.Sample("custpos.json"),
        ("order.cpy", GeneratedCodeTests.Order),
        (
            "pairs.cpy",
            "01 P.\n05 N PIC 9.\n05 A PIC 9 OCCURS 1 TO 3 DEPENDING ON N.\n05 B PIC 9 OCCURS 1 TO 3 DEPENDING ON N."
        ),
        ("mark.cpy", "01 M.\n05 K PIC X.\n88 IS-UNSET VALUE SPACES, LOW-VALUES.\n05 N PIC 9."),
        ("others.json", Fallback),
        .. AwkwardLayouts.All.Select((one, i) => ($"awkward{i}.json", one.Layout.ToJson())),
        .. Enumerable.Range(0, 10).Select(seed => ($"nested{seed}.cpy", new RandomCopybook(seed).Text)),
        .. Enumerable.Range(0, 10).Select(seed => ($"flat{seed}.cpy", new RandomRecords(seed).Copybook())),
        .. Enumerable
            .Range(0, 5)
            .Select(seed => ($"groups{seed}.json", RecordLayout.Create(new RandomStructure(seed).Definition).ToJson())),
    ];

    private static readonly Lazy<Assembly> Classes = new(() => new UserProject("", Files).Load());

    public static TheoryData<string> Names => [.. Files.Select(file => Path.GetFileNameWithoutExtension(file.Name))];

    [Theory]
    [MemberData(nameof(Names))]
    public void Classes_have_the_values_and_errors_of_the_data_reader_and_write_the_same_bytes(string name)
    {
        RecordLayout layout = LayoutOf(name);
        byte[] bytes = TestData.ToBytes(layout, 12, 1);
        List<object[]> rows = ReadRows(layout, bytes);
        object[] records = ReadAll(name, bytes);

        records.Should().HaveSameCount(rows).And.NotBeEmpty();
        foreach ((object record, object[] row) in records.Zip(rows))
        {
            // The data reader gives empty text for the fields of other record types.
            IEnumerable<string> expected =
                from pair in layout.Columns.Zip(row)
                where pair.First.Kind != FieldKind.RecordType && pair.Second is not (DBNull or "")
                select Describe(pair.First.Name, pair.Second);
            Flatten(record, "", "").Should().BeEquivalentTo(expected);
        }

        using MemoryStream written = new();
        using CcfFileWriter writer = CcfFile.Create(written, layout);
        rows.ForEach(row => writer.WriteValues(row));
        writer.Complete();
        WriteAll(name, Call(name, "ReadAll", new MemoryStream(bytes), null)).Should().Equal(written.ToArray());

        Random random = new(1);
        for (int i = 0; i < 10; i++)
        {
            byte[] damaged = [.. bytes];
            damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            string error = Record.Exception(() => ReadRows(layout, damaged))?.Message;
            (Record.Exception(() => ReadAll(name, damaged))?.Message).Should().Be(error);
        }
    }

    [Fact]
    public void Tables_are_lists_and_a_level_88_is_a_property()
    {
        dynamic[] orders = ReadAll("Order", "B2AAA0010000200BBB0030000450ZZ\nX0YY\n"u8.ToArray());

        ((decimal)orders[0].OrderLine[1].Price[1]).Should().Be(4.50m);
        orders
            .Select(order => ((bool)order.IsRush, (bool)order.IsEmpty, (int)order.OrderLine.Count))
            .Should()
            .Equal((true, false, 2), (false, true, 0));
    }

    [Fact]
    public void A_level_88_of_blanks_and_low_values_is_a_property() =>
        ReadAll("Mark", "A1\n 2\n\03\n"u8.ToArray())
            .Select(mark => (bool)((dynamic)mark).IsUnset)
            .Should()
            .Equal(false, true, true);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_list_that_disagrees_with_its_table_is_not_written(int count)
    {
        dynamic pairs = Call("Pairs", "ReadAll", new MemoryStream("21234\n"u8.ToArray()), null);
        pairs[0].A = Enumerable.Repeat(5, count).ToList();

        Assert.ThrowsAny<ArgumentException>(() => WriteAll("Pairs", (object)pairs));
    }

    [Fact]
    public void A_record_reaches_the_headers_of_its_groups()
    {
        dynamic[] records = ReadAll("Ach", TestData.ToBytes(LayoutOf("Ach"), 60, 1));
        object batch = null;
        foreach (dynamic record in records.Skip(1).SkipLast(1))
        {
            bool isHeader = record.GetType().Name == "BatchHeader";
            batch = isHeader ? record : batch;
            Assert.Same(records[0], record.FileHeader);
            Assert.Same(batch, isHeader ? record : record.BatchHeader);
        }

        batch.Should().NotBeSameAs((object)records[1]);
    }

    [Theory]
    [InlineData("Others", "A012\nXabc\nYdef\n", "Add Other Other")]
    [InlineData("Custpos", "H20260302\nD037833100000000012005{N\nT000000010000000000012005{\n", "Custpos")]
    public void Record_types_are_classes_and_come_back_as_they_were(string name, string text, string types)
    {
        int length = LayoutOf(name).RecordLength;
        byte[] bytes = Encoding.ASCII.GetBytes(
            string.Concat(text.Split('\n')[..^1].Select(line => line.PadRight(length) + "\n"))
        );

        ReadAll(name, bytes).Select(record => record.GetType().Name).Should().Equal(types.Split(' '));
        CcfWriteOptions options =
            name == "Custpos" ? new() { SenderValues = { ["AsOf"] = new DateTime(2026, 3, 2) } } : null;
        WriteAll(name, Call(name, "ReadAll", new MemoryStream(bytes), null), options).Should().Equal(bytes);
    }

    private static object Call(string name, string method, params object[] arguments) =>
        Classes
            .Value.GetType($"Bank.{name}", throwOnError: true, ignoreCase: true)
            .InvokeMember(
                method,
                BindingFlags.InvokeMethod
                    | BindingFlags.Public
                    | BindingFlags.Static
                    | BindingFlags.DoNotWrapExceptions,
                null,
                null,
                arguments,
                CultureInfo.InvariantCulture
            );

    private static RecordLayout LayoutOf(string name) => (RecordLayout)Call(name, "get_Layout");

    private static object[] ReadAll(string name, byte[] bytes) =>
        [.. (IEnumerable<object>)Call(name, "ReadAll", new MemoryStream(bytes), null)];

    private static byte[] WriteAll(string name, object records, CcfWriteOptions options = null)
    {
        using MemoryStream stream = new();
        Call(name, "WriteAll", stream, records, null, options);
        return stream.ToArray();
    }

    private static List<object[]> ReadRows(RecordLayout layout, byte[] bytes)
    {
        using DbDataReader reader = CcfFile.Open(new MemoryStream(bytes), layout).AsDataReader();
        List<object[]> rows = [];
        while (reader.Read())
        {
            rows.Add(new object[reader.FieldCount]);
            reader.GetValues(rows[^1]);
        }

        return rows;
    }

    private static IEnumerable<string> Flatten(object value, string name, string subscripts) =>
        value switch
        {
            null or "" => [],
            string or ValueType => [Describe(name + subscripts, value)],
            IList list => list.Cast<object>()
                .SelectMany((element, i) => Flatten(element, name, $"{subscripts}{i + 1}")),
            _ => value
                .GetType()
                .GetProperties()
                .Where(property => property.SetMethod?.IsPublic == true && property.Name != "Type")
                .SelectMany(property => Flatten(property.GetValue(value), property.Name, subscripts)),
        };

    private static string Describe(string name, object value)
    {
        static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();

        object comparable = value switch
        {
            DateOnly date => date.ToDateTime(TimeOnly.MinValue),
            TimeOnly time => time.ToTimeSpan(),
            string or Enum => Letters(value.ToString()),
            _ => value,
        };
        return FormattableString.Invariant($"{Letters(name)}={comparable}");
    }
}
