namespace Dtc.CcfRecords;

/// <summary>Remembers how each part of a joined file began, to notice one that a retried transfer appended again.</summary>
internal sealed class PartHistory
{
    /// <summary>Every part is remembered, so their number is limited. Seven batches a day reach this in 19 years.</summary>
    public const int MaxParts = 50_000;

    private readonly Dictionary<Part, long> _offsets = [];

    public static CcfDiagnostic TooMany(long offset) =>
        CcfDiagnostic.Error(
            CcfCode.TooManyParts,
            $"The header at file offset {offset} follows {MessageText.Count(MaxParts, "part")}, the most that a joined file may have. "
                + "A job has probably been appending to this file for a long time. Split it.",
            offset
        );

    /// <summary>Notes a part, and returns the fault if an earlier one has the same header and the same first record.</summary>
    public CcfDiagnostic? Add(ControlRecord header, long offset, ReadOnlySpan<byte> firstRecord)
    {
        // FNV-1a, so that memory does not depend on the length of a record.
        ulong hash = 14695981039346656037;
        foreach (byte b in firstRecord)
        {
            hash = (hash ^ b) * 1099511628211;
        }

        if (!_offsets.TryGetValue(new(header, hash), out long earlier))
        {
            _offsets.Add(new(header, hash), offset);
            return null;
        }

        return CcfDiagnostic.Error(
            CcfCode.DuplicatePart,
            $"The part at file offset {offset} has the same header and the same first record as the one at {earlier}. "
                + "A retried transfer probably appended the file again, so every total would count it twice.",
            offset
        );
    }

    private sealed record Part(ControlRecord Header, ulong FirstRecord)
    {
        public override int GetHashCode() =>
            (int)FirstRecord
            ^ (int)Header.LoadTime.TotalSeconds
            ^ Header.CreationDate.GetValueOrDefault().GetHashCode();
    }
}
