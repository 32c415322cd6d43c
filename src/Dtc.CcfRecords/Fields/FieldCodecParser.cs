using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>What a kind may need beyond its name.</summary>
/// <param name="Length">The field's length.</param>
/// <param name="Storage">The C# type, or null for the smallest that holds every value.</param>
internal sealed record FieldDetails(int Length, Storage? Storage = null)
{
    /// <summary>The values of a type, code, letter, flag or constant as the file spells them, with their names.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Codes { get; init; } = [];

    /// <summary>The name of the record type that any other value stands for.</summary>
    public string? Fallback { get; init; }
}

/// <summary>Makes a codec from the name of a kind, as <see cref="FieldCodec.Format"/> spells it. Every front end comes here.</summary>
internal static class FieldCodecParser
{
    private const string Kinds =
        "text, cusip, participant, digits, signed, signed leading, signed separate, signed leading separate, packed, unsigned packed, "
        + "binary, unsigned binary, spaced, decimal, edited PICTURE, date PATTERN, packed date PATTERN, time, time hhmmss, code, letter, "
        + "flag, type, constant, binary filler";

    /// <exception cref="FormatException">The message says what is wrong, in words that follow the field's name.</exception>
    public static FieldCodec Parse(string kind, FieldDetails details)
    {
        bool optional = kind.Contains('?');
        Storage textStorage = details.Storage == Storage.InlineText ? Storage.InlineText : Storage.String;
        string text = string.Join(" ", kind.Replace("?", "").Split([' '], StringSplitOptions.RemoveEmptyEntries));
        string[] words = text.ToLowerInvariant().Split(' ');
        if (words is ["type" or "code" or "letter", _, ..])
        {
            return Parse(
                words[0] + (optional ? "?" : ""),
                WithCodes(kind[(kind.TrimStart().IndexOf(' ') + 1)..], details)
            );
        }

        FieldCodec? codec = words switch
        {
            ["text"] => new TextFieldCodec(textStorage),
            ["cusip"] => new CusipFieldCodec { IsOptional = optional },
            ["participant"] => new ParticipantFieldCodec(),
            ["binary", "filler"] => new BinaryFillerCodec(),
            ["constant"] => new ConstantFieldCodec(details.Codes.Count == 1 ? details.Codes[0].Key : null),
            ["type"] => new RecordTypeFieldCodec(textStorage, details.Codes, details.Fallback),
            ["code"] => new NumericCodeFieldCodec(
                FieldKind.Code,
                details.Length,
                NumericCodes(details, optional),
                maxDigits: 9
            )
            {
                IsOptional = optional,
            },
            ["letter"] => new LetterFieldCodec([
                .. details.Codes.Select(code => new CodeMember(code.Key.Length == 1 ? code.Key[0] : -1, code.Value)),
            ]),
            ["flag"] => Flag([.. details.Codes.Select(code => code.Key)], optional),
            ["flag", _] => Flag(text["flag ".Length..].Split('/'), optional),
            ["time"] or ["time", "hh:mm:ss"] => new TimeFieldCodec(hasColons: true) { IsOptional = optional },
            ["time", "hhmmss"] => new TimeFieldCodec(hasColons: false) { IsOptional = true },
            ["date", var pattern, ..] => Date(pattern, [.. words.Skip(2)], isPacked: false),
            ["packed", "date", var pattern, ..] => Date(pattern, [.. words.Skip(3)], isPacked: true),
            ["edited", var picture] => Edited(picture, isBlankWhenZero: false, optional, details),
            ["edited", var picture, "blank", "when", "zero"] => Edited(
                picture,
                isBlankWhenZero: true,
                optional,
                details
            ),
            _ => Number(text.ToLowerInvariant(), optional, details),
        };
        return codec
            ?? throw new FormatException(
                $"has the kind {MessageText.Quote(kind)}, which is not known. The kinds are {Kinds}"
            );
    }

    /// <summary>Takes the values from the kind itself, as in <c>type H=Header,D=Detail else Other</c>.</summary>
    private static FieldDetails WithCodes(string list, FieldDetails details)
    {
        string[] parts = list.Split([" else "], 2, StringSplitOptions.None);
        IEnumerable<string[]> codes = parts[0].Split(',').Select(code => code.Split(['='], 2));
        return details with
        {
            Codes = [.. codes.Select(code => new KeyValuePair<string, string>(code[0].Trim(), code[^1].Trim()))],
            Fallback = parts.Length > 1 ? parts[1].Trim() : null,
        };
    }

