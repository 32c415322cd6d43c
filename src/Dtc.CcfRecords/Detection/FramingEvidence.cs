namespace Dtc.CcfRecords;

/// <summary>
/// A framing that the file's own descriptor words or line ends show, whether or not its records decode.
/// </summary>
/// <param name="Variant">The framing.</param>
/// <param name="RecordLength">The length of every record that was seen, or null if they differ.</param>
internal sealed record FramingEvidence(FramingVariant Variant, int? RecordLength);
