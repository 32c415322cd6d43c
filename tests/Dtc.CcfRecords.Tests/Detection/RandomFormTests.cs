namespace Dtc.CcfRecords.Tests;

/// <summary>Files of random layouts are read with no form named, and must never be silently wrong.</summary>
public class RandomFormTests
{
    // Mono takes several times as long for each.
#if NET
    private const int Seeds = 250;
#else
    private const int Seeds = 50;
#endif

    [Fact]
    public void A_written_file_gives_the_same_rows_or_an_error_or_a_warning()
    {
        List<string> wrong = [];
        List<string> notPlainlyRead = [];
        int files = 0;
        foreach (Written file in Files())
        {
            // A layout file has the same fields, and none of what else a copybook says.
            RecordLayout layout = file.Seed % 2 == 0 ? file.Layout : RecordLayout.FromJson(file.Layout.ToJson());
            Table read = Table.Of(file.Bytes, layout);
            files++;
            if (!IsSilentlyGood(read))
            {
                notPlainlyRead.Add($"{file}: {read.Failure ?? read.File!.Diagnostics[0]}");
            }
            else if (!read.Rows.SequenceEqual(file.Rows))
            {
                wrong.Add($"{file}: {read.File!.Encoding} {read.File.Framing}");
            }
        }

        string.Join("\n", wrong.Take(10)).Should().BeEmpty();

        // Refusing every file would also never be wrong.
        notPlainlyRead.Count.Should().BeLessThan(files / 40, string.Join("\n", notPlainlyRead.Take(10)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_copybook_that_is_one_byte_off_is_never_silently_good(int change)
    {
        List<string> silent = [];
        int files = 0;
        foreach (Written file in Files().Where(file => file.Options.Framing != CcfFraming.Fixed))
        {
            if (file.Records.Copybook(change) is { } copybook)
            {
                files++;
                Table read = Table.Of(file.Bytes, RecordLayout.FromCopybook(copybook));
                if (IsSilentlyGood(read))
                {
                    silent.Add($"{file}: {read.File!.Encoding} {read.File.Framing} by {copybook.Replace('\n', ' ')}");
                }
            }
        }

        string.Join("\n", silent.Take(10)).Should().BeEmpty();
        files.Should().BeGreaterThan(Seeds * 4);
    }

    private static bool IsSilentlyGood(Table read) => read.Failure is null && read.File!.Diagnostics.Count == 0;

    private static IEnumerable<Written> Files()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            RandomRecords records = new(seed);
            RecordLayout layout = RecordLayout.FromCopybook(records.Copybook());
            Random random = new(seed);
            int count = 1 + random.Next(seed % 3 == 0 ? 200 : 6);
            object[][] rows = [.. Enumerable.Range(0, count).Select(_ => records.NextRow())];
            foreach (CcfEncoding encoding in new[] { CcfEncoding.Ascii, CcfEncoding.All[1 + (seed % 3)] })
            {
                foreach (
                    CcfFraming framing in new[]
                    {
                        CcfFraming.Fixed,
                        CcfFraming.Lines,
                        CcfFraming.Rdw,
                        CcfFraming.Blocked,
                    }
                )
                {
                    CcfWriteOptions options = new()
                    {
                        Encoding = encoding,
                        Framing = framing,
                        UseCrLf = seed % 5 == 0,
                    };
                    if (TryWrite(layout, rows, options) is { } bytes)
                    {
                        string[] expected = Array.ConvertAll(rows, row => string.Join("|", row.Select(Table.Spell)));
                        yield return new(seed, records, layout, options, bytes, expected);
                    }
                }
            }
        }
    }

    /// <summary>Returns null if the writer refuses a record because it would be read as an empty line.</summary>
    private static byte[] TryWrite(RecordLayout layout, object[][] rows, CcfWriteOptions options)
    {
        using MemoryStream bytes = new();
        using CcfFileWriter writer = CcfFile.Create(bytes, layout, null, options);
        try
        {
            Array.ForEach(rows, writer.WriteValues);
        }
        catch (ArgumentException refused) when (refused.Message.Contains("empty line"))
        {
            return null;
        }

        writer.Complete();
        return bytes.ToArray();
    }

    private sealed record Written(
        int Seed,
        RandomRecords Records,
        RecordLayout Layout,
        CcfWriteOptions Options,
        byte[] Bytes,
        string[] Rows
    )
    {
        public override string ToString() =>
            $"Seed {Seed}, {Rows.Length} records in {Options.Encoding} {Options.Framing}, "
            + $"{string.Join(" ", Layout.Fields.Select(field => $"{field.Format}/{field.Length}"))}, "
            + MessageText.Hex(Bytes.AsSpan(0, Math.Min(Bytes.Length, 48)));
    }
}
