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
        Require(
            fields.Length <= SchemaLimits.Fields,
            null,
            $"has more than {MessageText.Count(SchemaLimits.Fields, "field")}"
        );
        Require(
            recordTypes.Length <= SchemaLimits.RecordTypes,
            null,
            $"has more than {SchemaLimits.RecordTypes} record types"
        );
        Require(fields.Any(field => field.Codec.HasValue), null, "declares no field that holds a value");
        foreach (string? type in recordTypes.DefaultIfEmpty())
        {
            CheckRecord(Array.FindAll(fields, field => field.BelongsTo(type)), recordLength);
        }

        foreach (
            IGrouping<string, LayoutField> shared in fields.GroupBy(
                field => field.Name,
                StringComparer.OrdinalIgnoreCase
            )
        )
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
            Require(
                !hasType || field.Kind != FieldKind.RecordType,
                field,
                "is a second record type, and a layout has at most one"
            );
            hasType |= field.Kind == FieldKind.RecordType;
            CheckTextTest(field, fields);
        }

        // Only alternatives may share bytes, and only with each other. Of each sort, this is the one that ends last so far.
        LayoutField? lastFixed = null;
        LayoutField? lastAlternative = null;
        foreach (
            LayoutField field in fields
                .Where(field => field.Condition?.IsNever != true)
                .OrderBy(field => field.Position)
        )
        {
            LayoutField? other = lastFixed?.End > field.Offset || field.IsAlternative ? lastFixed : lastAlternative;
            if (other?.End > field.Offset)
            {
                throw new SchemaException(field, $"overlaps {other}");
            }

            if (!field.IsAlternative)
            {
                lastFixed = field;
            }
            else if (lastAlternative is null || field.End >= lastAlternative.End)
            {
                lastAlternative = field;
            }
        }
    }

    public static void CheckOptions(LayoutOptions options, LayoutField[] fields, IReadOnlyList<LayoutColumn> columns)
    {
        foreach (string name in options.Key)
        {
            Require(columns.Any(column => column.Name == name), null, $"has no column {name} for its key");
        }

        foreach (string name in options.Confidential)
        {
            Require(fields.Any(field => field.Name == name), null, $"has no field {name} to keep confidential");
        }

        Require(
            options.DataTypes.All(type => type is { Length: >= 1 and <= 6 }),
            null,
            "lists a data type that does not fit a header's six characters"
        );
    }

    public static void Require(bool holds, LayoutField? field, string mistake)
    {
        if (!holds)
        {
            throw new SchemaException(field, mistake);
        }
    }

    public static void CheckTable(VariableTable table, LayoutField[] fields, VariableTable[] tables, int recordLength)
    {
        LayoutField count = table.CountField;
        bool isInRecord =
            table is { Position: >= 1, ElementLength: >= 1, MaxCount: >= 1 }
            && table.Offset + ((long)table.ElementLength * table.MaxCount) <= recordLength;
        Require(isInRecord, count, "counts a table that does not lie within the record");
        Require(
            count.Codec is NumberFieldCodec && count.Scale == 0 && count.End <= table.Offset,
            count,
            "must be a whole number that comes before the table that it counts"
        );

        // What begins in an element must end in it, or it would be cut in two when the table is short.
        bool Straddles(int offset, int end) =>
            offset < table.Offset
                ? end > table.Offset
                : offset < table.End
                    && (offset - table.Offset) / table.ElementLength != (end - 1 - table.Offset) / table.ElementLength;
        bool MayCoincide(FieldCondition? other) => table.Condition is null && other?.IsNever != true;
        if (Array.Find(fields, field => Straddles(field.Offset, field.End) && MayCoincide(field.Condition)) is { } cut)
        {
            throw new SchemaException(cut, $"lies partly in an element of the table that {count.Name} counts");
        }

        Require(
            !tables
                .SkipWhile(other => !ReferenceEquals(other, table))
                .Skip(1)
                .Any(inner => Straddles(inner.Offset, inner.End) && MayCoincide(inner.Condition)),
            count,
            "counts a table that overlaps another"
        );
    }

    private static void CheckTextTest(LayoutField field, IReadOnlyList<LayoutField> fields)
    {
        if (field.Condition?.TextTest is not { } condition)
        {
            return;
        }

        Require(
            FixedText.TryParse(condition.Value, out FixedText text) && text.Length == condition.Value.Length,
            field,
            "needs a value for its condition, in Latin-1 and with no blank at its end"
        );
        Require(
            fields.Any(other => other.Name == condition.FieldName && other.Codec.IsText && !other.IsTextOrFiller),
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
                (first.Name, first.Kind, first.Codec.Storage, first.Scale)
                    == (field.Name, field.Kind, field.Codec.Storage, field.Scale),
                field,
                $"shares its name with {first} of another record type, so it must be of the same kind, type and scale"
            );
            Require(
                !fields.Any(other => other.Condition?.TextTest?.FieldName == field.Name),
                field,
                "is the condition of another field, so it must stand in one place in every record type"
            );
        }
    }
}
