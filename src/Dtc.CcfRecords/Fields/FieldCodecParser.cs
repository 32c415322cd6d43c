using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>The details of a field that the name of its kind does not give.</summary>
/// <param name="Length">The field's length.</param>
/// <param name="Storage">The C# type, or null for the smallest that holds every value.</param>
internal sealed record FieldDetails(int Length, Storage? Storage = null)
{
    /// <summary>
    /// The values of a type, code, letter, flag or constant as the file spells them, with their names.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Codes { get; init; } = [];

    /// <summary>The name of the record type that any other value stands for.</summary>
    public string? Fallback { get; init; }
}

/// <summary>
/// Makes a codec from the name of a kind, as <see cref="FieldCodec.Format"/> spells it. All front ends use it.
/// </summary>
internal static class FieldCodecParser
{
    private const string Kinds =
        "text, text ENCODING, hex, cusip, participant, digits, signed, signed leading, signed separate, "
        + "signed leading separate, "
        + "packed, unsigned packed, binary, unsigned binary, spaced, decimal, edited PICTURE, date PATTERN, "
        + "packed date PATTERN, time, time hhmmss, time hhmm, "
        + "bcd, binary little, unsigned binary little, float, float ieee, float ieee little, "
        + "code, letter, flag, type, constant, binary filler, and a COBOL picture such as S9(7)V99 COMP-3";

    /// <exception cref="FormatException">The kind is invalid. The message follows the field's name.</exception>
    public static FieldCodec Parse(string kind, FieldDetails details)
    {
        bool optional = kind.Contains('?');
        Storage textStorage = details.Storage == Storage.InlineText ? Storage.InlineText : Storage.String;
        string[] originalTokens = kind.Replace("?", "").Split([' '], StringSplitOptions.RemoveEmptyEntries);
        string text = string.Join(" ", originalTokens);
        string[] tokens = text.ToLowerInvariant().Split(' ');
        if (tokens is ["type" or "code" or "letter", _, ..])
        {
            string kindWithoutCodes = tokens[0] + (optional ? "?" : "");
            string trimmed = kind.TrimStart();
            int codesStart = trimmed.IndexOf(' ') + 1;
            return Parse(kindWithoutCodes, WithCodes(trimmed[codesStart..], details));
        }

        FieldCodec? codec = tokens switch
        {
            ["text"] => new TextFieldCodec(textStorage),
            ["text", var name] => EncodedText(name),
            ["hex"] => new HexFieldCodec(),
            ["float"] => new FloatFieldCodec(isIeee: false) { IsOptional = optional },
            ["float", "ieee"] => new FloatFieldCodec(isIeee: true) { IsOptional = optional },
            ["float", "ieee", "little"] => new FloatFieldCodec(isIeee: true, isLittleEndian: true)
            {
                IsOptional = optional,
            },
            ["cusip"] => new CusipFieldCodec { IsOptional = optional },
            ["participant"] => new ParticipantFieldCodec(),
            ["binary", "filler"] => new BinaryFillerCodec(),
            ["constant"] => new ConstantFieldCodec(details.Codes.Count == 1 ? details.Codes[0].Key : null),
            ["type"] => new RecordTypeFieldCodec(textStorage, details.Codes, details.Fallback),
            ["code"] => NumericCode(details, optional),
            ["letter"] => Letter(details),
            ["flag"] => Flag([.. details.Codes.Select(code => code.Key)], optional),
            ["flag", _] => Flag([.. text["flag ".Length..].Split('/').Select(CodeEscapes.Unescape)], optional),
            ["time"] or ["time", "hh:mm:ss"] => new TimeFieldCodec(hasColons: true) { IsOptional = optional },
            ["time", "hhmm"] => new TimeFieldCodec(hasColons: false, hasSeconds: false) { IsOptional = true },
            ["time", "hhmmss"] => new TimeFieldCodec(hasColons: false) { IsOptional = true },
            ["date", var pattern, ..] => Date(pattern, [.. originalTokens.Skip(2)], isPacked: false),
            ["packed", "date", var pattern, ..] => Date(pattern, [.. originalTokens.Skip(3)], isPacked: true),
            ["edited", var picture, ..] => Edited(picture, string.Join(" ", tokens.Skip(2)), optional, details),
            _ => Number(text.ToLowerInvariant(), optional, details) ?? Picture(originalTokens, optional, details),
        };
        if (codec is null)
        {
            throw new FormatException(
                $"has the kind {MessageText.Quote(kind)}, which is not known. The kinds are {Kinds}"
            );
        }

        return codec;
    }

