using System.Globalization;
using System.Text.Json;

namespace Dtc.CcfRecords;

/// <summary>Reads a layout file. Every later release must read what this reads.</summary>
internal static class LayoutFileReader
{
    public const int Version = 1;
    public const string DateFormat = "yyyy-MM-dd";

    /// <summary>The values of a number's <c>Type</c>.</summary>
    public static IReadOnlyDictionary<string, Storage> NumberTypes { get; } =
        new Dictionary<string, Storage>(StringComparer.OrdinalIgnoreCase)
        {
            ["int"] = Storage.Int32,
            ["long"] = Storage.Int64,
            ["decimal"] = Storage.Decimal,
        };

    public static LayoutSchema Read(string text)
    {
        text = LayoutText.Clean(text, "layout file");
        try
        {
            using JsonDocument json = JsonDocument.Parse(
                text,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return ReadLayout(new(json.RootElement, "The layout file"));
        }
        catch (JsonException error)
        {
            int line = (int)error.LineNumber.GetValueOrDefault();
            string found = text.Split('\n').ElementAtOrDefault(line) ?? "";
            throw new CcfLayoutException(
                $"this is not JSON from character {error.BytePositionInLine + 1} on. "
                    + $"A comma, quote or bracket is probably missing or misplaced.{LayoutText.Hint(found)}",
                line + 1
            );
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The JSON reader raises these for half of a surrogate pair.
            throw new CcfLayoutException($"The layout file has text that is not Unicode: {error.Message}");
        }
    }

    private static LayoutSchema ReadLayout(JsonKeys file)
    {
        if (file.Number("Version", int.MaxValue) is > Version and int version)
        {
            throw file.Error(
                $"is of version {version}, and this release reads version {Version}. It needs a newer release"
            );
        }

        file.AllowOnly(
            "$schema",
            "Version",
            "Name",
            "Description",
            "RecordLength",
            "DataTypes",
            "ValidFrom",
            "Fields",
            "Tables",
            "Header",
            "Trailer",
            "Count",
            "Totals",
            "Key"
        );
        LayoutOptions options = ReadOptions(file);
        LayoutField[] fields = ReadFields(file, options);
        VariableTable[] tables =
        [
            .. file.List("Tables").Select((table, index) => ReadTable(new(table, $"Table {index + 1}"))),
        ];
        string name = file.Name("Name");
        try
        {
            return new(name, file.Number("RecordLength"), file.Text("Description") ?? "", fields, options, tables);
        }
        catch (SchemaException error)
        {
            throw new CcfLayoutException(error.Describe(name));
        }
    }

    private static LayoutOptions ReadOptions(JsonKeys file)
    {
        LayoutOptions options = new()
        {
            Header = file.Text("Header"),
            Trailer = file.Text("Trailer"),
            Count = file.Text("Count"),
        };
        Array.ForEach(file.Texts("DataTypes"), options.DataTypes.Add);
        Array.ForEach(file.Texts("Key"), options.Key.Add);
        foreach (KeyValuePair<string, string> total in file.Pairs("Totals"))
        {
            options.Totals[total.Key] = options.Totals.ContainsKey(total.Key)
                ? throw file.Error($"has the total {total.Key} twice")
                : total.Value;
        }

        if (file.Text("ValidFrom") is { } from)
        {
            options.ValidFrom = DateTime.TryParseExact(
                from,
                DateFormat,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateTime date
            )
                ? date
                : throw file.Error("needs a date as YYYY-MM-DD for ValidFrom");
        }

        return options;
    }

    private static LayoutField[] ReadFields(JsonKeys file, LayoutOptions options)
    {
        (JsonKeys Keys, LayoutField? Field)[] read =
        [
            .. file.List("Fields").Select((field, index) => ReadField(new(field, $"Field {index + 1}"), options)),
        ];
        LayoutField? typeField = Array.Find(read, one => one.Field?.Kind == FieldKind.RecordType).Field;
        List<LayoutField> fields = [];
        foreach ((JsonKeys keys, LayoutField? field) in read)
        {
            if (field is not null)
            {
                fields.Add(new(field) { RecordTypes = Array.AsReadOnly(ReadWhen(keys, field, typeField)) });
            }
        }

        return [.. fields];
    }

    /// <summary>The field is null for plain filler, which a guide's table lists and a schema does not.</summary>
    private static (JsonKeys Keys, LayoutField? Field) ReadField(JsonKeys keys, LayoutOptions options)
    {
        keys.Place = keys.Text("Name") is { Length: > 0 } given ? $"The field {given}" : keys.Place;
        keys.AllowOnly(
            "Name",
            "Position",
            "Length",
            "Kind",
            "When",
            "If",
            "Type",
            "Values",
            "Value",
            "True",
            "False",
            "Fallback",
            "Confidential"
        );
        int position = keys.Number("Position");
        int length = keys.Number("Length");
        string kind = keys.RequiredText("Kind").Trim();
        if (kind.Equals("filler", StringComparison.OrdinalIgnoreCase))
        {
            return (keys, null);
        }

        FieldCondition? textIf = kind.StartsWith("text if ", StringComparison.OrdinalIgnoreCase)
            ? ReadCondition(keys, kind["text if ".Length..])
            : null;
        if (textIf is not (null or { Groups: [[{ IsNegated: false }]] }))
        {
            throw keys.Error("needs one test after \"text if\", such as AccountType=RRG");
        }

        FieldCodec codec = ReadCodec(keys, textIf is null ? kind : "text", length);
        string name = codec.Kind == FieldKind.BinaryFiller ? "" : keys.Name("Name");
        if (keys.Flag("Confidential"))
        {
            options.Confidential.Add(name);
        }

        FieldCondition? condition = ReadCondition(keys, keys.Text("If"));
        if (textIf?.Groups[0][0] is { } test)
        {
            condition = FieldCondition.ForText(test.FieldName, test.Value, condition);
        }

        return (keys, new(name, position, length, codec) { Condition = condition });
    }

    private static FieldCodec ReadCodec(JsonKeys keys, string kind, int length)
    {
        Storage? storage = null;
        if (keys.Text("Type") is { } type)
        {
            storage = NumberTypes.TryGetValue(type, out Storage? named)
                ? named
                : throw keys.Error("needs int, long or decimal for Type");
        }

        string[] single = [.. new[] { keys.Text("Value"), keys.Text("True"), keys.Text("False") }.OfType<string>()];
        FieldDetails details = new(length, storage)
        {
            Codes = [.. keys.Pairs("Values"), .. single.Select(value => new KeyValuePair<string, string>(value, ""))],
            Fallback = keys.Has("Fallback") ? keys.Name("Fallback") : null,
        };
        FieldCodec codec = Explained(keys, () => FieldCodecParser.Parse(kind, details));
        (string Key, bool Applies)[] extras =
        [
            ("Type", codec is NumberFieldCodec),
            ("Values", codec.Kind is FieldKind.RecordType or FieldKind.Code or FieldKind.Letter),
            ("Value", codec.Kind == FieldKind.Constant),
            ("True", codec.Kind == FieldKind.Flag),
            ("False", codec.Kind == FieldKind.Flag),
            ("Fallback", codec.Kind == FieldKind.RecordType),
            ("If", codec.Kind != FieldKind.RecordType),
        ];
        return Array.Find(extras, extra => !extra.Applies && keys.Has(extra.Key)).Key is { } stray
            ? throw keys.Error($"has the key {stray}, which means nothing for the kind {kind}")
            : codec;
    }

    private static string[] ReadWhen(JsonKeys keys, LayoutField field, LayoutField? typeField)
    {
        string[] types = keys.Texts("When");
        if (keys.Has("When") && (types.Length == 0 || typeField is null || field.Kind == FieldKind.RecordType))
        {
            throw keys.Error("has When, which must list record types of another field of the kind type");
        }

        string? fallback = (typeField?.Codec as RecordTypeFieldCodec)?.Fallback;
        return Array.ConvertAll(types, type =>
            RecordTypeFieldCodec.FindName(typeField!.Codes, type)
            ?? (
                type == fallback
                    ? type
                    : throw keys.Error(
                        $"has {MessageText.Quote(type)} in When, which is no record type of {typeField.Name}"
                    )
            )
        );
    }

    private static VariableTable ReadTable(JsonKeys keys)
    {
        keys.AllowOnly("Count", "Position", "ElementLength", "MaxCount", "If");
        return new(
            keys.Name("Count"),
            keys.Number("Position"),
            keys.Number("ElementLength"),
            keys.Number("MaxCount"),
            ReadCondition(keys, keys.Text("If"))
        );
    }

    private static FieldCondition? ReadCondition(JsonKeys keys, string? text) =>
        text is null ? null : Explained(keys, () => FieldCondition.Parse(text));

    private static T Explained<T>(JsonKeys keys, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (FormatException error)
        {
            throw keys.Error(error.Message);
        }
    }
}
