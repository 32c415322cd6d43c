using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>
/// Warns of values that are valid but suspicious: wrong check digits, codes that are not listed, and test data.
/// </summary>
internal sealed class ValueWarnings : IRecordObserver
{
    public void Read(CcfFileReader file, DiagnosticSummary diagnostics)
    {
        ColumnRule[] rules =
        [
            .. file
                .Layout.Columns.Select((column, ordinal) => ColumnRule.For(file.Layout, column, ordinal))
                .OfType<ColumnRule>(),
        ];
        IEnumerable<(ColumnBatch, int[])> countedBatches = file.ReadBatches(batch =>
            (batch, Array.ConvertAll(rules, rule => rule.CountWarnings(batch)))
        );
        foreach ((ColumnBatch batch, int[] counts) in countedBatches)
        {
            // Once enough warnings of a column have been kept, the rest are only counted, so their rows are not needed.
            List<ColumnRule> rulesToReport = [];
            for (int i = 0; i < rules.Length; i++)
            {
                if (counts[i] > 0 && !diagnostics.TryCount(rules[i].Code, rules[i].Name, counts[i]))
                {
                    rulesToReport.Add(rules[i]);
                }
            }

            for (int row = 0; row < batch.Count && rulesToReport.Count > 0; row++)
            {
                foreach (ColumnRule rule in rulesToReport.Where(rule => rule.NeedsWarning(batch, row)))
                {
                    diagnostics.Add(rule.Code, rule.Name, () => CreateWarning(file, batch, row, rule));
                }
            }
        }
    }

    private static CcfDiagnostic CreateWarning(CcfFileReader file, ColumnBatch batch, int row, ColumnRule rule)
    {
        IReadOnlyList<LayoutField> fields = file.Layout.Columns[rule.Ordinal].Fields;
        FieldReading[] readings =
        [
            .. file.Layout.Inspect(batch.GetBytes(row), file.Encoding).Where(reading => fields.Contains(reading.Field)),
        ];

        // A record whose type depends on its place in the file cannot be inspected alone.
        int position = readings.Length > 0 ? readings[0].Position : fields[0].Position;
        object? content = readings.Length > 0 ? readings[0].Value : Encoding.UTF8.GetString(TextOf(batch, row, rule));
        long record = batch.GetRecordNumber(row);
        long offset = batch.GetOffset(row) + position - 1;
        string value = fields.Any(field => field.IsConfidential) ? "the value" : $"\"{ValueText.Of(content)}\"";
        string explanation = rule.Code switch
        {
            CcfCode.CusipCheckDigit =>
                "does not end in its check digit. It is mistyped, or a number of DTC's own making.",
            CcfCode.TestRecord => "marks the record as test data. Do not load it into production.",
            CcfCode.UnlistedCode => "is not a listed code. The sender has probably added one.",
            _ => throw new UnreachableException($"There is no message for {rule.Code}."),
        };
        string place = $"{file.Layout.Name} record {record}, {rule.Name} (position {position}, file offset {offset})";
        string message = $"{place}: {value} {explanation}";
        return new(CcfSeverity.Warning, rule.Code, message, record, offset, rule.Name);
    }

    private static ReadOnlySpan<byte> TextOf(ColumnBatch batch, int row, ColumnRule rule) =>
        rule.Code == CcfCode.TestRecord ? "true"u8 : batch.GetText(rule.Ordinal)[row];

    /// <summary>The warning for one column, with the values that never get it, in UTF-8.</summary>
    private sealed record ColumnRule(CcfCode Code, string Name, int Ordinal, byte[][] AcceptedValues)
    {
        /// <summary>The names that each record type lists, if they differ.</summary>
        private CodesByType? CodesByType { get; init; }

        /// <summary>Returns null for a column that has nothing to warn of.</summary>
        public static ColumnRule? For(RecordLayout layout, LayoutColumn column, int ordinal)
        {
            LayoutField[] fields = [.. column.Fields];
            switch (column.Kind)
            {
                case FieldKind.Cusip:
                    bool mayBeBlank = fields.Any(field => field.IsOptional || field.RecordTypes.Count > 0);
                    byte[][] blank = mayBeBlank ? [Array.Empty<byte>()] : [];
                    return new(CcfCode.CusipCheckDigit, column.Name, ordinal, blank);

                case FieldKind.Code:
                case FieldKind.Letter:
                    bool listsDiffer = fields.Any(field => !field.Codes.SequenceEqual(fields[0].Codes));
                    return new(CcfCode.UnlistedCode, column.Name, ordinal, CodesByType.NamesOf(fields[0]))
                    {
                        CodesByType = listsDiffer ? new(layout, fields) : null,
                    };

                case FieldKind.Flag:
                    return column.Name == "IsTest" ? new(CcfCode.TestRecord, column.Name, ordinal, []) : null;

                case FieldKind.Text:
                case FieldKind.Participant:
                case FieldKind.Digits:
                case FieldKind.SignedDigits:
                case FieldKind.Packed:
                case FieldKind.Binary:
                case FieldKind.UnsignedBinary:
                case FieldKind.EditedNumber:
                case FieldKind.FloatingPoint:
                case FieldKind.Date:
                case FieldKind.Time:
                case FieldKind.RecordType:
                case FieldKind.Constant:
                case FieldKind.BinaryFiller:
                    return null;

                default:
                    throw new UnreachableException($"Column {column.Name} has the unknown kind {column.Kind}.");
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int CountWarnings(ColumnBatch batch)
        {
            int count = 0;
            for (int row = 0; row < batch.Count; row++)
            {
                count += NeedsWarning(batch, row) ? 1 : 0;
            }

            return count;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool NeedsWarning(ColumnBatch batch, int row)
        {
            if (Code == CcfCode.TestRecord)
            {
                return batch.GetIntegers(Ordinal)[row] != 0;
            }

            if (batch.GetNulls(Ordinal)[row])
            {
                return false;
            }

            ReadOnlySpan<byte> text = batch.GetText(Ordinal)[row];
            foreach (byte[] accepted in CodesByType?.NamesFor(batch, row) ?? AcceptedValues)
            {
                if (text.SequenceEqual(accepted))
                {
                    return false;
                }
            }

            if (Code != CcfCode.CusipCheckDigit)
            {
                return true;
            }

            Span<char> characters = stackalloc char[Cusip.MaxLength];
            int length = Encoding.UTF8.GetChars(text, characters);
            return !Cusip.TryParse(characters[..length], out Cusip cusip) || !cusip.HasValidCheckDigit;
        }
    }
}
