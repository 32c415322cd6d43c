using System.Runtime.CompilerServices;
using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>Notices values that read well but deserve a look: wrong check digits, codes that are not listed, and test data.</summary>
internal sealed class ValueWarnings : IRecordObserver
{
    public void Read(CcfFileReader file, Findings findings)
    {
        Watch[] watches =
        [
            .. file.Layout.Columns.Select((column, ordinal) => Watch.For(file.Layout, column, ordinal)).OfType<Watch>(),
        ];
        foreach (
            (ColumnBatch batch, int[] counts) in file.ReadBatches(batch =>
                (batch, Array.ConvertAll(watches, watch => watch.Count(batch)))
            )
        )
        {
            // Once a warning is only counted, its rows need not be found again.
            Watch[] described =
            [
                .. watches.Where((watch, i) => counts[i] > 0 && !findings.TryCount(watch.Code, watch.Name, counts[i])),
            ];
            for (int row = 0; row < batch.Count && described.Length > 0; row++)
            {
                foreach (Watch watch in described.Where(watch => watch.IsOdd(batch, row)))
                {
                    findings.Add(watch.Code, watch.Name, () => Describe(file, batch, row, watch));
                }
            }
        }
    }

    private static CcfDiagnostic Describe(CcfFileReader file, ColumnBatch batch, int row, Watch watch)
    {
        FieldReading reading = file
            .Layout.Inspect(batch.GetBytes(row), file.Encoding)
            .First(reading => reading.Field.Name == watch.Name);
        (long record, long offset) = (batch.FirstRecord + row, batch.GetOffset(row) + reading.Position - 1);
        string value = reading.Field.IsConfidential ? "the value" : $"\"{ValueText.Of(reading.Value)}\"";
        string finding = watch.Code switch
        {
            CcfCode.CusipCheckDigit =>
                "does not end in its check digit. It is mistyped, or a number of DTC's own making.",
            CcfCode.TestRecord => "marks the record as test data. Do not load it into production.",
            _ => "is not a listed code. The sender has probably added one.",
        };
        string message =
            $"{file.Layout.Name} record {record}, {watch.Name} (position {reading.Position}, file offset {offset}): {value} {finding}";
        return new(CcfSeverity.Warning, watch.Code, message, record, offset, watch.Name);
    }

    /// <summary>A column to look at, with the values that need no warning.</summary>
    private sealed record Watch(CcfCode Code, string Name, int Ordinal, byte[][] Usual)
    {
        public static Watch? For(RecordLayout layout, LayoutColumn column, int ordinal)
        {
            LayoutField[] fields = [.. layout.Fields.Where(field => field.Name == column.Name)];
            return column.Kind switch
            {
                FieldKind.Cusip => new(
                    CcfCode.CusipCheckDigit,
                    column.Name,
                    ordinal,
                    fields.Any(field => field.IsOptional || field.RecordTypes.Count > 0)
                        ?
                        [
                            [],
                        ]
                        : []
                ),
                FieldKind.Code or FieldKind.Letter => new(
                    CcfCode.UnlistedCode,
                    column.Name,
                    ordinal,
                    [.. fields[0].Codes.Select(code => code.Value).Append("None").Select(Encoding.UTF8.GetBytes)]
                ),
                FieldKind.Flag when column.Name == "IsTest" => new(CcfCode.TestRecord, column.Name, ordinal, []),
                _ => null,
            };
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Count(ColumnBatch batch)
        {
            int count = 0;
            for (int row = 0; row < batch.Count; row++)
            {
                count += IsOdd(batch, row) ? 1 : 0;
            }

            return count;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool IsOdd(ColumnBatch batch, int row)
        {
            if (Code == CcfCode.TestRecord || batch.GetNulls(Ordinal)[row])
            {
                return Code == CcfCode.TestRecord && batch.GetIntegers(Ordinal)[row] != 0;
            }

            ReadOnlySpan<byte> text = batch.GetText(Ordinal)[row];
            foreach (byte[] usual in Usual)
            {
                if (text.SequenceEqual(usual))
                {
                    return false;
                }
            }

            Span<char> characters = stackalloc char[Cusip.MaxLength];
            return Code != CcfCode.CusipCheckDigit
                || !(
                    Cusip.TryParse(characters[..Encoding.UTF8.GetChars(text, characters)], out Cusip cusip)
                    && cusip.HasValidCheckDigit
                );
        }
    }
}
