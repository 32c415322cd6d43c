namespace Dtc.CcfRecords;

/// <summary>A mistake in a layout. Each front end turns it into the exception that its callers know.</summary>
internal sealed class SchemaException(LayoutField? field, string mistake) : Exception(mistake)
{
    public LayoutField? Field { get; } = field;

    public string Describe(string layout) =>
        Field is null ? $"The layout {layout} {Message}." : $"In the layout {layout}, the field {Field} {Message}.";
}

/// <summary>The rules that the fields of every layout must keep.</summary>
internal static class SchemaRules
{
    public static void Check(LayoutField[] fields, string[] recordTypes, int recordLength)
    {
        if (fields.All(field => field.Codec.Storage == Storage.None))
        {
            throw new SchemaException(null, "declares no field that holds a value");
        }

        foreach (string? type in recordTypes.DefaultIfEmpty())
        {
            CheckRecord(Array.FindAll(fields, field => field.BelongsTo(type)), recordLength);
        }

        foreach (IGrouping<string, LayoutField> shared in fields.GroupBy(field => field.Name, StringComparer.OrdinalIgnoreCase))
        {
            CheckSharedName([.. shared], fields);
        }
    }

    /// <summary>Checks the fields of one record type.</summary>
    public static void CheckRecord(IReadOnlyList<LayoutField> fields, int recordLength)
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        bool hasType = false;
        foreach (LayoutField field in fields)
        {
            Require(field.Position >= 1 && field.Length >= 1, field, "needs a position and a length of at least 1");
            if ((long)field.Offset + field.Length > recordLength)
            {
                throw new SchemaException(field, $"ends past the record's {recordLength} bytes");
            }

            if (field.Codec.Check(field.Length) is { } mistake)
            {
                throw new SchemaException(field, mistake);
            }

            Require(field.Name.Length == 0 || names.Add(field.Name), field, "repeats the name of another field");
            Require(!hasType || field.Kind != FieldKind.RecordType, field, "is a second record type, and a layout has at most one");
            hasType |= field.Kind == FieldKind.RecordType;
            CheckTextCondition(field, fields);
        }

        LayoutField? previous = null;
        foreach (LayoutField field in fields.OrderBy(field => field.Position))
        {
            if (previous?.End > field.Offset)
            {
                throw new SchemaException(field, $"overlaps {previous}");
            }

            previous = field;
        }
    }

    public static void Require(bool holds, LayoutField? field, string mistake)
    {
        if (!holds)
        {
            throw new SchemaException(field, mistake);
        }
    }

    private static void CheckTextCondition(LayoutField field, IReadOnlyList<LayoutField> fields)
    {
        if (field.TextCondition is not { } condition)
        {
            return;
        }

        Require(
            FixedText.TryParse(condition.Value, out FixedText text) && text.Length == condition.Value.Length,
            field,
            "needs a value for its condition, in Latin-1 and with no blank at its end"
        );
        Require(
            fields.Any(other => other.Name == condition.FieldName && other.Codec.IsText && other.TextCondition is null),
            field,
            $"depends on {condition.FieldName}, which must be a text field of the same record"
        );
    }

    private static void CheckSharedName(LayoutField[] shared, LayoutField[] fields)
    {
        LayoutField first = shared[0];
        foreach (LayoutField field in shared.Skip(1).Where(field => field.Name.Length > 0))
        {
            Require(
                (first.Name, first.Kind, first.Codec.Storage, first.Scale) == (field.Name, field.Kind, field.Codec.Storage, field.Scale),
                field,
                $"shares its name with {first} of another record type, so it must be of the same kind, type and scale"
            );
            Require(
                !fields.Any(other => other.TextCondition?.FieldName == field.Name),
                field,
                "is the condition of another field, so it must stand in one place in every record type"
            );
        }
    }
}
