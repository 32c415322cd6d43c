using System.Globalization;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>A made-up record description, with the values that a program is to move into it.</summary>
internal sealed class RandomCopybook
{
    private readonly Random _random;
    private readonly List<string> _lines = [];
    private readonly string _prefix;

    public RandomCopybook(int seed)
    {
        (_random, _prefix) = (new(seed), $"R{seed}");
        _lines.Add($"01 {_prefix}.");
        AddItems(
            5,
            [
                [],
            ],
            "",
            isRead: true
        );
    }

    public string Name => _prefix;

    /// <summary>Each column with its COBOL reference, and its value or null.</summary>
    public List<(string Column, string Reference, object? Value)> Values { get; } = [];

    public string Text => string.Concat(_lines.Select((line, i) => $"{(i + 1) * 10:000000} {line, -65}{_prefix}\n"));

    private void AddItems(int level, int[][] occurrences, string usage, bool isRead)
    {
        for (int count = _random.Next(2, 5); count > 0; count--)
        {
            string name = $"{_prefix}-I{_lines.Count}";
            int times = _random.Next(4) == 0 ? _random.Next(1, 4) : 0;
            string entry = $"{level:00} {name}{(times > 0 ? $" OCCURS {times}" : "")}";
            int[][] own =
                times == 0
                    ? occurrences
                    :
                    [
                        .. occurrences.SelectMany(outer =>
                            Enumerable.Range(1, times).Select(i => (int[])[.. outer, i])
                        ),
                    ];
            if (level < 20 && _random.Next(3) == 0)
            {
                string groupUsage = usage == "" && _random.Next(5) == 0 ? " COMP-3" : "";
                _lines.Add($"{entry}{groupUsage}.");
                AddItems(level + 5, own, usage + groupUsage, isRead);
                continue;
            }

            (string clauses, Func<object> value) = Elementary(usage, mayAlign: own[0].Length == 0);
            _lines.AddRange([entry, $"    PIC {clauses}."]);
            AddValues(name, own, isRead ? value : () => null);
            if (
                times == 0
                && usage == ""
                && !clauses.Contains("SYNC", StringComparison.Ordinal)
                && _random.Next(6) == 0
            )
            {
                _lines.AddRange([$"{level:00} {name}-R REDEFINES {name} PIC X.", $"{level:00} FILLER PIC X(2)."]);
                AddValues(name + "-R", own, () => null);
            }
        }
    }

    private void AddValues(string name, int[][] occurrences, Func<object?> value) =>
        Values.AddRange(
            occurrences.Select(at =>
                (
                    name + string.Concat(at.Select(i => $"_{i}")),
                    at.Length == 0 ? name : $"{name} ({string.Join(" ", at)})",
                    value()
                )
            )
        );

    // GnuCOBOL 3.1 departs from IBM in aligning eight bytes and inside tables, so SYNC is tried only where they agree.
    private (string Clauses, Func<object> Value) Elementary(string usage, bool mayAlign)
    {
        (int whole, int scale, bool isSigned) = (
            _random.Next(1, 13),
            _random.Next(2) * _random.Next(1, 6),
            _random.Next(3) > 0
        );
        string picture = $"{(isSigned ? "S" : "")}9({whole}){(scale > 0 ? $"V9({scale})" : "")}";
        Func<object> number = () => Number(whole, scale, isSigned);
        return (usage == "" ? _random.Next(8) : 1) switch
        {
            0 => ($"X({whole})", () =>
                string.Concat(Enumerable.Range(0, _random.Next(1, whole + 1)).Select(_ => (char)_random.Next('A', 'Z')))
            ),
            2 => ($"{picture} {Pick("COMP-3", "PACKED-DECIMAL")}", number),
            3 => (
                $"{picture} {Pick("COMP", "COMP-4", "BINARY")}{(mayAlign && whole + scale < 10 ? " SYNC" : "")}",
                number
            ),
            4 when isSigned => (
                $"{picture} {Pick("SIGN LEADING", "LEADING SEPARATE", "SIGN IS TRAILING SEPARATE")}",
                number
            ),
            5 => (Pick("-Z,ZZ9.99", "$$,$$9.99CR", "++++9.99", "Z(4).99-", "**,**9.99DB", "+9(4).99"), () =>
                Number(4, 2, isSigned: true)
            ),
            6 => ("S9(3)PP", () => Number(3, 0, isSigned: true) * 100),
            _ => (picture, number),
        };
    }

    private decimal Number(int whole, int scale, bool isSigned)
    {
        string Digits(int count) => string.Concat(Enumerable.Range(0, count).Select(_ => _random.Next(10)));
        return decimal.Parse(
            $"{(isSigned && _random.Next(2) == 0 ? "-" : "")}0{Digits(_random.Next(whole + 1))}.{Digits(scale)}",
            CultureInfo.InvariantCulture
        );
    }

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];
}
