namespace Dtc.CcfRecords;

/// <summary>What framing knows about a file's records.</summary>
/// <param name="Layout">The layout of the data records.</param>
/// <param name="Encoding">The character set.</param>
/// <param name="Controls">Recognizes the headers and trailers.</param>
internal sealed record RecordRules(RecordLayout Layout, CcfEncoding Encoding, IControlRecords Controls)
{
    public LayoutSchema Schema { get; init; } = Layout.Schema;

    /// <summary>Whether the layout is DTC's, whose records all have one length.</summary>
    public bool IsDtcFunction { get; } = Layout.IsDtcFunction;

    /// <summary>The length of a data record: the layout's, or a greater one from the header.</summary>
    public int RecordLength { get; init; } = Layout.RecordLength;

    /// <summary>
    /// The length of all the first records, if their descriptor words or line ends show that they have one.
    /// </summary>
    public int? EvidentLength { get; init; }

    /// <summary>Whether a record may be UTF-8 although the file has no byte order mark.</summary>
    public bool MayBeUtf8 { get; init; } = CanBeUtf8(Layout, Encoding);

    /// <summary>Whether a record may hold packed or binary bytes, which can look like line ends.</summary>
    public bool HasBinaryBytes => Schema.HasBinaryBytes;

    public static bool CanBeUtf8(RecordLayout layout, CcfEncoding encoding) =>
        encoding == CcfEncoding.Ascii && !layout.Schema.HasBinaryBytes && !layout.Schema.HasEncodedText;

    /// <summary>
    /// The length of a record's type, if that is less than <see cref="RecordLength"/>, and otherwise that.
    /// </summary>
    public int LengthOfType(ReadOnlySpan<byte> record)
    {
        int length = Schema.HasShortTypes ? Schema.LengthOf(Schema.TypeIndexOf(record, Encoding)) : RecordLength;
        return length < Schema.RecordLength ? length : RecordLength;
    }

    /// <summary>Whether the byte at this index is packed or binary, in the record that the bytes begin with.</summary>
    public bool IsBinaryAt(ReadOnlySpan<byte> record, int index) =>
        HasBinaryBytes
        && new RecordShape(Schema, record, Encoding, stackalloc int[Schema.Tables.Length]).IsBinaryAt(index);

    /// <summary>Whether every field of a full-length record is valid.</summary>
    public bool IsValid(ReadOnlySpan<byte> record) => RecordDecoder.IsValid(Schema, record, Encoding);
}
