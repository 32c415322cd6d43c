using System.CommandLine;
using System.Globalization;

namespace Dtc.CcfRecords.Tool;

/// <summary>Options whose values are checked as they are parsed, with a message that says what is allowed.</summary>
internal static class OptionTypes
{
    /// <summary>One of a list of values, by its name in any letter case.</summary>
    public static Option<T?> Choice<T>(string name, string description, IReadOnlyList<T> values)
        where T : class =>
        Choice<T?>(name, description, [.. values.Select(value => value.ToString()!)], index => values[index]);

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Choice<T?>(name, description, Enum.GetNames<T>(), index => Enum.GetValues<T>()[index]);

    public static Option<long?> Number(string name, string description, long least, long most = long.MaxValue) =>
        Parsed<long?>(
            name,
            "n",
            description,
            most == long.MaxValue ? $"a whole number from {least}" : $"a whole number from {least} to {most}",
            text =>
                long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number)
                && number >= least
                && number <= most
                    ? number
                    : null
        );

    public static Option<DateTime?> Date(string name, string description) =>
        Parsed<DateTime?>(name, "date", description, "a date as YYYY-MM-DD", text =>
            DateTime.TryParseExact(
                text,
                ValueText.DateFormat,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateTime date
            )
                ? date
                : null
        );

    public static Option<TimeSpan?> Time(string name, string description) =>
        Parsed<TimeSpan?>(name, "time", description, "a time as HH:MM:SS", text =>
            TimeSpan.TryParseExact(text, @"hh\:mm\:ss", CultureInfo.InvariantCulture, out TimeSpan time) ? time : null
        );

    /// <summary>A file's name. One that begins like an option is more likely a misspelt option.</summary>
    public static Argument<T> Files<T>(string description, string name = "file")
    {
        Argument<T> files = new(name)
        {
            Description = description + " A dash is standard input, and gzip is read as it is.",
            Arity = typeof(T).IsArray ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne,
        };
        files.Validators.Add(result =>
        {
            if (
                result.Tokens.FirstOrDefault(token => token.Value is ['-', _, ..] && !File.Exists(token.Value)) is
                { } option
            )
            {
                result.AddError($"There is no option {option.Value}.");
            }
        });
        return files;
    }

    private static Option<T?> Choice<T>(string name, string description, string[] names, Func<int, T> valueAt)
    {
        string listed = string.Join(", ", names).ToLowerInvariant();
        return Parsed(name, "name", $"{description} One of: {listed}.", $"one of {listed}", text =>
            Array.FindIndex(names, known => known.Equals(text, StringComparison.OrdinalIgnoreCase))
                is >= 0
                    and int index
                ? valueAt(index)
                : default
        );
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
                T? value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'.");
                }

                return value;
            },
        };
}
