using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Dtc.CcfRecords.Tool;

/// <summary>Options whose values are checked as they are parsed, with a message that says what is allowed.</summary>
internal static class OptionFactory
{
    /// <summary>One of a list of values, by its name in any letter case.</summary>
    public static Option<T?> Choice<T>(string name, string description, IReadOnlyList<T> values)
        where T : class =>
        Choice<T?>(name, description, [.. values.Select(value => value.ToString()!)], index => values[index]);

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Choice<T?>(name, description, Enum.GetNames<T>(), index => Enum.GetValues<T>()[index]);

    public static Option<long?> Number(string name, string description, long min, long max = long.MaxValue)
    {
        string expected = max == long.MaxValue ? $"a whole number from {min}" : $"a whole number from {min} to {max}";
        return Parsed<long?>(name, "n", description, expected, text => ParseNumber(text, min, max));
    }

    public static Option<DateTime?> Date(string name, string description) =>
        Parsed<DateTime?>(name, "date", description, "a date as YYYY-MM-DD", ParseDate);

    public static Option<TimeSpan?> Time(string name, string description) =>
        Parsed<TimeSpan?>(name, "time", description, "a time as HH:MM:SS", ParseTime);

    /// <summary>
    /// One or more file names. A name that begins with a dash and is not a file is reported as an unknown option.
    /// </summary>
    public static Argument<T> Files<T>(string description, string name = "file")
    {
        Argument<T> files = new(name)
        {
            Description = description + " A dash is standard input, and gzip is read as it is.",
            Arity = typeof(T).IsArray ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne,
        };
        files.Validators.Add(result =>
        {
            Token? option = result.Tokens.FirstOrDefault(token => IsUnknownOption(token.Value));
            if (option is not null)
            {
                result.AddError($"There is no option {option.Value}.");
            }
        });
        return files;
    }

    public static Option<T?> Parsed<T>(
        string name,
        string helpName,
        string description,
        string expected,
        Func<string, T?> parse
    ) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                T? value = parse(text);
                if (value is null)
                {
                    result.AddError($"{name} takes {expected}, not '{text}'.");
                }

                return value;
            },
        };

    private static Option<T?> Choice<T>(string name, string description, string[] names, Func<int, T> valueAt)
    {
        string listed = string.Join(", ", names).ToLowerInvariant();
        return Parsed<T>(name, "name", $"{description} One of: {listed}.", $"one of {listed}", Parse);

        T? Parse(string text)
        {
            int index = Array.FindIndex(names, known => known.Equals(text, StringComparison.OrdinalIgnoreCase));
            return index >= 0 ? valueAt(index) : default;
        }
    }

    private static bool IsUnknownOption(string argument) =>
        argument.Length > 1 && argument.StartsWith('-') && !File.Exists(argument);

    private static long? ParseNumber(string text, long min, long max)
    {
        bool isNumber = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number);
        return isNumber && number >= min && number <= max ? number : null;
    }

    private static DateTime? ParseDate(string text)
    {
        bool isDate = DateTime.TryParseExact(
            text,
            ValueText.DateFormat,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateTime date
        );
        return isDate ? date : null;
    }

    private static TimeSpan? ParseTime(string text)
    {
        bool isTime = TimeSpan.TryParseExact(text, @"hh\:mm\:ss", CultureInfo.InvariantCulture, out TimeSpan time);
        return isTime ? time : null;
    }
}
