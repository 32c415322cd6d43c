namespace Dtc.CcfRecords;

/// <summary>A count or control total in the sender's header or trailer.</summary>
/// <param name="Field">The field that states it.</param>
/// <param name="Summed">The name of the column that it sums, or null if it counts the data records.</param>
internal sealed record ControlTotal(LayoutField Field, string? Summed);

/// <summary>The record types that form the sender's own envelope, and what they state of the data records.</summary>
internal sealed class SenderEnvelope
{
    /// <exception cref="SchemaException">The options name something that the layout does not have.</exception>
    public SenderEnvelope(LayoutOptions options, LayoutField[] fields, LayoutField? typeField, string[] recordTypes)
    {
        Header = FindType(options.Header, typeField);
        Trailer = FindType(options.Trailer, typeField);
        SchemaRules.Require(
            Header != Trailer,
            null,
            "needs a Header or a Trailer for its Count and Totals, and the two must differ"
        );
        SchemaRules.Require(recordTypes.Any(type => !IsControl(type)), null, "has no record type for data");

        List<ControlTotal> totals = [];
        Dictionary<string, string?> stated = options.Totals.ToDictionary(
            total => total.Key,
            total => (string?)total.Value
        );
        foreach (
            KeyValuePair<string, string?> total in options.Count is null
                ? stated
                : stated.Prepend(new(options.Count, null))
        )
        {
            LayoutField[] stating = Array.FindAll(fields, field =>
                field.Name == total.Key && IsOnlyInControls(field) && field.Codec is NumberFieldCodec
            );
            SchemaRules.Require(stating.Length > 0, null, $"has no number {total.Key} in its header or trailer");
            SchemaRules.Require(
                total.Value is null
                    || fields.Any(field =>
                        field.Name == total.Value && !IsOnlyInControls(field) && field.Codec is NumberFieldCodec
                    ),
                null,
                $"has no number {total.Value} in its data records for {total.Key} to sum"
            );
            totals.AddRange(stating.Select(field => new ControlTotal(field, total.Value)));
        }

        Totals = [.. totals];
        DateField = Header is null
            ? null
            : fields
                .Where(field => field.Kind == FieldKind.Date && field.BelongsTo(Header))
                .OrderBy(field => field.Position)
                .FirstOrDefault();
    }

    /// <summary>The name of the header's record type, if there is a header.</summary>
    public string? Header { get; }

    public string? Trailer { get; }

    public ControlTotal[] Totals { get; }

    /// <summary>The header's first date, which dates the file.</summary>
    public LayoutField? DateField { get; }

    public static bool IsDeclaredIn(LayoutOptions options) =>
        (options.Header ?? options.Trailer ?? options.Count) is not null || options.Totals.Count > 0;

    public bool IsControl(string? recordType) =>
        recordType is not null && (recordType == Header || recordType == Trailer);

    public bool IsOnlyInControls(LayoutField field) => field.RecordTypes.Count > 0 && field.RecordTypes.All(IsControl);

    private static string? FindType(string? type, LayoutField? typeField) =>
        type is null
            ? null
            : RecordTypeFieldCodec.FindName(typeField?.Codes ?? [], type)
                ?? throw new SchemaException(null, $"has no record type {MessageText.Quote(type)}");
}
