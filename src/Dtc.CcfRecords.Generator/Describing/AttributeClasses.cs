using System.Globalization;

namespace Dtc.CcfRecords.Generator;

/// <summary>
/// Makes the layout of a class from its attributes, and checks that each property can hold its field.
/// </summary>
internal sealed class AttributeClasses
{
    private readonly AttributedLayout _input;
    private readonly List<Mistake> _mistakes;

    // A definition's parts carry an index into this list, from 1, in place of a line.
    private readonly List<Place> _places = [];
    private readonly Dictionary<AttributedProperty, int> _lines = [];

    private AttributeClasses(AttributedLayout input)
    {
        _input = input;
        _mistakes = [.. input.Mistakes];
    }

    public static Output Generate(AttributedLayout input, Target target)
    {
        AttributeClasses generator = new(input);
        LayoutClasses? classes = generator.Describe();
        string? source = classes is null || generator._mistakes.Count > 0 ? null : SourcePrinter.Print(classes, target);
        return new(input.Root.FullName.Replace("global::", ""), source, new(generator._mistakes.Distinct()));
    }

    /// <summary>The kind that the property's type and the field's length leave no doubt about, or null.</summary>
    private static string? PlainKind(AttributedProperty property)
    {
        string optional = property.Type.IsNullable ? "?" : "";
        bool areLetters = property.EnumMembers.Any(member => member.Number > ' ');
        return (property.Type.Kind, property.Length) switch
        {
            (ValueKind.String, _) => "text",
            (ValueKind.Integer, _) => $"digits{optional}",
            (ValueKind.Boolean, 1) => $"flag{optional} Y/N",
            (ValueKind.Enum, 1) when areLetters => "letter",
            (ValueKind.Enum, _) => $"code{optional}",
            (ValueKind.DateOnly or ValueKind.DateTime, 8) => "date ccyymmdd",
            (ValueKind.DateOnly or ValueKind.DateTime, 10) => "date ccyy-mm-dd",
            (ValueKind.TimeOnly or ValueKind.TimeSpan, 4) => "time hhmm",
            (ValueKind.TimeOnly or ValueKind.TimeSpan, 6) => "time hhmmss",
            (ValueKind.TimeOnly or ValueKind.TimeSpan, 8) => $"time{optional}",
            _ => null,
        };
    }

    private static Dictionary<string, string> ValuesOf(AttributedProperty property, string kind)
    {
        bool isLetter = kind.TrimEnd('?') == "letter";
        IEnumerable<(string Name, long Number)> members =
            isLetter || kind.TrimEnd('?') == "code" ? property.EnumMembers : [];
        return members
            .Where(member => !isLetter || member.Number != 0)
            .GroupBy(member =>
                isLetter ? ((char)member.Number).ToString() : member.Number.ToString(CultureInfo.InvariantCulture)
            )
            .ToDictionary(same => same.Key, same => same.First().Name);
    }

    private static bool CanHold(ValueKind kind, FieldCodec codec) =>
        kind switch
        {
            ValueKind.String => codec.HasValue && codec.Storage.DataType == typeof(string),
            ValueKind.Integer => codec is NumberFieldCodec { Scale: 0 },
            ValueKind.Decimal => codec is NumberFieldCodec,
            ValueKind.Double => codec is NumberFieldCodec or FloatFieldCodec,
            ValueKind.Boolean => codec.Kind == FieldKind.Flag,
            ValueKind.Enum => codec is CodeFieldCodec,
            ValueKind.DateOnly or ValueKind.DateTime => codec.Kind == FieldKind.Date,
            _ => codec.Kind == FieldKind.Time,
        };

    private LayoutClasses? Describe()
    {
        LayoutDefinition definition = Define();
        if (_mistakes.Count > 0)
        {
            return null;
        }

        try
        {
            RecordLayout layout = RecordLayout.Create(definition);
            IEnumerable<AttributedClass> created = _input.Types.Count > 0 ? _input.Types : [_input.Root];
            List<ClassContent> records = [.. created.Select(type => Describe(type, layout.Schema))];
            return new(
                _input.Namespace,
                _input.Declarations,
                _input.Root.FullName,
                layout.Schema,
                records,
                [("layout.json", layout.ToJson())]
            );
        }
        catch (CcfLayoutException error)
        {
            _mistakes.Add(
                new(Mistake.Field, error.Reason, error.Line > 0 ? _places[error.Line - 1] : _input.Root.Place)
            );
            return null;
        }
    }

