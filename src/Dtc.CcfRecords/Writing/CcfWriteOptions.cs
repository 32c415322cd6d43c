namespace Dtc.CcfRecords;

/// <summary>The form in which a file is written.</summary>
public sealed class CcfWriteOptions
{
    /// <summary>The character set. The default is ASCII.</summary>
    public CcfEncoding Encoding
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = CcfEncoding.Ascii;

    /// <summary>How records are separated. The default is lines, ended by LF, or by 0x15 in EBCDIC.</summary>
    public CcfFraming Framing
    {
        get;
        set => field = OptionChecks.Defined<CcfFraming>(value)!.Value;
    } = CcfFraming.Lines;

    /// <summary>What surrounds the records. The default is <see cref="CcfEnvelope.Cf2Ftp"/>.</summary>
    public CcfEnvelope Envelope
    {
        get;
        set => field = OptionChecks.Defined<CcfEnvelope>(value)!.Value;
    } = CcfEnvelope.Cf2Ftp;

    /// <summary>A greater length to pad every record to with blanks, control records too, or null for none.</summary>
    public int? RecordLength
    {
        get;
        set => field = OptionChecks.Length(value);
    }

    /// <summary>Whether a CR goes before each line end, as on Windows.</summary>
    public bool UseCrLf { get; set; }

    /// <summary>Whether a stream stays open when the writer is disposed.</summary>
    public bool LeaveOpen { get; set; }
}
