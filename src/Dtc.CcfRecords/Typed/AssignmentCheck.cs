namespace Dtc.CcfRecords;

/// <summary>
/// Copies a test value into each field in turn and reads it back. This detects <c>r.A = f.Text(1, 2, r.B)</c>, a
/// forgotten assignment and arithmetic on a value, which would otherwise lose or change data silently.
/// </summary>
internal static class AssignmentCheck
{
    private const string ErrorMessage =
        "must be assigned, unchanged, to the same property that it is passed, and no other field may be";

    /// <param name="fields">The layout's fields.</param>
    /// <param name="copyThroughRecord">
    /// Puts the first row into a new record, and that record into the second row.
    /// </param>
    public static void Run(DeclaredFields fields, Action<RowBinding, RowBinding> copyThroughRecord)
    {
        LayoutSchema schema = fields.Schema;
        RowBinding input = new(fields, toRecord: true);
        RowBinding output = new(fields);
        foreach (LayoutField field in schema.Fields.Where(field => field.Ordinal >= 0 && field != schema.TypeField))
        {
            input.Row.Clear();
            output.Row.Clear();
            string? recordType =
                field.RecordTypes.Count > 0 ? field.RecordTypes[0] : schema.RecordTypes.FirstOrDefault();
            input.ForceType(recordType);

            Cell probe = input.Row[field.Ordinal];
            string text = field.Kind == FieldKind.Participant ? "00000001" : "1";
            probe.SetText(text.AsSpan());
            probe.Value = field.Codec.Storage.Example;

            copyThroughRecord(input, output);

            if (schema.TypeField is { } typeField)
            {
                SchemaRules.Require(IsUnchanged(typeField), typeField, ErrorMessage);
            }

            SchemaRules.Require(IsUnchanged(field), field, ErrorMessage);
        }

        bool IsUnchanged(LayoutField field) =>
            Equals(input.Row.GetValue(field.Ordinal), output.Row.GetValue(field.Ordinal));
    }
}
