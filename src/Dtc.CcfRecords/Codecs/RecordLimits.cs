namespace Dtc.CcfRecords;

internal static class RecordLimits
{
    /// <summary>The greatest LRECL that a mainframe allows.</summary>
    public const int MaxLength = 32_760;

    /// <summary>The length of a punched card. No header or trailer is longer, and any may be padded to it.</summary>
    public const int CardLength = 80;

    public static int RequireLength(int length, string parameter)
    {
        if (length is < 1 or > MaxLength)
        {
            throw new ArgumentOutOfRangeException(parameter, length, $"A record has 1 to {MaxLength} bytes.");
        }

        return length;
    }
}
