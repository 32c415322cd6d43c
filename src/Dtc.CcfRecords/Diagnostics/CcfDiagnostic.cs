namespace Dtc.CcfRecords;

/// <summary>An error or warning about a file: what it is, where it is, and its likely cause.</summary>
public sealed record CcfDiagnostic
{
    /// <summary>Creates a diagnostic. Control characters in <paramref name="message"/> are escaped.</summary>
    public CcfDiagnostic(
        CcfSeverity severity,
        CcfCode code,
        string message,
        long? record = null,
        long? offset = null,
        string? field = null
    )
    {
        ArgumentNullException.ThrowIfNull(message);
        Severity = severity;
        Code = code;
        Message = MessageText.Escape(message);
        Record = record;
        Offset = offset;
        Field = field;
    }

    /// <summary>Whether this is an error or a warning.</summary>
    public CcfSeverity Severity { get; }

    /// <summary>What is wrong.</summary>
    public CcfCode Code { get; }

    /// <summary>The record's number among the data records, from 1, or null if no data record is concerned.</summary>
    public long? Record { get; }

    /// <summary>Where in the file the field or error begins, from 0. It is approximate in UTF-8 and UTF-16.</summary>
    public long? Offset { get; }

    /// <summary>The name of the field concerned, if there is one.</summary>
    public string? Field { get; }

    /// <summary>
    /// What was found, what was expected, and the likely cause. It may quote the field. Its wording may change.
    /// </summary>
    public string Message { get; }

    /// <summary>
    /// Whether fetching the file again, into a new file, may help, because a truncated, repeated or premature transfer
    /// can cause this. If not, a person must look at the layout, the transfer's settings or the sender's data.
    /// </summary>
    public bool IsWorthRetrying =>
        Code
            is CcfCode.EmptyFile
                or CcfCode.InvalidHeader
                or CcfCode.UnexpectedDate
                or CcfCode.MissingTrailer
                or CcfCode.TrailerMismatch
                or CcfCode.CountMismatch
                or CcfCode.TotalMismatch
                or CcfCode.RecordOutOfOrder
                or CcfCode.SequenceMismatch
                or CcfCode.DataAfterTrailer
                or CcfCode.DuplicatePart
                or CcfCode.TruncatedRecord
                or CcfCode.InvalidFraming
                or CcfCode.RecordTooLong
                or CcfCode.UnterminatedRecord;

    /// <summary>The code and the message.</summary>
    public override string ToString() => $"{Code}: {Message}";

    internal static CcfDiagnostic Error(CcfCode code, string message, long? offset = null, string? field = null) =>
        new(CcfSeverity.Error, code, message, record: null, offset, field);
}