    private static NumberFieldCodec? Number(string text, bool optional, FieldDetails details)
    {
        Match match = Regex.Match(text, "^(.*?)(?: v([0-9]{1,2})| p([0-9]{1,2}))?$");
        int Count(int group) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;

        NumberFieldCodec? Create(NumberFormat format) =>
            match.Groups[1].Value switch
            {
                "digits" => NumberFieldCodec.Of(FieldKind.Digits, format),
                "signed" => NumberFieldCodec.Of(FieldKind.SignedDigits, format),
                "packed" => NumberFieldCodec.Of(FieldKind.Packed, format),
                "binary" => NumberFieldCodec.Of(FieldKind.Binary, format),
                "unsigned binary" => NumberFieldCodec.Of(FieldKind.UnsignedBinary, format),
                "unsigned packed" => new PackedFieldCodec(format, isSigned: false),
                "signed leading" => new MovedSignFieldCodec(format, isLeading: true, isSeparate: false),
                "signed separate" => new MovedSignFieldCodec(format, isLeading: false, isSeparate: true),
                "signed leading separate" => new MovedSignFieldCodec(format, isLeading: true, isSeparate: true),
                "spaced" => new SpacedFieldCodec(format, hasPoint: false),
                "decimal" => new SpacedFieldCodec(format, hasPoint: true),
                _ => null,
            };

        NumberFormat named = new(Storage.Decimal, Scale: Count(2), optional) { ImpliedZeros = Count(3) };
        return InSmallestStorage(Create, named, details);
    }

    private static NumberFieldCodec? Edited(string text, bool isBlankWhenZero, bool optional, FieldDetails details)
    {
        CobolPicture? picture = CobolPicture.Parse(text);
        bool isPlainNumber = picture is { IsNumeric: true } && picture.Symbols.IndexOfAny(['S', 'P']) < 0;
        if (picture is null || !(picture.IsEditedNumber || isPlainNumber))
        {
            throw new FormatException(
                $"has the picture {MessageText.Quote(text)}, which is not that of an edited number"
            );
        }

        NumberFormat named = new(Storage.Decimal, IsOptional: optional);
        return InSmallestStorage(format => new EditedFieldCodec(format, picture, isBlankWhenZero), named, details);
    }

    /// <summary>Makes the codec with the storage that the details give, or else the smallest that holds every value.</summary>
    private static NumberFieldCodec? InSmallestStorage(
        Func<NumberFormat, NumberFieldCodec?> create,
        NumberFormat format,
        FieldDetails details
    )
    {
        Storage[] storages = [Storage.Int32, Storage.Int64, Storage.Decimal];
        NumberFieldCodec? codec = null;
        foreach (Storage storage in storages.Contains(details.Storage) ? [details.Storage!] : storages)
        {
            codec = create(format with { Storage = storage, MayOverflow = true });
            if (codec is null || codec.HoldsEveryValue(details.Length))
            {
                break;
            }
        }

        return codec;
    }

    private static DateFieldCodec? Date(string pattern, string[] rest, bool isPacked) =>
        rest is [] or ["null", _, ..] ? new(DatePattern.Parse(pattern), isPacked, [.. rest.Skip(1)]) : null;

    private static FlagFieldCodec Flag(string[] values, bool optional) =>
        values is [{ Length: <= 1 } whenTrue, { Length: <= 1 } whenFalse]
            ? new(whenTrue.PadRight(1)[0], whenFalse.PadRight(1)[0]) { IsOptional = optional }
            : throw new FormatException("needs one character for true and one for false, as in \"flag Y/N\"");

    private static CodeMember[] NumericCodes(FieldDetails details, bool optional)
    {
        CodeMember[] members =
        [
            .. details.Codes.Select(code =>
                long.TryParse(code.Key, NumberStyles.None, CultureInfo.InvariantCulture, out long number)
                    ? new CodeMember(number, code.Value)
                    : throw new FormatException(
                        $"lists {MessageText.Quote(code.Key)}, but a code is digits. One character is a letter, and more are text"
                    )
            ),
        ];
        return optional && members.All(member => member.Number != 0) ? [new(0, "None"), .. members] : members;
    }
}
