namespace Dtc.CcfRecords;

/// <summary>Packed or binary bytes that are not read. They are written as low-values.</summary>
internal sealed class BinaryFillerCodec() : FieldCodec(FieldKind.BinaryFiller, Storage.None)
{
    public override string Format => "binary filler";

    public override bool IsBinary => true;

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        value = default;
        return CcfCode.None;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        field.Clear();
        return null;
    }
}
