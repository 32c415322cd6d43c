namespace Dtc.CcfRecords;

/// <summary>
/// What is wrong. Codes from 101 are errors in one record, codes from 201 are errors in the whole file, and codes from
/// 301 are warnings.
/// </summary>
public enum CcfCode
{
    /// <summary>No error: the code of a default <see cref="RecordError"/>.</summary>
    None = 0,

    /// <summary>The record is bad: a number holds something that is not a digit, or does not fit its type.</summary>
    InvalidNumber = 101,

    /// <summary>The record is bad: a date or a time of day is not valid.</summary>
    InvalidDate = 102,

    /// <summary>The record is bad: a flag is neither of its two characters.</summary>
    InvalidCode = 103,

    /// <summary>
    /// The record is bad: it has a character beyond Latin-1, or a control character in an identifier.
    /// </summary>
    InvalidCharacter = 104,

    /// <summary>The record is bad: its type is not listed, or a constant differs.</summary>
    UnknownRecordType = 105,

    /// <summary>A record is longer or shorter than it may be, or a header states a length that is too short.</summary>
    WrongRecordLength = 106,

    /// <summary>The record is bad: a converter or a property of a class refused one of its values.</summary>
    ConversionFailed = 107,

    /// <summary>The file has no bytes, or only empty lines.</summary>
    EmptyFile = 201,

    /// <summary>The file has no header and no layout was given, or it is not a file of records.</summary>
    UnrecognizedFile = 202,

    /// <summary>The header names a function that no known layout has.</summary>
    UnknownLayout = 203,

    /// <summary>The header names a function other than the layout's.</summary>
    WrongLayout = 204,

    /// <summary>A header or trailer cannot be read, or a required header is missing.</summary>
    InvalidHeader = 205,

    /// <summary>The date in the header is not the one that the caller expects.</summary>
    UnexpectedDate = 206,

    /// <summary>The file ends, or another header comes, before the trailer.</summary>
    MissingTrailer = 207,

    /// <summary>The trailer does not repeat its header.</summary>
    TrailerMismatch = 208,

    /// <summary>The number of records is not the one that the header or trailer states.</summary>
    CountMismatch = 209,

    /// <summary>Something other than another header follows a trailer.</summary>
    DataAfterTrailer = 210,

    /// <summary>The file ends inside a record.</summary>
    TruncatedRecord = 211,

    /// <summary>A record or block descriptor word is wrong, or the end of a line cannot be determined.</summary>
    InvalidFraming = 212,

    /// <summary>A record or line is longer than 32,760 bytes.</summary>
    RecordTooLong = 213,

    /// <summary>
    /// The layout has packed or binary numbers, and the file was translated as text, which damages them.
    /// </summary>
    TranslatedFile = 214,

    /// <summary>A part of a joined file has the same header and the same first record as an earlier one.</summary>
    DuplicatePart = 215,

    /// <summary>A joined file has more than 50,000 parts.</summary>
    TooManyParts = 216,

    /// <summary>A control total in the sender's own header or trailer is not the sum of the records.</summary>
    TotalMismatch = 217,

    /// <summary>A record has no place in the order that the layout states.</summary>
    RecordOutOfOrder = 218,

    /// <summary>A sequence number is not one more than the one before it.</summary>
    SequenceMismatch = 219,

    /// <summary>
    /// Warning: the binary fields of a CCF header were translated as text, and have been translated back.
    /// </summary>
    TranslatedHeader = 301,

    /// <summary>
    /// Warning: the count in a CCF header is unreadable or ambiguous, so missing records would go unnoticed.
    /// </summary>
    UnverifiedCount = 302,

    /// <summary>Warning: the last line of a trimmed file has no line end, so it may have been cut.</summary>
    UnterminatedRecord = 303,

    /// <summary>Warning of <c>ccf validate</c> only: a CUSIP has a wrong check digit.</summary>
    CusipCheckDigit = 304,

    /// <summary>Warning of <c>ccf validate</c> only: a code is not among those listed.</summary>
    UnlistedCode = 305,

    /// <summary>Warning of <c>ccf validate</c> only: a record is marked as test data.</summary>
    TestRecord = 306,

    /// <summary>
    /// Warning: the bytes do not show which encoding or framing the file has. Name it in the options.
    /// </summary>
    AmbiguousForm = 307,

    /// <summary>
    /// Warning: the records decode, but their lengths or bytes suggest that the layout is not theirs.
    /// </summary>
    SuspectLayout = 308,
}
