namespace Dtc.CcfRecords;

/// <summary>What framing must ask about the envelope, which it does not know.</summary>
internal interface IControlRecords
{
    /// <summary>The length of a header or trailer without its filler, or zero if the file has none.</summary>
    int Length { get; }

    /// <summary>Whether the bytes begin with a header or trailer.</summary>
    bool IsControl(ReadOnlySpan<byte> bytes);

    /// <summary>Whether the bytes begin with a header.</summary>
    bool IsHeader(ReadOnlySpan<byte> bytes);

    /// <summary>
    /// If the bytes begin with a header that has binary fields, the number of bytes that belong to it even if they look
    /// like a line end. Otherwise zero.
    /// </summary>
    int BinaryHeaderLength(ReadOnlySpan<byte> bytes, byte[] lineEnd, RecordRules rules);

    /// <summary>
    /// The number of records before the first header, trailer or suspect packed sign, each of which must begin a block.
    /// </summary>
    int CountUntilSpecial(RecordBlock records);
}
