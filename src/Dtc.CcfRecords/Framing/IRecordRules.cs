namespace Dtc.CcfRecords;

/// <summary>What framing must ask about a record's contents, since it knows nothing of fields or envelopes.</summary>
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

    bool IsHeader(ReadOnlySpan<byte> bytes);

    /// <summary>For bytes that begin with a header that has binary fields, how many belong to it whatever they look like. Else zero.</summary>
    int BinaryHeaderLength(ReadOnlySpan<byte> bytes, byte[] lineEnd);

    /// <summary>How many of the records, from the first on, need no check of their own and so can share a block.</summary>
    int CountOrdinary(RecordBlock records);

    /// <summary>Whether the byte at this index is packed or binary, in the record that the bytes begin with.</summary>
    bool IsBinaryAt(ReadOnlySpan<byte> record, int index);

    /// <summary>Where a binary number begins that reaches past the record's own length into its padding, or -1.</summary>
    int IndexOfCutNumber(ReadOnlySpan<byte> padded, int length);

    /// <summary>How many bytes a record needs by the counts of its tables. Without tables, that is <see cref="RecordLength"/>.</summary>
    int UsedLength(ReadOnlySpan<byte> padded);

    /// <summary>Whether a record of this type may be so short although others are not trimmed.</summary>
    bool MayEndAt(ReadOnlySpan<byte> padded, int length);

    /// <summary>Whether a record of full length has no bad field.</summary>
    bool IsValid(ReadOnlySpan<byte> record);
}
