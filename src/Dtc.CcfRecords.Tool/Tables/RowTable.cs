namespace Dtc.CcfRecords.Tool;

/// <summary>A table that is written row by row. The same array may be reused for every row.</summary>
internal sealed record RowTable(string Name, OutputColumn[] Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>
    /// The tables' names as those of files or sheets: without punctuation, and different in more than letter case.
    /// </summary>
    public static string[] SafeNames(IEnumerable<RowTable> tables, int maxLength)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        List<string> names = [];
        foreach (RowTable table in tables)
        {
            IEnumerable<char> kept = table.Name.Take(maxLength);
            string plain = string.Concat(kept.Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_'));
            string name = plain;
            for (int number = 2; !taken.Add(name); number++)
            {
                string suffix = $"_{number}";
                name = plain[..Math.Min(plain.Length, maxLength - suffix.Length)] + suffix;
            }

            names.Add(name);
        }

        return [.. names];
    }
}
