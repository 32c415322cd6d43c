using System.Globalization;
using System.Text.Json;

namespace Dtc.CcfRecords;

/// <summary>Reads a layout file into a definition. Every later release must read what this reads.</summary>
internal static class LayoutFileReader
{
    public const string DateFormat = "yyyy-MM-dd";

    private const string FileKeys =
        "$schema Version Name Description RecordLength DataTypes ValidFrom Fields Tables Header Trailer Count Totals Key "
        + "Encoding Framing LengthField Copybook Types Order Groups Checks Date Rows";
    private const string FieldKeys =
        "Name Position Length Kind When If Type Values Value True False Fallback Confidential SignField "
        + "Minus ScaleField Description";

    /// <exception cref="CcfLayoutException">
    /// The text is not JSON, or a key is unknown or has a value of the wrong type.
    /// </exception>
    public static LayoutDefinition Read(string text)
    {
        text = LayoutText.Clean(text, "layout file");
        JsonNodeAt root;
        try
        {
            root = JsonNodeAt.Parse(text);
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
            // These are raised for half of a surrogate pair.
            throw new CcfLayoutException($"The layout file has text that is not Unicode: {error.Message}");
        }

        return ReadLayout(new(root, "The layout file"));
    }

    private static LayoutDefinition ReadLayout(JsonKeys file)
    {
        int version = file.Number("Version", int.MaxValue);
        if (version > DefinitionCompiler.LatestVersion)
        {
            throw file.Error(
                $"is of version {version}, and this release reads up to version "
                    + $"{DefinitionCompiler.LatestVersion}. It needs a newer release",
                "Version"
            );
        }

        file.AllowOnly(FileKeys.Split(' '));
        LayoutDefinition definition = new()
        {
            Version = version,
            Name = file.RequiredText("Name"),
            Description = file.Text("Description"),
            RecordLength = file.OptionalNumber("RecordLength"),
            Encoding = file.Text("Encoding"),
            Framing = ReadFraming(file),
            LengthField = file.Text("LengthField"),
            DataTypes = file.Texts("DataTypes"),
            ValidFrom = ReadDate(file, "ValidFrom"),
            Copybook = file.Object("Copybook") is { } copybook ? ReadCopybook(copybook) : null,
            Types = ReadEach(file, "Types", "Type", ReadType),
            Fields = ReadEach(file, "Fields", "Field", ReadField),
            Tables = ReadEach(file, "Tables", "Table", ReadTable),
            Order = file.Text("Order"),
            Checks = ReadEach(file, "Checks", "Check", ReadCheck),
            Header = file.Text("Header"),
            Trailer = file.Text("Trailer"),
            Count = file.Text("Count"),
            Totals = file.Pairs("Totals"),
            Date = file.Text("Date"),
            Rows = file.Text("Rows"),
            Key = file.Texts("Key"),
        };
        definition.Groups = file.Pairs("Groups", definition.Lines);
        foreach (string key in file.Keys)
        {
            definition.Lines[key] = file.LineOf(key);
        }

        return definition;
    }

    private static List<T> ReadEach<T>(JsonKeys file, string key, string noun, Func<JsonKeys, T> read) =>
        [.. file.List(key).Select((node, index) => read(new(node, $"{noun} {index + 1}")))];

    private static CcfFraming? ReadFraming(JsonKeys file)
    {
        if (file.Text("Framing") is not { } name)
        {
            return null;
        }

        CcfFraming[] all = Enum.GetValues<CcfFraming>();
        int index = Array.FindIndex(all, framing =>
            name.Equals(framing.ToString(), StringComparison.OrdinalIgnoreCase)
        );
        return index >= 0
            ? all[index]
            : throw file.Error($"needs one of {string.Join(", ", all).ToLowerInvariant()} for Framing", "Framing");
    }

    private static DateTime? ReadDate(JsonKeys file, string key)
    {
        if (file.Text(key) is not { } text)
        {
            return null;
        }

        bool isDate = DateTime.TryParseExact(
            text,
            DateFormat,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateTime date
        );
        return isDate ? date : throw file.Error($"needs a date as YYYY-MM-DD for {key}", key);
    }

