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
        Require(fields.Any(field => field.Codec.Storage != Storage.None), null, "declares no field that holds a value");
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
            CheckTextCondition(field, fields);
        }

        // Fields may share bytes if each has a condition. These two reach furthest of those so far.
        LayoutField? always = null,
            sometimes = null;
        foreach (
            LayoutField field in fields
                .Where(field => field.Condition?.IsNever != true)
                .OrderBy(field => field.Position)
        )
        {
            LayoutField? other = always?.End > field.Offset || field.Condition is not null ? always : sometimes;
            if (other?.End > field.Offset)
            {
                throw new SchemaException(field, $"overlaps {other}");
            }

            always = field.Condition is null ? field : always;
            sometimes = field.Condition is null || sometimes?.End > field.End ? sometimes : field;
        }
    }

    /// <summary>Finds the fields that conditions and tables name.</summary>
    public static void ResolveReferences(LayoutField[] fields, VariableTable[] tables, int recordLength)
    {
        ILookup<string, LayoutField> byName = fields.ToLookup(field => field.Name);
        LayoutField Find(string name, LayoutField? user)
        {
            if (byName[name].ToArray() is not [{ Codec.Storage: not Storage.None } found])
            {
                throw new SchemaException(user, $"depends on {name}, which must be a field that stands in one place");
            }

            found.IsDependedOn = true;
            return found;
        }

        void Resolve(IEnumerable<FieldTest> tests, LayoutField? user)
        {
            foreach (FieldTest test in tests)
            {
                test.Field = Find(test.FieldName, user);
                Require(
                    test.Field.Codec is NumberFieldCodec
                        || test.Value.Length <= test.Field.Length
                        || test == user?.TextCondition,
                    test.Field,
                    $"is too short ever to hold {MessageText.Quote(test.Value)}"
                );
                Require(
                    test.IsNumber || test.Field.Codec is not NumberFieldCodec,
                    test.Field,
                    $"is a number, and is compared with {MessageText.Quote(test.Value)}"
                );
            }
        }

        foreach (
            LayoutField field in fields.Where(field => field.Condition is not null || field.TextCondition is not null)
        )
        {
            Resolve(field.Condition?.Tests ?? [], field);
            Resolve(field.TextCondition is null ? [] : [field.TextCondition], field);
        }

        Require(
            tables.Length <= SchemaLimits.Tables,
            null,
            $"has more than {SchemaLimits.Tables} tables that depend on a count"
        );
        foreach (VariableTable table in tables)
        {
            Resolve(table.Condition?.Tests ?? [], null);
            table.CountField = Find(table.CountName, null);
            CheckTable(table, fields, tables, recordLength);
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

    private static void CheckTable(VariableTable table, LayoutField[] fields, VariableTable[] tables, int recordLength)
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
                (first.Name, first.Kind, first.Codec.Storage, first.Scale)
                    == (field.Name, field.Kind, field.Codec.Storage, field.Scale),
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
