namespace Dtc.CcfRecords;

/// <summary>
/// Puts a value into each field in turn and takes it out again. That finds <c>r.A = f.Text(1, 2, r.B)</c>, a forgotten
/// assignment and arithmetic on a value, which would otherwise lose or change data without a sign.
/// </summary>
internal static class AssignmentCheck
{
    private const string Mistake =
        "must be assigned, unchanged, to the same property that it is passed, and no other field may be";

    /// <param name="fields">The layout's fields.</param>
    /// <param name="copyThroughRecord">Puts the first row into a new record, and that record into the second row.</param>
    public static void Run(DeclaredFields fields, Action<RowBinding, RowBinding> copyThroughRecord)
    {
        LayoutSchema schema = fields.Schema;
        RowBinding given = new(fields, toRecord: true),
            taken = new(fields);
        foreach (LayoutField field in schema.Fields.Where(field => field.Ordinal >= 0 && field != schema.TypeField))
        {
            given.Row.Clear();
            taken.Row.Clear();
            given.ForceType(field.RecordTypes.Count > 0 ? field.RecordTypes[0] : schema.RecordTypes.FirstOrDefault());
            Cell probe = given.Row[field.Ordinal];
            probe.SetText((field.Kind == FieldKind.Participant ? "00000001" : "1").AsSpan());
            probe.Value = field.Codec.Storage.Example;

            copyThroughRecord(given, taken);

            bool Survived(LayoutField one) => Equals(given.Row.GetValue(one.Ordinal), taken.Row.GetValue(one.Ordinal));
            SchemaRules.Require(schema.TypeField is null || Survived(schema.TypeField), schema.TypeField, Mistake);
            SchemaRules.Require(Survived(field), field, Mistake);
        }
    }
}