    private static CopybookOptions ReadCopybook(JsonKeys keys)
    {
        keys.AllowOnly(
            "File",
            "When",
            "Kinds",
            "AllowBlankNumbers",
            "LittleEndian",
            "DecimalComma",
            "FixedTables",
            "LengthField"
        );
        CopybookOptions options = new()
        {
            LittleEndian = keys.Flag("LittleEndian"),
            DecimalComma = keys.Flag("DecimalComma"),
            FixedTables = keys.Flag("FixedTables"),
            LengthField = keys.Text("LengthField"),
            File = keys.RequiredText("File"),
            AllowBlankNumbers = keys.Flag("AllowBlankNumbers"),
        };
        keys.Texts("When").ForEach(options.When.Add);
        foreach (KeyValuePair<string, string> kind in keys.Pairs("Kinds"))
        {
            options.Kinds.Add(kind);
        }

        return options;
    }

    private static TypeDefinition ReadType(JsonKeys keys)
    {
        keys.AllowOnly("Name", "Match", "At", "Length", "Skip", "FillTo");
        TypeDefinition type = new()
        {
            Name = keys.RequiredText("Name"),
            At = keys.Text("At"),
            Length = keys.OptionalNumber("Length"),
            Skip = keys.Flag("Skip"),
            FillTo = keys.OptionalNumber("FillTo"),
            Line = keys.Line,
        };
        foreach (KeyValuePair<string, string> match in keys.Pairs("Match"))
        {
            bool isPosition = int.TryParse(
                match.Key,
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out int position
            );
            if (!isPosition || type.Match.ContainsKey(position))
            {
                throw keys.Error(
                    $"has {MessageText.Quote(match.Key)} in Match, which needs each position once, such as \"1\"",
                    "Match"
                );
            }

            type.Match.Add(position, match.Value);
        }

        return type;
    }

    private static FieldDefinition ReadField(JsonKeys keys)
    {
        string? name = keys.Text("Name");
        if (name is { Length: > 0 })
        {
            keys.Place = $"The field {name}";
        }

        keys.AllowOnly(FieldKeys.Split(' '));
        FieldDefinition field = new()
        {
            Name = name,
            Position = keys.Number("Position"),
            Length = keys.Number("Length"),
            Kind = keys.RequiredText("Kind"),
            Line = keys.Line,
        };

        // The other keys of plain filler mean nothing, so they are not read.
        if (field.Kind.Trim().Equals("filler", StringComparison.OrdinalIgnoreCase))
        {
            return field;
        }

        field.Type = keys.Text("Type");
        field.Values = keys.Pairs("Values");
        field.Value = keys.Text("Value");
        field.True = keys.Text("True");
        field.False = keys.Text("False");
        field.Fallback = keys.Text("Fallback");
        field.When = ReadWhen(keys);
        field.If = keys.Text("If");
        field.SignField = keys.Text("SignField");
        field.Minus = keys.Texts("Minus");
        field.ScaleField = keys.Text("ScaleField");
        field.Description = keys.Text("Description");
        field.Confidential = keys.Flag("Confidential");
        return field;
    }

    private static List<string> ReadWhen(JsonKeys keys)
    {
        List<string> types = keys.Texts("When");
        return types.Count > 0 || !keys.Has("When")
            ? types
            : throw keys.Error("has When, which must list record types", "When");
    }

    private static TableDefinition ReadTable(JsonKeys keys)
    {
        keys.AllowOnly("Count", "Position", "ElementLength", "MaxCount", "KeepsSize", "When", "If");
        return new()
        {
            Count = keys.RequiredText("Count"),
            Position = keys.Number("Position"),
            ElementLength = keys.Number("ElementLength"),
            MaxCount = keys.Number("MaxCount"),
            KeepsSize = keys.Flag("KeepsSize"),
            When = ReadWhen(keys),
            If = keys.Text("If"),
            Line = keys.Line,
        };
    }

    private static CheckDefinition ReadCheck(JsonKeys keys)
    {
        keys.AllowOnly("Field", "In", "Count", "Per", "Sum", "Modulo", "Sequence", "Same", "If");
        return new()
        {
            Field = keys.RequiredText("Field"),
            In = keys.Text("In"),
            Count = keys.Texts("Count"),
            Per = keys.OptionalNumber("Per", int.MaxValue),
            Sum = keys.Texts("Sum"),
            Modulo = keys.LargeNumber("Modulo", decimal.MaxValue),
            Sequence = (long?)keys.LargeNumber("Sequence", long.MaxValue),
            Same = keys.Flag("Same"),
            If = keys.Text("If"),
            Line = keys.Line,
        };
    }
}
