namespace Dtc.CcfRecords;

/// <summary>
/// How much some bytes look like text in an encoding. No byte is a letter, digit or blank in both ASCII and EBCDIC.
/// </summary>
/// <param name="Points">Two for each letter, digit and blank, and one for each other printable character.</param>
/// <param name="Bytes">How many bytes were scored.</param>
internal readonly record struct TextScore(int Points, int Bytes)
{
    private const int MaxPoints = 2;

    /// <summary>From 0 for control characters to 1 for plain text.</summary>
    public double Quality => Bytes == 0 ? 0 : (double)Points / (MaxPoints * Bytes);

    /// <summary>Adds a byte. Low-values and high-values are the same in every encoding, so they do not count.</summary>
    public TextScore Add(byte value, CcfEncoding encoding) =>
        value is 0 or 0xFF ? this : new(Points + PointsOf(encoding.ToChar(value)), Bytes + 1);

    /// <summary>By how many points this is better than another score, on as many bytes as both have.</summary>
    public double Lead(TextScore other) => (Quality - other.Quality) * MaxPoints * Math.Min(Bytes, other.Bytes);

    private static int PointsOf(char character) =>
        character switch
        {
            ' ' or (>= '0' and <= '9') or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') => MaxPoints,
            // An EBCDIC blank reads as @ in ASCII.
            '@' => 0,
            _ => char.IsControl(character) ? 0 : 1,
        };
}
