namespace Dtc.CcfRecords;

/// <summary>A count or control total in the sender's header or trailer.</summary>
/// <param name="Field">The field that states it.</param>
/// <param name="Summed">The name of the column that it sums, or null if it counts the data records.</param>
internal sealed record ControlTotal(LayoutField Field, string? Summed);

/// <summary>
/// The keys <c>Header</c>, <c>Trailer</c>, <c>Count</c> and <c>Totals</c>. <see cref="FileStructure"/> makes an order and
/// checks of them. What is particular to them is that the two records are not rows, and that the writer adds them.
/// </summary>
internal sealed class SenderEnvelope
{
    /// <exception cref="SchemaException">The options name something that the layout does not have.</exception>
    public SenderEnvelope(
        LayoutOptions options,
        LayoutField[] fields,
        IReadOnlyList<KeyValuePair<string, string>> typeCodes,
        string[] recordTypes
    )
    {
        Header = FindType(options.Header, typeCodes);
        Trailer = FindType(options.Trailer, typeCodes);
        SchemaRules.Require(
            Header != Trailer,
            null,
            "needs a Header or a Trailer for its Count and Totals, and the two must differ"
        );
        SchemaRules.Require(recordTypes.Any(type => !IsControl(type)), null, "has no record type for data");

        List<ControlTotal> totals = options.Count is null ? [] : [.. FindTotals(fields, options.Count, summed: null)];
        foreach (KeyValuePair<string, string> total in options.Totals)
        {
            totals.AddRange(FindTotals(fields, total.Key, total.Value));
        }

        Totals = [.. totals];
        IEnumerable<LayoutField> dates = fields.Where(field =>
            Header is not null && field.Kind == FieldKind.Date && field.BelongsTo(Header)
        );
        DateField = dates.OrderBy(field => field.Position).FirstOrDefault();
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

    private static string? FindType(string? type, IReadOnlyList<KeyValuePair<string, string>> typeCodes)
    {
        string? name = type is null ? null : RecordTypeFieldCodec.FindName(typeCodes, type);
        SchemaRules.Require(
            type is null || name is not null,
            null,
            $"has no record type {MessageText.Quote(type ?? "")}"
        );
        return name;
    }

    private IEnumerable<ControlTotal> FindTotals(LayoutField[] fields, string name, string? summed)
    {
        LayoutField[] numbers = Array.FindAll(fields, field => field.Codec is NumberFieldCodec);
        LayoutField[] stating = Array.FindAll(numbers, field => field.Name == name && IsOnlyInControls(field));
        SchemaRules.Require(stating.Length > 0, null, $"has no number {name} in its header or trailer");
        SchemaRules.Require(
            summed is null || numbers.Any(field => field.Name == summed && !IsOnlyInControls(field)),
            null,
            $"has no number {summed} in its data records for {name} to sum"
        );
        return stating.Select(field => new ControlTotal(field, summed));
    }
}
