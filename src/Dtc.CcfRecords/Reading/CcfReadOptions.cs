using Microsoft.Extensions.Logging;

namespace Dtc.CcfRecords;

/// <summary>Receives a rejected record.</summary>
/// <param name="diagnostic">What is wrong with it.</param>
/// <param name="record">
/// Its bytes as they are in the file, without line end or descriptor word. UTF-16 is converted to UTF-8. The bytes are
/// valid only during the call.
/// </param>
public delegate void RejectedRecordCallback(CcfDiagnostic diagnostic, ReadOnlySpan<byte> record);

/// <summary>Options for reading a file. Most callers need none. They are copied when the file is opened.</summary>
public sealed class CcfReadOptions
{
    /// <summary>The character set, or null to detect it. Detected EBCDIC is read as code page 037.</summary>
    public CcfEncoding? Encoding { get; set; }

    /// <summary>How records are separated, or null to detect it.</summary>
    public CcfFraming? Framing
    {
        get;
        set => field = OptionChecks.Defined(value);
    }

    /// <summary>The envelope that the file must have, or null to detect it.</summary>
    public CcfEnvelope? Envelope
    {
        get;
        set => field = OptionChecks.Defined(value);
    }

    /// <summary>
    /// The length that <see cref="CcfFraming.Fixed"/> records are padded to with blanks, or null to detect it. Only a
    /// file with no header needs it.
    /// </summary>
    public int? RecordLength
    {
        get;
        set => field = OptionChecks.Length(value);
    }

    /// <summary>
    /// The creation date that every header must state, so that yesterday's file is not loaded twice. The time of day is
    /// ignored.
    /// </summary>
    public DateTime? ExpectedCreationDate { get; set; }

    /// <summary>How many bad records are skipped before one stops reading. The default is none.</summary>
    public long MaxRejectedRecords
    {
        get;
        set
        {
            if (value < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(value), value, "The number cannot be negative.");
            }

            field = value;
        }
    }

    /// <summary>
    /// Called for each rejected record, including the one that stops reading. It must not read from the file.
    /// </summary>
    public RejectedRecordCallback? OnRejected { get; set; }

    /// <summary>Logs the form, headers, warnings, rejects and totals, but never the contents of a data field.</summary>
    public ILogger? Logger { get; set; }

    /// <summary>Whether a stream stays open when the reader is disposed or fails to open.</summary>
    public bool LeaveOpen { get; set; }

    /// <summary>Your own layouts that a header may name. They override built-in layouts of the same name.</summary>
    public IList<RecordLayout> Layouts
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>Whether to compute <see cref="CcfFileReader.Fingerprint"/>, which makes reading slower.</summary>
    public bool ComputeFingerprint { get; set; }

    internal CcfReadOptions Copy() => (CcfReadOptions)MemberwiseClone();
}
