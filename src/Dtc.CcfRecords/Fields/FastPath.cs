namespace Dtc.CcfRecords;

/// <summary>
/// The code that may decode a field in place of its codec. A codec has none unless it asks for one. A fast path may
/// decline any value, which the codec then decodes or rejects.
/// </summary>
internal enum FastPath
{
    None,

    /// <summary><see cref="UnscaledNumber"/>, and the column loops for the field's <see cref="FieldKind"/>.</summary>
    Number,
    Date,
    Text,
    Participant,
}
