using System.Text;

namespace Dtc.CcfRecords.TestSupport;

/// <summary>A random copybook with text, zoned, packed and binary items, and random values for it.</summary>
internal sealed class RandomRecords
{
    private const string Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    // Small numbers whose bytes are line ends, blanks and the zeros of a descriptor word.
    private static readonly int[] AwkwardNumbers = [0, 4, 8, 10, 13, 21, 26, 32, 37, 64, 133, 2573, 3338, 3400];

    private readonly Random _random;
    private readonly List<Item> _items = [];

    public RandomRecords(int seed)
    {
        _random = new(seed);
        int count = _random.Next(1, 7);
        for (int i = 0; i < count; i++)
        {
            _items.Add(NextItem());
        }

        HasTable = _random.Next(5) == 0;
    }

    /// <summary>Whether the record ends in a table that depends on a count.</summary>
    public bool HasTable { get; }

    /// <summary>The copybook. One item that is not binary can be made longer or shorter by a byte.</summary>
    /// <returns>Null if no item can be changed by that much.</returns>
    public string? Copybook(int change = 0)
    {
        int[] changeable = [.. Enumerable.Range(0, _items.Count).Where(i => _items[i].CanChangeBy(change))];
        if (changeable.Length == 0)
        {
            return null;
        }

        int changed = changeable[_random.Next(changeable.Length)];
        StringBuilder text = new("01 R.\n");
        for (int i = 0; i < _items.Count; i++)
        {
            text.Append($"05 F{i} PIC {_items[i].Picture(i == changed ? change : 0)}.\n");
        }

        if (HasTable)
        {
            text.Append("05 N PIC 9.\n05 T PIC S9(4) COMP OCCURS 0 TO 2 DEPENDING ON N.\n");
        }

        return text.ToString();
    }

    public object?[] NextRow()
    {
        List<object?> row = [.. _items.Select(NextValue)];
        if (HasTable)
        {
            int count = _random.Next(3);
            row.Add(count);
            row.Add(count > 0 ? NextNumber(4, isAwkward: true) : null);
            row.Add(count > 1 ? NextNumber(4, isAwkward: false) : null);
        }

        return [.. row];
    }

    private Item NextItem()
    {
        string usage = new[] { "X", "X", "x", "9", "COMP-3", "COMP", "COMP" }[_random.Next(7)];
        return new(usage, _random.Next(1, 12), Style: _random.Next(4), Constant: _random.Next());
    }

    private object NextValue(Item item)
    {
        if (item.Usage is "X" or "x")
        {
            int length = item.Style == 0 ? item.Size : _random.Next(1, item.Size + 1);
            string text = string.Concat(Enumerable.Range(0, length).Select(_ => Letters[_random.Next(Letters.Length)]));
            return item.Usage == "x" ? text.ToLowerInvariant() : text;
        }

        if (item.Style == 0)
        {
            return AwkwardNumbers[item.Constant % AwkwardNumbers.Length] % Limit(item.Size);
        }

        long number = NextNumber(item.Size, isAwkward: item.Style == 1);
        return item.Usage != "9" && _random.Next(4) == 0 ? -number : number;
    }

    private long NextNumber(int digits, bool isAwkward) =>
        isAwkward
            ? AwkwardNumbers[_random.Next(AwkwardNumbers.Length)] % Limit(digits)
            : (long)(_random.NextDouble() * Limit(_random.Next(1, digits + 1)));

    private static long Limit(int digits) => (long)Math.Pow(10, digits);

    /// <summary>The usage "x" is text in small letters. Style 0 is full text or a constant number.</summary>
    private sealed record Item(string Usage, int Size, int Style, int Constant)
    {
        public bool CanChangeBy(int bytes) => bytes == 0 || (Usage != "COMP" && SizeWith(bytes) > 0);

        public string Picture(int change) =>
            Usage switch
            {
                "X" or "x" => $"X({SizeWith(change)})",
                "9" => $"9({SizeWith(change)})",
                _ => $"S9({SizeWith(change)}) {Usage}",
            };

        private int SizeWith(int bytes) => Size + (Usage == "COMP-3" ? 2 * bytes : bytes);
    }
}
