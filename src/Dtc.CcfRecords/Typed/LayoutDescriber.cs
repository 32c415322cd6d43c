namespace Dtc.CcfRecords;

/// <summary>Learns a layout's fields by running its <c>Map</c> once for each record type.</summary>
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
        List<DeclaredLine> Run(string? type)
        {
            LayoutDescriber describer = new(type);
            map(describer);
            SchemaRules.CheckRecord([.. describer._lines.Select(line => line.Field)], recordLength);
            return [.. describer._lines.OrderBy(line => line.Field.Position)];
        }

        List<DeclaredLine> lines = Run(null);
        if (lines.Find(line => line.Field.Kind == FieldKind.RecordType)?.Field is { } typeField)
        {
            lines = Merge([.. LayoutSchema.TypesOf(typeField).Distinct()], Run);
        }

        LayoutSchema schema = new(name, recordLength, description, [.. lines.Select(line => line.Field)], options);
        return new(schema, [.. lines.Select((line, index) => line with { Field = schema.Fields[index] })]);
    }

    /// <summary>Puts the value into a cell that makes <c>Map</c> take the branch of a record type.</summary>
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
        (FieldCodec codec, FieldCondition? condition) = ParseKind(
            kind,
            new(length, PropertyType<T>.Storage),
            DeclaredFields.NameIn(expression)
        );
        CellBinding cell = Declare(position, length, codec, expression, condition);
        bool holdsIt =
            codec.Storage == PropertyType<T>.Storage
            || (typeof(T) == typeof(string) && (codec.IsText || codec is CodeFieldCodec));
        SchemaRules.Require(
            holdsIt && codec.HasValue,
            _lines[^1].Field,
            $"needs a property of type {codec.Storage.DataType.Name}"
        );
        SchemaRules.Require(
            PropertyType<T>.IsNullable || (!codec.IsOptional && condition is null),
            _lines[^1].Field,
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
        string? testedName = condition?.TextTest?.FieldName;
        SchemaRules.Require(
            testedName is null || _lines.Any(line => line.Field.Name == testedName),
            field,
            $"depends on {testedName}, which must be a text field on an earlier line"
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

    /// <summary>Runs <c>Map</c> for each record type. A line that runs for several types becomes one field.</summary>
    private static List<DeclaredLine> Merge(string[] types, Func<string, List<DeclaredLine>> run)
    {
        List<DeclaredLine> merged = [];
        Dictionary<(string?, string, Storage, string), int> indexes = [];
        foreach (string type in types)
        {
            foreach (DeclaredLine line in run(type))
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
                bool isInEveryType = field.RecordTypes.Count + 1 == types.Length;
                string[] typesWithField = isInEveryType ? [] : [.. field.RecordTypes, type];
                merged[index] = line with { Field = new(field) { RecordTypes = Array.AsReadOnly(typesWithField) } };
            }
        }

        return merged;
    }

    private static (FieldCodec Codec, FieldCondition? Condition) ParseKind(
        string kind,
        FieldDetails details,
        string name
    )
    {
        // "blank when zero" belongs to a picture.
        string[] parts = System.Text.RegularExpressions.Regex.Split(kind, "(?<!blank) when ");
        try
        {
            return (
                FieldCodecParser.Parse(parts[0], details),
                parts.Length > 1 ? FieldCondition.Parse(string.Join(" when ", parts.Skip(1))) : null
            );
        }
        catch (FormatException mistake)
        {
            throw new SchemaException(null, $"has a field {name} that {mistake.Message}");
        }
    }

    private static bool IsIdentifier(string name) =>
        name.Length > 0 && !char.IsDigit(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c == '_');
}
