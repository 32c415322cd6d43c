using System.Data.Common;
using System.Globalization;
using Dtc.CcfRecords.Testing;
using static Dtc.CcfRecords.Tests.RandomStructure;

namespace Dtc.CcfRecords.Tests;

public class RandomStructureTests
{
    private const int Seeds = 20;

    [Fact]
    public void The_writer_fills_in_what_the_reference_computes() =>
        ForEachFile(file =>
        {
            using MemoryStream stream = new();
            using CcfFileWriter writer = CcfFile.Create(stream, file.Layout);
            foreach (FileRecord record in file.Records)
            {
                writer.WriteValues([.. file.Layout.Columns.Select(column => GivenValue(record, column.Name))]);
            }

            writer.Complete();
            int fillTo = file.Structure.Definition.Types.Last().FillTo!.Value;
            int fillCount = (fillTo - (file.Records.Count % fillTo)) % fillTo;
            IEnumerable<string> fill = Enumerable.Repeat(new string('9', 24), fillCount);
            Bytes.Text(stream.ToArray()).Should().Be(Bytes.Text(Frame(file, file.Records, fill)));
        });

    [Fact]
    public void Made_up_files_satisfy_the_reference() =>
        ForEachFile(file =>
        {
            List<FileRecord> records = [];
            using CcfFileReader reader = CcfFile.Open(TestData.ToBytes(file.Layout, 30, file.Seed), file.Layout);
            while (reader.Read())
            {
                string text = Bytes.Text(reader.CurrentBytes.ToArray());
                string type = $"T{text[0]}{text[1]}";
                long? ValueOf(FieldDefinition field) =>
                    Convert.ToInt64(text.Substring(field.Position - 1, field.Length), CultureInfo.InvariantCulture);
                records.Add(new(type, file.Structure.FieldsOf(type).ToDictionary(field => field.Name!, ValueOf)));
            }

            IsGood(file, records).Should().BeTrue();
        });

    [Fact]
    public void A_dropped_repeated_or_moved_record_is_caught_exactly_when_the_reference_says_so()
    {
        HashSet<CcfCode> seen = [];
        ForEachFile(file =>
        {
            Random random = new(file.Seed);
            for (int i = 0; i < 18; i++)
            {
                List<FileRecord> changed = [.. file.Records];
                int index = random.Next(changed.Count);
                changed.RemoveRange(index, i % 3 == 0 ? 0 : 1);
                if (i % 3 != 1 || changed.Count == 0)
                {
                    changed.Insert(i % 3 == 0 ? index : random.Next(changed.Count + 1), file.Records[index]);
                }

                byte[] bytes = Frame(file, changed, []);
                CcfCode code = CodeOf(() => ReadRows(bytes, file.Layout));
                (code == CcfCode.None).Should().Be(IsGood(file, changed), $"change {i} gave {code}");
                CodeOf(() => ReadBatches(bytes, file.Layout)).Should().Be(code);
                seen.Add(code);
            }
        });

        seen.Should()
            .BeEquivalentTo([
                CcfCode.None,
                CcfCode.RecordOutOfOrder,
                CcfCode.MissingTrailer,
                CcfCode.CountMismatch,
                CcfCode.TotalMismatch,
                CcfCode.SequenceMismatch,
                CcfCode.TrailerMismatch,
            ]);
    }

    [Fact]
    public void Each_type_and_group_gives_the_rows_of_the_reference() =>
        ForEachFile(file =>
        {
            byte[] bytes = Frame(file, file.Records, []);
            List<string> all = [.. file.Records.Select(record => Show(record.Values))];
            ReadRows(bytes, file.Layout).Should().Equal(all);
            ReadBatches(bytes, file.Layout).Should().Equal(all);
            Node tree = file.Structure.Parse(file.Records)!;
            foreach (string name in RowNames(file.Structure))
            {
                List<string> expected = [.. Rows(tree, name, []).Select(Show)];
                RecordLayout flat = file.Layout.WithRows(name);
                ReadRows(bytes, flat).Should().Equal(expected, $"the rows are {name}");
                ReadBatches(bytes, flat).Should().Equal(expected, $"the batches are {name}");
            }
        });

    [Theory]
    [InlineData(7)]
    [InlineData(1)]
    public void A_rejected_record_causes_no_false_error_and_no_false_row(int position) =>
        ForEachFile(file =>
        {
            if (file.Records.Count < 2 || file.Structure.Definition.Framing == CcfFraming.Variable)
            {
                return;
            }

            // A file whose last record is of no known type may have been cut short, so that one stays.
            int index = new Random(file.Seed).Next(file.Records.Count - 1);
            byte[] bytes = Frame(file, file.Records, []);
            using CcfFileReader reader = CcfFile.Open(bytes.ToArray(), file.Layout);
            while (reader.Read() && reader.RecordCount <= index) { }

            bytes[reader.CurrentOffset + position - 1] = (byte)'x';
            Action read = () => ReadRows(bytes, file.Layout, maxRejected: 1).Should().HaveCount(file.Records.Count - 1);
            read.Should().NotThrow($"record {index + 1} is rejected");
            Node tree = file.Structure.Parse(file.Records)!;
            foreach (string name in RowNames(file.Structure))
            {
                List<string> rows = [];
                CodeOf(() => rows = ReadRows(bytes, file.Layout.WithRows(name), maxRejected: 1));
                rows.Should().BeSubsetOf(Rows(tree, name, []).Select(Show), $"record {index + 1} is rejected");
            }
        });