    /// <summary>Takes the values from the kind itself, as in <c>type H=Header,D=Detail else Other</c>.</summary>
    private static FieldDetails WithCodes(string list, FieldDetails details)
    {
        string[] parts = list.Split([" else "], 2, StringSplitOptions.None);
        List<KeyValuePair<string, string>> codes = [];
        foreach (string code in parts[0].Split(','))
        {
            // A code without "=" is its own name.
            string[] spellingAndName = code.Split(['='], 2);
            string spelling = CodeEscapes.Unescape(spellingAndName[0].Trim());
            string name = CodeEscapes.Unescape(spellingAndName[^1].Trim());
            codes.Add(new(spelling, name));
        }

        string? fallback = parts.Length > 1 ? CodeEscapes.Unescape(parts[1].Trim()) : null;
        return details with { Codes = [.. codes], Fallback = fallback };
    }

    /// <summary>The codec of a COBOL item's clauses.</summary>
    /// <exception cref="FormatException">No kind can read the item. The message follows its name.</exception>
    public static FieldCodec Of(CobolType type, bool optional, bool isLittleEndian = false, Storage? storage = null)
    {
        // Packed items of 18 and of 19 digits have the same length, so only the picture says if a long is too small.
        bool needsDecimal = type.Usage == CobolUsage.Packed && type.Picture!.Length > DigitGroups.MaxDigits;
        storage ??= needsDecimal ? Storage.Decimal : null;
        return Parse(type.ToKind(isLittleEndian) + (optional ? "?" : ""), new(type.Length, storage));
    }

    private static FieldCodec? Picture(string[] words, bool optional, FieldDetails details)
    {
        if (CobolType.Parse(words) is not { } type)
        {
            return null;
        }

        if (type.Picture?.NeedsDecimalComma == true)
        {
            throw DecimalCommaError(type.Picture);
        }

        return type.Length == details.Length
            ? Of(type, optional, storage: details.Storage)
            : throw new FormatException(
                $"has {MessageText.Count(details.Length, "byte")}, but {string.Join(" ", words)} takes {type.Length}"
            );
    }

    private static FormatException DecimalCommaError(CobolPicture picture) =>
        new(
            $"has the picture {MessageText.Quote(picture.Text)}, whose comma can only be a decimal point. "
                + $"Give it the kind \"edited {picture.Text} decimal comma\", or read its copybook with --decimal-comma"
        );

    private static EncodedTextFieldCodec EncodedText(string name) =>
        new(
            EncodingNames.Find(name)
                ?? throw new FormatException($"names the encoding {MessageText.Quote(name)}, which .NET does not have")
        );

    private static NumberFieldCodec? Number(string text, bool optional, FieldDetails details)
    {
        Match match = Regex.Match(text, "^(?<name>.*?)(?: v(?<scale>[0-9]{1,2})| p(?<zeros>[0-9]{1,2}))?$");

        int NumberOrZero(string groupName)
        {
            Group group = match.Groups[groupName];
            return group.Success ? int.Parse(group.Value, CultureInfo.InvariantCulture) : 0;
        }

        NumberFieldCodec? Create(NumberFormat format) =>
            match.Groups["name"].Value switch
            {
                "digits" => NumberFieldCodec.Of(FieldKind.Digits, format),
                "signed" => NumberFieldCodec.Of(FieldKind.SignedDigits, format),
                "packed" => NumberFieldCodec.Of(FieldKind.Packed, format),
                "binary" => NumberFieldCodec.Of(FieldKind.Binary, format),
                "unsigned binary" => NumberFieldCodec.Of(FieldKind.UnsignedBinary, format),
                "binary little" => new BinaryFieldCodec(FieldKind.Binary, format, isLittleEndian: true),
                "unsigned binary little" => new BinaryFieldCodec(
                    FieldKind.UnsignedBinary,
                    format,
                    isLittleEndian: true
                ),
                "bcd" => new BcdFieldCodec(format),
                "unsigned packed" => new PackedFieldCodec(format, isSigned: false),
                "signed leading" => new MovedSignFieldCodec(format, isLeading: true, isSeparate: false),
                "signed separate" => new MovedSignFieldCodec(format, isLeading: false, isSeparate: true),
                "signed leading separate" => new MovedSignFieldCodec(format, isLeading: true, isSeparate: true),
                "spaced" => new SpacedFieldCodec(format, hasPoint: false),
                "decimal" => new SpacedFieldCodec(format, hasPoint: true),
                _ => null,
            };

        NumberFormat declared = new(Storage.Decimal, Scale: NumberOrZero("scale"), optional)
        {
            ImpliedZeros = NumberOrZero("zeros"),
        };
        return InSmallestStorage(Create, declared, details);
    }

