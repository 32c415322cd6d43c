namespace Dtc.CcfRecords;

/// <summary>Tells framing about a record's contents, because framing does not know fields or envelopes.</summary>
internal interface IRecordRules
{
    CcfEncoding Encoding { get; }

    /// <summary>The length of a data record: the layout's, or a greater one from the header.</summary>
    int RecordLength { get; }

    /// <summary>The length of a header or trailer without its filler, or zero if the file has none.</summary>
    int ControlLength { get; }

    /// <summary>Whether a record may hold packed or binary bytes, which can look like line ends.</summary>
    bool HasBinaryBytes { get; }

    /// <summary>Whether a record may be UTF-8 although the file has no byte order mark.</summary>
    bool MayBeUtf8 { get; }

    /// <summary>Whether the bytes begin with a header or trailer.</summary>
    bool IsControl(ReadOnlySpan<byte> bytes);

    /// <summary>Whether the bytes begin with a header.</summary>
    bool IsHeader(ReadOnlySpan<byte> bytes);

    /// <summary>
    /// If the bytes begin with a header that has binary fields, the number of bytes that belong to it even if they look
    /// like a line end. Otherwise zero.
    /// </summary>
    int BinaryHeaderLength(ReadOnlySpan<byte> bytes, byte[] lineEnd);

    /// <summary>The number of leading records that can share a block. <see cref="Block"/> has the rule.</summary>
    int CountOrdinary(RecordBlock records);

    /// <summary>Whether the byte at this index is packed or binary, in the record that the bytes begin with.</summary>
    bool IsBinaryAt(ReadOnlySpan<byte> record, int index);

    /// <summary>The index of a binary number that extends past <paramref name="length"/>, or -1.</summary>
    int IndexOfCutNumber(ReadOnlySpan<byte> padded, int length);

    /// <summary>
    /// The length of a record according to the counts of its tables, or <see cref="RecordLength"/> if it has none.
    /// </summary>
    int UsedLength(ReadOnlySpan<byte> padded);

    /// <summary>Whether this record's type or tables allow it to have this length without being trimmed.</summary>
    bool MayEndAt(ReadOnlySpan<byte> padded, int length);

    /// <summary>Whether every field of a full-length record is valid.</summary>
    bool IsValid(ReadOnlySpan<byte> record);
}
