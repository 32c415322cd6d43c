using Microsoft.Extensions.Logging;

namespace Dtc.CcfRecords;

/// <summary>Hears of a rejected record.</summary>
/// <param name="diagnostic">What is wrong with it.</param>
/// <param name="record">Its bytes as the file has them, without line end or descriptor word; UTF-16 comes as UTF-8. They last only for the call.</param>
public delegate void RejectedRecordCallback(CcfDiagnostic diagnostic, ReadOnlySpan<byte> record);

/// <summary>How to read a file. Most callers need none of this. The options are copied when the file is opened.</summary>
public sealed class CcfReadOptions
{
    /// <summary>The character set, or null to find it. EBCDIC that is found is taken to be code page 037.</summary>
    public CcfEncoding? Encoding { get; set; }

    /// <summary>How records are separated, or null to find it.</summary>
    public CcfFraming? Framing
    {
        get;
        set => field = OptionChecks.Defined(value);
    }

    /// <summary>The envelope that the file must have, or null to find it.</summary>
    public CcfEnvelope? Envelope
    {
        get;
        set => field = OptionChecks.Defined(value);
    }

    /// <summary>The length that <see cref="CcfFraming.Fixed"/> records are padded to with blanks, or null to find it. Only a file with no header needs it.</summary>
    public int? RecordLength
    {
        get;
        set => field = OptionChecks.Length(value);
    }

    /// <summary>The date that every header must give its data, so that yesterday's file is not loaded twice. The time of day is ignored.</summary>
    public DateTime? ExpectedCreationDate { get; set; }

    /// <summary>How many bad records are skipped before one stops reading. The default is none.</summary>
    public long MaxRejectedRecords
    {
        get;
        set =>
            field =
                value >= 0
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(value), value, "The number cannot be negative.");
    }

    /// <summary>Called for each rejected record, also for the one that stops reading. It must not read from the file.</summary>
    public RejectedRecordCallback? OnRejected { get; set; }

    /// <summary>Gets the form, headers, warnings, rejects and totals, and never the contents of a data field.</summary>
    public ILogger? Logger { get; set; }

    /// <summary>Whether a stream stays open when the reader is disposed or fails to open.</summary>
    public bool LeaveOpen { get; set; }

    /// <summary>Layouts of your own for the header to choose among. They come before built-in ones of the same name.</summary>
    public IList<RecordLayout> Layouts
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    internal CcfReadOptions Copy() => (CcfReadOptions)MemberwiseClone();
}
