namespace Dtc.CcfRecords;

/// <summary>
/// Describes one envelope: the layout that its header and trailer share, and the fields by which they are recognized.
/// There is one instance for each envelope.
/// </summary>
internal sealed class EnvelopeShape
{
    public const string HeaderId = "HDR";
    public const string HeaderSequence = "000000";
    public const string TrailerSequence = "999999";

    private EnvelopeShape(CcfEnvelope envelope, RecordLayout<ControlRecord> layout, string? trailerId)
    {
        Envelope = envelope;
        Layout = layout;
        TrailerId = trailerId;
        Requested = Field(nameof(ControlRecord.DataTypeRequested));
        Created = Field(nameof(ControlRecord.DataTypeCreated));
        CreationDate = Field(nameof(ControlRecord.CreationDate));
        SpoolDate = Field(nameof(ControlRecord.SpoolDate));
        LoadTime = Field(nameof(ControlRecord.LoadTime));
        RecordLength = Field(nameof(ControlRecord.RecordLength));
    }

    public static EnvelopeShape Ccf { get; } = new(CcfEnvelope.Ccf, Layouts.CcfHeader, trailerId: null);

    public static EnvelopeShape Cf2Ndm { get; } = new(CcfEnvelope.Cf2Ndm, Layouts.Cf2Ndm, "TRL");

    public static EnvelopeShape Cf2Ftp { get; } = new(CcfEnvelope.Cf2Ftp, Layouts.Cf2Ftp, "TRL");

    public static EnvelopeShape CcfII { get; } = new(CcfEnvelope.CcfII, Layouts.CcfII, "TLR");

    /// <summary>
    /// The envelopes that can be told apart by their first fields. CCF-II is left out because it begins like <see
    /// cref="Cf2Ndm"/>.
    /// </summary>
    public static IReadOnlyList<EnvelopeShape> Distinct { get; } = [Ccf, Cf2Ndm, Cf2Ftp];

    /// <summary>The sequence number field, which only CCF-II has.</summary>
    public static LayoutField Sequence => CcfII.Field(nameof(ControlRecord.SequenceNumber));

    public CcfEnvelope Envelope { get; }

    public RecordLayout<ControlRecord> Layout { get; }

    /// <summary>The id that a trailer is written with, or null if the envelope has no trailer.</summary>
    public string? TrailerId { get; }

    public bool HasTrailer => TrailerId is not null;

    /// <summary>Whether records begin with HDR, TRL or TLR. Only an envelope with a trailer needs such an id.</summary>
    public bool HasRecordId => HasTrailer;

    public int Length => Layout.RecordLength;

    /// <summary>The field for the data type that was requested.</summary>
    public LayoutField Requested { get; }

    /// <summary>The field for the data type that the file holds, which names the layout.</summary>
    public LayoutField Created { get; }

    public LayoutField CreationDate { get; }

    public LayoutField SpoolDate { get; }

    public LayoutField LoadTime { get; }

    public LayoutField RecordLength { get; }

    /// <summary>The shape of an envelope, or null for <see cref="CcfEnvelope.None"/>.</summary>
    public static EnvelopeShape? Of(CcfEnvelope envelope) =>
        Distinct.Append(CcfII).FirstOrDefault(shape => shape.Envelope == envelope);

    /// <summary>Whether a header that begins like <see cref="Cf2Ndm"/> is a CCF-II header.</summary>
    public static bool IsCcfIIHeader(ReadOnlySpan<byte> header, CcfEncoding encoding) =>
        ReadSequenceNumber(header, encoding) == HeaderSequence
        && encoding.IsBlank(header[Cf2Ndm.Length..Sequence.Offset]);

    /// <summary>The text at the position of the CCF-II sequence number, or "" if the record is too short.</summary>
    public static string ReadSequenceNumber(ReadOnlySpan<byte> control, CcfEncoding encoding) =>
        control.Length < Sequence.End ? "" : encoding.GetString(Sequence.In(control));

    /// <summary>
    /// Whether this is the envelope that a caller named. CCF-II and CF2 by NDM count as the same, because they are one
    /// envelope described in two guides.
    /// </summary>
    public bool IsMeantBy(CcfEnvelope named) => named == Envelope || (IsCcfIIOrNdm(named) && IsCcfIIOrNdm(Envelope));

    public LayoutField Field(string name) => Layout.Fields.First(field => field.Name == name);

    /// <summary>Whether a control record of this envelope is a trailer.</summary>
    public bool IsTrailer(ReadOnlySpan<byte> control, CcfEncoding encoding)
    {
        ReadOnlySpan<byte> recordId = control[..Math.Min(control.Length, HeaderId.Length)];
        return HasTrailer && !encoding.Matches(recordId, HeaderId);
    }

    private static bool IsCcfIIOrNdm(CcfEnvelope envelope) => envelope is CcfEnvelope.CcfII or CcfEnvelope.Cf2Ndm;
}
