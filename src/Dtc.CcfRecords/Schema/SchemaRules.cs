namespace Dtc.CcfRecords;

/// <summary>The rules that the fields of every layout must follow.</summary>
internal static class SchemaRules
{
    public static string NameRule => $"needs a name of 1 to {SchemaLimits.NameLength} printable characters";

    public static bool IsName(string? name) =>
        name?.Trim().Length is > 0 and <= SchemaLimits.NameLength && !name.Any(char.IsControl);

    public static void Check(LayoutField[] fields, string[] recordTypes, int recordLength, bool mayQualifyNames)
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
            CheckSharedName([.. sameName], fields, mayQualifyNames);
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

    public static void CheckOptions(LayoutOptions options, LayoutField[] fields, Func<string, bool> isColumn)
    {
        foreach (string name in options.Key)
        {
            Require(
                Array.Exists(fields, field => field.Ordinal >= 0 && field.Name == name) || isColumn(name),
                null,
                $"has no column {name} for its key"
            );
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

    /// <summary>A rule about the whole layout, whose breach stands on this line of its file.</summary>
    public static void RequireAt(bool condition, int line, string message)
    {
        if (!condition)
        {
            throw new SchemaException(null, message, line);
        }
    }

    /// <summary>Checks the <c>Types</c> of a layout against each other and against its fields.</summary>
    public static void CheckTypes(DeclaredType[] types, LayoutField[] fields)
    {
        foreach (LayoutField field in types.Length > 0 ? fields : [])
        {
            Require(
                field.Kind != FieldKind.RecordType,
                field,
                "is of the kind type, which a layout with Types cannot have"
            );
            Require(
                !field.Name.Equals(LayoutSchema.TypeColumnName, StringComparison.OrdinalIgnoreCase),
                field,
                "has the name of the column that Types adds"
            );
        }

        for (int i = 0; i < types.Length; i++)
        {
            DeclaredType type = types[i];
            RequireAt(IsName(type.Name), type.Line, $"has a type that {NameRule}");
            RequireAt(
                !types.Take(i).Any(other => other.Name.Equals(type.Name, StringComparison.OrdinalIgnoreCase)),
                type.Line,
                $"has the type {type.Name} twice"
            );
            DeclaredType? covering = types.Take(i).FirstOrDefault(other => other.Covers(type));
            RequireAt(
                covering is null,
                type.Line,
                $"has a type {type.Name} that can never be reached, since {covering?.Name} comes first "
                    + "and fits all its records"
            );
            RequireAt(
                type.FillTo is null || types.Take(i).All(other => other.FillTo is null),
                type.Line,
                "has more than one type with FillTo"
            );
            foreach (LayoutField field in fields.Where(field => field.BelongsTo(type.Name)))
            {
                Require(
                    !type.IsSkipped || field.RecordTypes.Count == 0,
                    field,
                    $"is in the type {type.Name}, which is skipped"
                );
                Require(
                    type.IsSkipped || field.End <= type.Length,
                    field,
                    $"ends past the {type.Length} bytes of the type {type.Name}"
                );
            }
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
        bool MayCoexist(FieldCondition? condition, IReadOnlyList<string> types) =>
            table.Condition is null
            && condition?.IsNever != true
            && (types.Count == 0 || table.RecordTypes.Count == 0 || types.Intersect(table.RecordTypes).Any());

        foreach (LayoutField field in fields)
        {
            if (
                CrossesElementBoundary(table, field.Offset, field.End) && MayCoexist(field.Condition, field.RecordTypes)
            )
            {
                throw new SchemaException(field, $"lies partly in an element of the table that {count.Name} counts");
            }
        }

        IEnumerable<VariableTable> laterTables = tables.SkipWhile(other => !ReferenceEquals(other, table)).Skip(1);
        foreach (VariableTable later in laterTables)
        {
            if (
                CrossesElementBoundary(table, later.Offset, later.End) && MayCoexist(later.Condition, later.RecordTypes)
            )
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

    /// <summary>Whether two fields of one name can be one column.</summary>
    public static bool CanShareColumn(LayoutField one, LayoutField other) =>
        one.Name == other.Name
        && one.Kind == other.Kind
        && one.Codec.Storage == other.Codec.Storage
        && one.Scale == other.Scale;

    private static void CheckSharedName(LayoutField[] shared, LayoutField[] fields, bool mayQualifyNames)
    {
        LayoutField first = shared[0];
        foreach (LayoutField field in shared.Skip(1).Where(field => field.Name.Length > 0))
        {
            Require(
                mayQualifyNames || CanShareColumn(first, field),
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
