namespace Dtc.CcfRecords;

/// <summary>The form in which a file is written.</summary>
public sealed class CcfWriteOptions
{
    private CcfEncoding? _encoding;
    private CcfFraming? _framing;
    private CcfEnvelope? _envelope;

    /// <summary>
    /// The character set. The default is ASCII. Unless this is set, a layout that states one is written in that.
    /// </summary>
    public CcfEncoding Encoding
    {
        get => _encoding ?? CcfEncoding.Ascii;
        set => _encoding = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>
    /// How records are separated. The default is lines, ended by LF, or by 0x15 in EBCDIC. Unless this is set, a layout
    /// that states a framing is written in that.
    /// </summary>
    public CcfFraming Framing
    {
        get => _framing ?? CcfFraming.Lines;
        set => _framing = OptionChecks.Defined<CcfFraming>(value);
    }

    /// <summary>
    /// The header and trailer around the records. The default is <see cref="CcfEnvelope.Cf2Ftp"/>. Unless this is set,
    /// none is written for a layout with its own envelope, a copybook, or a layout file that lists no data types.
    /// </summary>
    public CcfEnvelope Envelope
    {
        get => _envelope ?? CcfEnvelope.Cf2Ftp;
        set => _envelope = OptionChecks.Defined<CcfEnvelope>(value);
    }

    /// <summary>
    /// Values for the fields of the sender's own header and trailer, by name. Counts and totals are filled in, and a
    /// date that is not given is the <see cref="ControlRecord.CreationDate"/>.
    /// </summary>
    public IDictionary<string, object?> SenderValues { get; private set; } = new Dictionary<string, object?>();

    /// <summary>
    /// The length to which all records, including control records, are padded with blanks, or null for no padding.
    /// </summary>
    public int? RecordLength
    {
        get;
        set => field = OptionChecks.Length(value);
    }

    /// <summary>Whether a CR goes before each line end, as on Windows.</summary>
    public bool UseCrLf { get; set; }

    /// <summary>Whether a stream stays open when the writer is disposed.</summary>
    public bool LeaveOpen { get; set; }

    internal CcfWriteOptions Copy()
    {
        CcfWriteOptions copy = (CcfWriteOptions)MemberwiseClone();
        copy.SenderValues = new Dictionary<string, object?>(SenderValues);
        return copy;
    }

    internal CcfEncoding EncodingFor(RecordLayout layout) => _encoding ?? layout.Schema.Encoding ?? Encoding;

    internal CcfFraming FramingFor(RecordLayout layout) => _framing ?? layout.Schema.Framing ?? Framing;

    internal CcfEnvelope EnvelopeFor(RecordLayout layout)
    {
        if (layout.IsForDtc)
        {
            return Envelope;
        }

        // If a typed layout's name does not fit a header, writing should fail rather than silently omit the envelope.
        bool isTyped = layout is not SchemaLayout;
        if (isTyped && layout.Schema is { SenderEnvelope: null, Options: { DataTypes.Count: 0, UseDtcEnvelope: true } })
        {
            return Envelope;
        }

        return _envelope ?? CcfEnvelope.None;
    }
}
