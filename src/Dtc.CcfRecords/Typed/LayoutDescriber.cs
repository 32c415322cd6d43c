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
            // A line that runs for several types is one field.
            lines = [];
            Dictionary<string, LayoutField> seen = [];
            string[] types = [.. LayoutSchema.TypesOf(typeField).Distinct()];
            foreach (string type in types)
            {
                foreach (DeclaredLine line in Run(type))
                {
                    string identity =
                        $"{line.Expression}\n{line.Field}\n{(int)line.Field.Codec.Storage}\n{line.Field.Codec.ListedCodes}";
                    if (!seen.TryGetValue(identity, out LayoutField? field))
                    {
                        seen[identity] = field = line.Field;
                        lines.Add(line);
                    }

                    field.RecordTypes =
                        field.RecordTypes.Count + 1 == types.Length
                            ? []
                            : Array.AsReadOnly([.. field.RecordTypes, type]);
                }
            }
        }

        return new(new(name, recordLength, description, [.. lines.Select(line => line.Field)], options), [.. lines]);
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
        CellBinding cell = Declare(position, length, codec, expression, condition: condition);
        bool holdsIt =
            codec.Storage == PropertyType<T>.Storage
            || (typeof(T) == typeof(string) && (codec.IsText || codec is CodeFieldCodec));
        SchemaRules.Require(
            holdsIt && codec.Storage != Storage.None,
            _lines[^1].Field,
            $"needs a property of type {codec.DataType.Name}"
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
        FieldTest? textCondition = null,
        FieldCondition? condition = null
    )
    {
        LayoutField field = new(DeclaredFields.NameIn(expression), position, length, codec)
        {
            TextCondition = textCondition,
            Condition = condition,
        };
        SchemaRules.Require(
            codec.Kind == FieldKind.BinaryFiller || IsIdentifier(field.Name),
            field,
            "has no name that a column could have; pass one as the last argument"
        );
        SchemaRules.Require(
            textCondition is null || _lines.Any(line => line.Field.Name == textCondition.FieldName),
            field,
            $"depends on {textCondition?.FieldName}, which must be a text field on an earlier line"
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