    private static void ForEachFile(Action<Made> property)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            RandomStructure structure = new(seed);
            structure.Definition.Framing = (CcfFraming)(1 + (seed % 5));
            structure.Definition.Encoding = "ascii";
            List<FileRecord> records = [.. structure.MakeRecords(structure.File)];
            foreach ((FileRecord record, string field, long value) in structure.Demands(structure.Parse(records)!))
            {
                record.Values[field] = value;
            }

            try
            {
                property(new(seed, structure, RecordLayout.Create(structure.Definition), records));
            }
            catch (Exception error)
            {
                string groups = string.Join(", ", structure.Definition.Groups);
                string types = string.Join(" ", records.Select(record => record.Type));
                throw new InvalidOperationException(
                    $"Seed {seed}: {structure.Definition.Order} {groups}: {types}",
                    error
                );
            }
        }
    }

    /// <summary>Every type, and every group that has a single record of its own.</summary>
    private static IEnumerable<string> RowNames(RandomStructure structure) =>
        structure
            .Groups.SelectMany(group => group.Names)
            .Distinct()
            .Where(name =>
                structure.Groups.Find(group => group.Name == name) is not { } group
                || group.Items.Exists(item => item is { Names.Length: 1, Repeats: false } && item.Names[0][0] == 'T')
            );

    private static object? GivenValue(FileRecord record, string column) =>
        column == "RecordType" ? record.Type
        : column.StartsWith("Control", StringComparison.Ordinal) ? null
        : record.ValueOf(column);

    private static bool IsGood(Made file, List<FileRecord> records) =>
        file.Structure.Parse(records) is { } tree
        && file.Structure.Demands(tree).All(demand => demand.Record.Values[demand.Field] == demand.Value);

    private static CcfCode CodeOf(Action read)
    {
        try
        {
            read();
            return CcfCode.None;
        }
        catch (CcfFormatException error)
        {
            return error.Diagnostic.Code;
        }
    }

    private static byte[] Frame(Made file, List<FileRecord> records, IEnumerable<string> fill)
    {
        static string Described(string text) =>
            $"{(char)((text.Length + 4) >> 8)}{(char)((text.Length + 4) & 255)}\0\0{text}";

        IEnumerable<string> texts = records.Select(record => TextOf(file.Structure, record)).Concat(fill);
        return Bytes.Of(
            file.Structure.Definition.Framing switch
            {
                CcfFraming.Fixed => string.Concat(texts.Select(text => text.PadRight(24))),
                CcfFraming.Lines => string.Concat(texts.Select(text => text + "\n")),
                CcfFraming.Rdw => string.Concat(texts.Select(Described)),
                CcfFraming.Blocked => Described(string.Concat(texts.Select(Described))),
                _ => string.Concat(texts),
            }
        );
    }

    private static string TextOf(RandomStructure structure, FileRecord record)
    {
        int length = structure.Definition.Types.Single(type => type.Name == record.Type).Length ?? 24;
        string text = record.Type.Substring(1).PadRight(length);
        foreach (FieldDefinition field in structure.FieldsOf(record.Type))
        {
            string digits = record.Values[field.Name!]!.Value.ToString(CultureInfo.InvariantCulture);
            text = text.Overwrite(field.Position, digits.PadLeft(field.Length, '0'));
        }

        return text;
    }

    private static string Show(Dictionary<string, long?> row) =>
        string.Join(" ", row.Where(pair => pair.Value is not null).OrderBy(pair => pair.Key, StringComparer.Ordinal));

    private static string Show(RecordLayout layout, Func<int, long?> valueAt) =>
        Show(
            Enumerable
                .Range(0, layout.Columns.Count)
                .Where(i => layout.Columns[i].Name != "RecordType")
                .ToDictionary(i => layout.Columns[i].Name, valueAt)
        );

    private static List<string> ReadRows(byte[] bytes, RecordLayout layout, int maxRejected = 0)
    {
        using DbDataReader reader = CcfFile
            .Open(bytes, layout, new() { MaxRejectedRecords = maxRejected })
            .AsDataReader();
        List<string> rows = [];
        while (reader.Read())
        {
            rows.Add(Show(layout, i => reader.IsDBNull(i) ? null : reader.GetInt64(i)));
        }

        return rows;
    }

    private static List<string> ReadBatches(byte[] bytes, RecordLayout layout)
    {
        using CcfFileReader reader = CcfFile.Open(bytes, layout);
        List<string> rows = [];
        foreach (ColumnBatch batch in reader.ReadBatches())
        {
            for (int row = 0; row < batch.Count; row++)
            {
                rows.Add(
                    Show(layout, i =>
                        batch.GetNulls(i) is { IsEmpty: false } nulls && nulls[row] ? null : batch.GetIntegers(i)[row]
                    )
                );
            }
        }

        return rows;
    }

    private sealed record Made(int Seed, RandomStructure Structure, RecordLayout Layout, List<FileRecord> Records);
}
