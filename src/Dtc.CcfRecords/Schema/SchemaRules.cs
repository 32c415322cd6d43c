namespace Dtc.CcfRecords;

/// <summary>The rules that the fields of every layout must follow.</summary>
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

        ILookup<string, LayoutField> byName = fields.ToLookup(field => field.Name, StringComparer.OrdinalIgnoreCase);
        foreach (IGrouping<string, LayoutField> sameName in byName)
        {
            CheckSharedName([.. sameName], fields);
        }
    }

    /// <summary>Checks the fields of one record type.</summary>
    public static void CheckRecord(IReadOnlyList<LayoutField> fields, int recordLength)
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        bool hasTypeField = false;
        foreach (LayoutField field in fields)
        {
            Require(field.Position >= 1 && field.Length >= 1, field, "needs a position and a length of at least 1");
            if ((long)field.Offset + field.Length > recordLength)
            {
                throw new SchemaException(field, $"ends past the record's {recordLength} bytes");
            }

            if (field.Codec.Check(field.Length) is { } error)
            {
                throw new SchemaException(field, error);
            }

            if (field.Name.Length > 0 && !names.Add(field.Name))
            {
                throw new SchemaException(field, "repeats the name of another field");
            }

            Require(
                !hasTypeField || field.Kind != FieldKind.RecordType,
                field,
                "is a second record type, and a layout has at most one"
            );
            hasTypeField |= field.Kind == FieldKind.RecordType;
            CheckTextTest(field, fields);
        }

        CheckOverlaps(fields);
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

    public static void Require(bool condition, LayoutField? field, string message)
    {
        if (!condition)
        {
            throw new SchemaException(field, message);
        }
    }

    public static void CheckTable(VariableTable table, LayoutField[] fields, VariableTable[] tables, int recordLength)
    {
        LayoutField count = table.CountField;
        bool isInRecord =
            table is { Position: >= 1, ElementLength: >= 1, MaxCount: >= 1 }
            && table.Offset + ((long)table.ElementLength * table.MaxCount) <= recordLength;
        Require(isInRecord, count, "counts a table that does not lie within the record");
        bool isWholeNumber = count.Codec is NumberFieldCodec && count.Scale == 0;
        Require(
            isWholeNumber && count.End <= table.Offset,
            count,
            "must be a whole number that comes before the table that it counts"
        );

        // Whether a record can have both this table and an item with the given condition.
        bool MayCoexist(FieldCondition? condition) => table.Condition is null && condition?.IsNever != true;

        foreach (LayoutField field in fields)
        {
            if (CrossesElementBoundary(table, field.Offset, field.End) && MayCoexist(field.Condition))
            {
                throw new SchemaException(field, $"lies partly in an element of the table that {count.Name} counts");
            }
        }

        IEnumerable<VariableTable> laterTables = tables.SkipWhile(other => !ReferenceEquals(other, table)).Skip(1);
        foreach (VariableTable later in laterTables)
        {
            if (CrossesElementBoundary(table, later.Offset, later.End) && MayCoexist(later.Condition))
            {
                throw new SchemaException(count, "counts a table that overlaps another");
            }
        }
    }

    /// <summary>
    /// An item that crosses the boundary of an element would be cut in two when the table is not full.
    /// </summary>
    private static bool CrossesElementBoundary(VariableTable table, int offset, int end)
    {
        if (offset < table.Offset)
        {
            return end > table.Offset;
        }

        if (offset >= table.End)
        {
            return false;
        }

        int firstElement = (offset - table.Offset) / table.ElementLength;
        int lastElement = (end - 1 - table.Offset) / table.ElementLength;
        return firstElement != lastElement;
    }

    /// <summary>Only alternatives may share bytes, and only with each other.</summary>
    private static void CheckOverlaps(IReadOnlyList<LayoutField> fields)
    {
        // The fixed field and the alternative that end last so far.
        LayoutField? lastFixed = null;
        LayoutField? lastAlternative = null;
        IEnumerable<LayoutField> readable = fields.Where(field => field.Condition?.IsNever != true);
        foreach (LayoutField field in readable.OrderBy(field => field.Position))
        {
            if (lastFixed?.End > field.Offset)
            {
                throw new SchemaException(field, $"overlaps {lastFixed}");
            }

            if (!field.IsAlternative && lastAlternative?.End > field.Offset)
            {
                throw new SchemaException(field, $"overlaps {lastAlternative}");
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
            bool isCompatible =
                first.Name == field.Name
                && first.Kind == field.Kind
                && first.Codec.Storage == field.Codec.Storage
                && first.Scale == field.Scale;
            Require(
                isCompatible,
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