    private LayoutDefinition Define()
    {
        LayoutDefinition definition = new()
        {
            Name = _input.Layout,
            RecordLength = _input.Length,
            Order = _input.Order,
            DataTypes = _input.DataType is null ? [] : [_input.DataType],
        };
        foreach (AttributedClass type in _input.Types)
        {
            TypeDefinition defined = new()
            {
                Name = type.Name,
                Length = type.Length == 0 ? null : type.Length,
                Line = LineOf(type.Place),
            };
            if (type.Match.Text.Length > 0)
            {
                defined.Match.Add(type.Match.Position, type.Match.Text);
            }

            definition.Types.Add(defined);
        }

        foreach (
            AttributedProperty property in _input
                .Types.Prepend(_input.Root)
                .SelectMany(type => type.Properties)
                .Distinct()
        )
        {
            bool isShared = _input.Root.Properties.Contains(property);
            AddFields(
                definition,
                property,
                [
                    .. _input
                        .Types.Where(type => !isShared && type.Properties.Contains(property))
                        .Select(type => type.Name),
                ]
            );
        }

        return definition;
    }

    private int LineOf(Place place)
    {
        _places.Add(place);
        return _places.Count;
    }

    private void AddFields(LayoutDefinition definition, AttributedProperty property, string[] types)
    {
        if ((property.Kind ?? PlainKind(property)) is not { } kind)
        {
            string message =
                $"{property.Name} needs a kind, such as \"S9(11)V99\" or \"date mmddyy\", since its "
                + "type and length leave that open.";
            _mistakes.Add(new(Mistake.Property, message, property.Place));
            return;
        }

        _lines[property] = LineOf(property.Place);
        for (int i = 0; i < Math.Max(property.Count, 1); i++)
        {
            definition.Fields.Add(
                new()
                {
                    Name = property.Name.TrimStart('@') + (property.List is null ? "" : $"_{i + 1}"),
                    Position = property.Position + (i * property.Length),
                    Length = property.Length,
                    Kind = kind,
                    Values = ValuesOf(property, kind),
                    When = types,
                    Confidential = property.IsConfidential,
                    Line = _lines[property],
                }
            );
        }
    }

    private ClassContent Describe(AttributedClass type, LayoutSchema schema)
    {
        ClassContent result = new(type.Name, type.FullName)
        {
            Arguments = type.Arguments,
            RecordType = _input.Types.Count > 0 ? type.Name : null,
        };
        foreach (AttributedProperty property in type.Properties)
        {
            LayoutField[] fields = [.. schema.Fields.Where(field => field.Line == _lines[property])];
            if (fields.Length == 0 || !CanHold(property.Type.Kind, fields[0].Codec))
            {
                string typeName = property.Type.Name.Replace("global::", "");
                _mistakes.Add(
                    new(
                        Mistake.Property,
                        $"{property.Name} is read as {typeName}, which cannot hold the kind {property.Kind}.",
                        property.Place
                    )
                );
                continue;
            }

            // Elements that share the columns of another record type's fields may not follow one another.
            bool isRegular = fields.Select((field, i) => field.Ordinal - i).Distinct().Count() == 1;
            if (!isRegular)
            {
                _mistakes.Add(
                    new(
                        Mistake.Property,
                        $"{property.Name} has another Count in another record type. Rename one of them.",
                        property.Place
                    )
                );
            }

            ValueContent value = new(property.Type, fields[0], new(fields[0].Ordinal, property.List is null ? [] : [1]))
            {
                Converter = property.Converter,
                IsZeroNull =
                    property.Type is { Kind: ValueKind.Enum, IsNullable: true }
                    && fields[0].IsOptional
                    && property.EnumMembers.All(member => member.Number != 0),
            };
            result.Properties.Add(
                new(
                    property.Name,
                    property.List is null ? value : new ListContent(property.List, value, property.Count)
                )
            );
        }

        return result;
    }
}
