using System.Data.Common;

namespace Dtc.CcfRecords.Tool;

/// <summary>Notices values that read well but deserve a look: wrong check digits, codes that are not listed, and test data.</summary>
internal sealed class ValueWarnings : IRecordObserver
{
    private readonly char[] _cusip = new char[Cusip.MaxLength];
    private (int Ordinal, LayoutColumn Column)[]? _watched;

    public void OnRecord(CcfFileReader file, DbDataReader row, Findings findings)
    {
        _watched ??= Watched(file.Layout);
        foreach ((int ordinal, LayoutColumn column) in _watched)
        {
            if (row.IsDBNull(ordinal))
            {
                continue;
            }

            if (column.Kind == FieldKind.Cusip)
            {
                if (
                    Cusip.TryParse(_cusip.AsSpan(0, (int)row.GetChars(ordinal, 0, _cusip, 0, _cusip.Length)), out Cusip cusip)
                    && !cusip.HasValidCheckDigit
                    && !(cusip.IsEmpty && MayBeBlank(file.Layout, column))
                )
                {
                    Warn(
                        file,
                        findings,
                        CcfCode.CusipCheckDigit,
                        column,
                        "does not end in its check digit. It is mistyped, or a number of DTC's own making."
                    );
                }
            }
            else if (column.Kind == FieldKind.Flag)
            {
                if (row.GetBoolean(ordinal))
                {
                    Warn(file, findings, CcfCode.TestRecord, column, "marks the record as test data. Do not load it into production.");
                }
            }
            else if (row.GetString(ordinal) is not "None" and var code && !file.Layout.Fields.Any(field => field.Name == column.Name && field.Codes.Any(listed => listed.Value == code)))
            {
                Warn(file, findings, CcfCode.UnlistedCode, column, "is not a listed code. The sender has probably added one.");
            }
        }
    }

    private static bool MayBeBlank(RecordLayout layout, LayoutColumn column) =>
        layout.Fields.Any(field => field.Name == column.Name && (field.IsOptional || field.RecordTypes.Count > 0));

    private static (int, LayoutColumn)[] Watched(RecordLayout layout) =>
        [.. layout.Columns.Index().Where(column => column.Item.Kind is FieldKind.Cusip or FieldKind.Code or FieldKind.Letter || column.Item is { Kind: FieldKind.Flag, Name: "IsTest" })];

    private static void Warn(CcfFileReader file, Findings findings, CcfCode code, LayoutColumn column, string finding) =>
        findings.Add(code, column.Name, () =>
        {
            FieldReading reading = file
                .Layout.Inspect(file.CurrentBytes, file.Encoding)
                .First(reading => reading.Field.Name == column.Name);
            (long record, long offset) = (file.RecordCount + file.RejectedCount, file.CurrentOffset + reading.Field.Position - 1);
            string message =
                $"{file.Layout.Name} record {record}, {column.Name} (position {reading.Field.Position}, file offset {offset}): {(reading.Field.IsConfidential ? "the value" : $"\"{ValueText.Of(reading.Value)}\"")} {finding}";
            return new(CcfSeverity.Warning, code, message, record, offset, column.Name);
        });
}
