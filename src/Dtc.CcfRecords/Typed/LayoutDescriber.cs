namespace Dtc.CcfRecords;

/// <summary>Collects a layout's fields by running its <c>Map</c> once for each record type.</summary>
internal sealed class LayoutDescriber(string? recordType)
{
    private readonly List<DeclaredLine> _lines = [];

    /// <exception cref="SchemaException">A field is declared wrongly.</exception>
    public static DeclaredFields Describe(
        string name,
        int recordLength,
        string description,
        LayoutOptions options,
        Action<LayoutDescriber> map
    )
    {
        List<DeclaredLine> RunMap(string? type)
        {
            LayoutDescriber describer = new(type);
            map(describer);
            SchemaRules.CheckRecord([.. describer._lines.Select(line => line.Field)], recordLength);
            return [.. describer._lines.OrderBy(line => line.Field.Position)];
        }

        List<DeclaredLine> lines = RunMap(null);
        DeclaredLine? typeLine = lines.Find(line => line.Field.Kind == FieldKind.RecordType);
        if (typeLine is not null)
        {
            string[] types = [.. LayoutSchema.TypesOf(typeLine.Field).Distinct()];
            lines = MergeRecordTypes(types, RunMap);
        }

        lines = InColumnOrder(lines, options.ColumnOrder);
        LayoutSchema schema = new(name, recordLength, description, [.. lines.Select(line => line.Field)], options);
        string? unknown = options.ColumnOrder.Except(schema.Columns.Select(column => column.Name)).FirstOrDefault();
        SchemaRules.Require(unknown is null, null, $"has no column {unknown} for its ColumnOrder");

        DeclaredLine[] resolvedLines = [.. lines.Select((line, index) => line with { Field = schema.Fields[index] })];
        return new DeclaredFields(schema, resolvedLines);
    }

    /// <summary>Sets the cell of the type field, so that <c>Map</c> takes the branch of this record type.</summary>
    public static void SetType(Cell cell, LayoutField typeField, string type)
    {
        if (typeField.Codec is CodeFieldCodec code)
        {
            cell.Value = new(code.NumberOf(type));
        }
        else
        {
            cell.SetText(type.AsSpan());
        }
    }

    /// <summary>Declares a field by the name of its kind, for a property of type <typeparamref name="T"/>.</summary>
    public CellBinding Declare<T>(int position, int length, string kind, string? expression)
    {
        FieldDetails details = new(length, PropertyType<T>.Storage);
        (FieldCodec codec, FieldCondition? condition) = Parse(expression, () => FieldKindText.Parse(kind, details));
        CellBinding cell = Declare(position, length, codec, expression, condition);
        LayoutField field = _lines[^1].Field;

        bool isTextInString = typeof(T) == typeof(string) && (codec.IsText || codec is CodeFieldCodec);
        bool typeMatches = codec.Storage == PropertyType<T>.Storage || isTextInString;
        SchemaRules.Require(
            typeMatches && codec.HasValue,
            field,
            $"needs a property of type {codec.Storage.DataType.Name}"
        );

        bool canBeNull = codec.IsOptional || field.IsAlternative;
        SchemaRules.Require(
            PropertyType<T>.IsNullable || !canBeNull,
            field,
            "can be null, so its property must be nullable"
        );
        return cell;
    }

    public CellBinding Declare(
        int position,
        int length,
        FieldCodec codec,
        string? expression,
        FieldCondition? condition = null
    )
    {
        LayoutField field = new(DeclaredFields.NameIn(expression), position, length, codec) { Condition = condition };
        SchemaRules.Require(
            codec.Kind == FieldKind.BinaryFiller || IsIdentifier(field.Name),
            field,
            "has no name that a column could have; pass one as the last argument"
        );
        _lines.Add(new(field, expression));

        Cell cell = new();
        bool choosesType = codec.Kind == FieldKind.RecordType && recordType is not null;
        if (choosesType)
        {
            SetType(cell, field, recordType!);
        }

        return new(cell, toRecord: choosesType, codec);
    }

    /// <summary>Declares a constant or filler that a record has only if it meets the condition.</summary>
    public void DeclareIf(int position, int length, FieldCodec codec, string? expression, string condition) =>
        Declare(position, length, codec, expression, Parse(expression, () => FieldCondition.Parse(condition)));

    /// <summary>Checks that the property which the last <c>TextIf</c> tests is set by an earlier line.</summary>
    public void RequireTestedFieldFirst()
    {
        LayoutField field = _lines[^1].Field;
        string testedName = field.Condition!.TextTest!.FieldName;
        SchemaRules.Require(
            _lines.Take(_lines.Count - 1).Any(line => line.Field.Name == testedName),
            field,
            $"depends on {testedName}, which must be a text field on an earlier line"
        );
    }

    /// <summary>Moves the lines of the listed columns to the front. The others keep their order.</summary>
    private static List<DeclaredLine> InColumnOrder(List<DeclaredLine> lines, IList<string> columnOrder)
    {
        ILookup<string, DeclaredLine> byName = lines.ToLookup(line => line.Field.Name);
        HashSet<string> listed = [.. columnOrder];
        IEnumerable<DeclaredLine> first = columnOrder.Distinct().SelectMany(name => byName[name]);
        return [.. first, .. lines.Where(line => !listed.Contains(line.Field.Name))];
    }

    /// <summary>Runs <c>Map</c> for each record type. A line that runs for several types becomes one field.</summary>
    private static List<DeclaredLine> MergeRecordTypes(string[] types, Func<string, List<DeclaredLine>> runMap)
    {
        List<DeclaredLine> merged = [];
        Dictionary<(string?, string, Storage, string), int> indexes = [];
        foreach (string type in types)
        {
            foreach (DeclaredLine line in runMap(type))
            {
                FieldCodec codec = line.Field.Codec;
                var identity = (line.Expression, line.Field.ToString(), codec.Storage, codec.ListedCodes);
                if (!indexes.TryGetValue(identity, out int index))
                {
                    index = merged.Count;
                    indexes[identity] = index;
                    merged.Add(line);
                }

                LayoutField field = merged[index].Field;

                // An empty list of record types means that the field is in all of them.
                bool isInEveryType = field.RecordTypes.Count + 1 == types.Length;
                string[] typesWithField = isInEveryType ? [] : [.. field.RecordTypes, type];
                merged[index] = line with { Field = new(field) { RecordTypes = Array.AsReadOnly(typesWithField) } };
            }
        }

        return merged;
    }

    private static T Parse<T>(string? expression, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (FormatException exception)
        {
            throw new SchemaException(
                null,
                $"has a field {DeclaredFields.NameIn(expression)} that {exception.Message}"
            );
        }
    }

    private static bool IsIdentifier(string name) =>
        name.Length > 0 && !char.IsDigit(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c == '_');
}
