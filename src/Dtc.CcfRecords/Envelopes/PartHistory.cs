namespace Dtc.CcfRecords;

/// <summary>
/// Detects a part that a retried transfer appended a second time. It keeps the header of each part and a hash of its
/// first record.
/// </summary>
internal sealed class PartHistory
{
    /// <summary>Limits the memory that the parts take. Seven batches a day reach this in 19 years.</summary>
    public const int MaxParts = 50_000;

    private readonly Dictionary<Part, long> _offsets = [];

    public static CcfDiagnostic TooManyParts(long offset) =>
        CcfDiagnostic.Error(
            CcfCode.TooManyParts,
            $"The header at file offset {offset} follows {MessageText.Count(MaxParts, "part")}, "
                + "the most that a joined file may have. "
                + "A job has probably been appending to this file for a long time. Split it.",
            offset
        );

    /// <summary>Adds a part. Returns an error if an earlier part has the same header and first record.</summary>
    public CcfDiagnostic? Add(ControlRecord header, long offset, ReadOnlySpan<byte> firstRecord)
    {
        Part part = new(header, Fnv1aHash(firstRecord));
        if (!_offsets.TryGetValue(part, out long earlierOffset))
        {
            _offsets.Add(part, offset);
            return null;
        }

        string message =
            $"The part at file offset {offset} has the same header and the same first record "
            + $"as the one at {earlierOffset}. "
            + "A retried transfer probably appended the file again, so every total would count it twice.";
        return CcfDiagnostic.Error(CcfCode.DuplicatePart, message, offset);
    }

    // Only a hash is kept, so that memory does not depend on the length of a record.
    private static ulong Fnv1aHash(ReadOnlySpan<byte> bytes)
    {
        const ulong OffsetBasis = 14695981039346656037;
        const ulong Prime = 1099511628211;
        ulong hash = OffsetBasis;
        foreach (byte b in bytes)
        {
            hash = (hash ^ b) * Prime;
        }

        return hash;
    }

    private sealed record Part(ControlRecord Header, ulong FirstRecordHash)
    {
        public override int GetHashCode() =>
            (int)FirstRecordHash
            ^ (int)Header.LoadTime.TotalSeconds
            ^ Header.CreationDate.GetValueOrDefault().GetHashCode();
    }
}