    private static NumberFieldCodec? Edited(string text, string clauses, bool optional, FieldDetails details)
    {
        if (clauses is not ("" or "blank when zero" or "decimal comma" or "blank when zero decimal comma"))
        {
            return null;
        }

        bool isBlankWhenZero = clauses.Contains("blank");
        CobolPicture? picture = CobolPicture.Parse(text);
        if (clauses.Contains("comma"))
        {
            picture = picture?.WithDecimalComma();
        }
        else if (picture?.NeedsDecimalComma == true)
        {
            throw DecimalCommaError(picture);
        }

        bool isPlainNumber = picture is { IsNumeric: true } && picture.Symbols.IndexOfAny(['S', 'P']) < 0;
        if (picture is null || !(picture.IsEditedNumber || isPlainNumber))
        {
            throw new FormatException(
                $"has the picture {MessageText.Quote(text)}, which is not that of an edited number"
            );
        }

        NumberFormat declared = new(Storage.Decimal, IsOptional: optional);
        return InSmallestStorage(format => new EditedFieldCodec(format, picture, isBlankWhenZero), declared, details);
    }

    /// <summary>
    /// Makes the codec with the storage that the details give, or else the smallest that holds every value.
    /// </summary>
    private static NumberFieldCodec? InSmallestStorage(
        Func<NumberFormat, NumberFieldCodec?> create,
        NumberFormat format,
        FieldDetails details
    )
    {
        Storage[] storages = [Storage.Int32, Storage.Int64, Storage.Decimal];
        if (storages.Contains(details.Storage))
        {
            storages = [details.Storage!];
        }

        NumberFieldCodec? codec = null;
        foreach (Storage storage in storages)
        {
            codec = create(format with { Storage = storage, MayOverflow = true });
            if (codec is null || codec.HoldsEveryValue(details.Length))
            {
                break;
            }
        }

        return codec;
    }

    private static DateFieldCodec? Date(string pattern, string[] rest, bool isPacked)
    {
        // Only "null" and one or more values may follow the pattern.
        bool listsNullValues = rest.Length > 1 && rest[0].Equals("null", StringComparison.OrdinalIgnoreCase);
        if (rest.Length > 0 && !listsNullValues)
        {
            return null;
        }

        string[] nullValues = [.. rest.Skip(1)];
        return new DateFieldCodec(DatePattern.Parse(pattern), isPacked, nullValues);
    }

    private static FlagFieldCodec Flag(string[] values, bool optional)
    {
        if (values is not [{ Length: <= 1 }, { Length: <= 1 }])
        {
            throw new FormatException("needs one character for true and one for false, as in \"flag Y/N\"");
        }

        // An empty value stands for a blank.
        char whenTrue = values[0].PadRight(1)[0];
        char whenFalse = values[1].PadRight(1)[0];
        return new FlagFieldCodec(whenTrue, whenFalse) { IsOptional = optional };
    }

    private static LetterFieldCodec Letter(FieldDetails details)
    {
        List<CodeMember> members = [];
        foreach (KeyValuePair<string, string> code in details.Codes)
        {
            // LetterFieldCodec.Check reports -1 as an error.
            long number = code.Key.Length == 1 ? code.Key[0] : -1;
            members.Add(new CodeMember(number, code.Value));
        }

        return new LetterFieldCodec([.. members]);
    }

    private static NumericCodeFieldCodec NumericCode(FieldDetails details, bool optional)
    {
        List<CodeMember> members = [];
        foreach (KeyValuePair<string, string> code in details.Codes)
        {
            if (!long.TryParse(code.Key, NumberStyles.None, CultureInfo.InvariantCulture, out long number))
            {
                throw new FormatException(
                    $"lists {MessageText.Quote(code.Key)}, but a code is digits. "
                        + "One character is a letter, and more are text"
                );
            }

            members.Add(new CodeMember(number, code.Value));
        }

        if (optional && members.All(member => member.Number != 0))
        {
            members.Insert(0, new CodeMember(0, "None"));
        }

        return new NumericCodeFieldCodec(FieldKind.Code, details.Length, [.. members], maxDigits: 9)
        {
            IsOptional = optional,
        };
    }
}
