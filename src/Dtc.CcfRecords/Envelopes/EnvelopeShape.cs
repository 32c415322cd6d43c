namespace Dtc.CcfRecords;

/// <summary>What tells the control records of one envelope from those of another.</summary>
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
    }

    public static EnvelopeShape Ccf { get; } = new(CcfEnvelope.Ccf, Layouts.CcfHeader, trailerId: null);

    public static EnvelopeShape Cf2Ndm { get; } = new(CcfEnvelope.Cf2Ndm, Layouts.Cf2Ndm, "TRL");

    public static EnvelopeShape Cf2Ftp { get; } = new(CcfEnvelope.Cf2Ftp, Layouts.Cf2Ftp, "TRL");

    public static EnvelopeShape CcfII { get; } = new(CcfEnvelope.CcfII, Layouts.CcfII, "TLR");

    /// <summary>The shapes that can be told apart by their first fields. CCF-II begins as <see cref="Cf2Ndm"/> does.</summary>
    public static IReadOnlyList<EnvelopeShape> Distinct { get; } = [Ccf, Cf2Ndm, Cf2Ftp];

    public static LayoutField Sequence => CcfII.Field(nameof(ControlRecord.SequenceNumber));

    public CcfEnvelope Envelope { get; }

    public RecordLayout<ControlRecord> Layout { get; }

    /// <summary>The id that a trailer is written with, or null if the envelope has no trailer.</summary>
    public string? TrailerId { get; }

    public bool HasTrailer => TrailerId is not null;

    public int Length => Layout.RecordLength;

    public LayoutField Requested { get; }

    public LayoutField Created { get; }

    public LayoutField CreationDate { get; }

    public LayoutField SpoolDate { get; }

    public LayoutField LoadTime { get; }

    public static EnvelopeShape? Of(CcfEnvelope envelope) =>
        Distinct.Append(CcfII).FirstOrDefault(shape => shape.Envelope == envelope);

    /// <summary>Whether a header that begins as <see cref="Cf2Ndm"/> goes on as CCF-II.</summary>
    public static bool IsCcfIIHeader(ReadOnlySpan<byte> header, CcfEncoding encoding) =>
        SequenceIn(header, encoding) == HeaderSequence && encoding.IsBlank(header[Cf2Ndm.Length..Sequence.Offset]);

    /// <summary>What stands where CCF-II has its sequence number, or nothing if the record ends before that.</summary>
    public static string SequenceIn(ReadOnlySpan<byte> control, CcfEncoding encoding) =>
        control.Length < Sequence.End ? "" : encoding.GetString(Sequence.In(control));

    /// <summary>Whether a caller who names an envelope means this one. CCF-II and CF2 by NDM are one envelope in two guides.</summary>
    public bool IsMeantBy(CcfEnvelope named) =>
        named == Envelope
        || (named is CcfEnvelope.CcfII or CcfEnvelope.Cf2Ndm && Envelope is CcfEnvelope.CcfII or CcfEnvelope.Cf2Ndm);

    public LayoutField Field(string name) => Layout.Fields.First(field => field.Name == name);

    /// <summary>Whether a control record of this envelope is a trailer.</summary>
    public bool IsTrailer(ReadOnlySpan<byte> control, CcfEncoding encoding) =>
        HasTrailer && !encoding.Matches(control[..Math.Min(control.Length, HeaderId.Length)], HeaderId);
}
