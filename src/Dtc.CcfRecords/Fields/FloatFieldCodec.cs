namespace Dtc.CcfRecords;

/// <summary>
/// A floating-point number of four or eight bytes (COBOL <c>COMP-1</c> and <c>COMP-2</c>). A value is written as the
/// nearest that the field can hold.
/// </summary>
internal sealed class FloatFieldCodec(bool isIeee, bool isLittleEndian = false)
    : FieldCodec(FieldKind.FloatingPoint, Storage.Double)
{
    public override string Format => $"float{(isIeee ? " ieee" : "")}{(isLittleEndian ? " little" : "")}{OptionalMark}";

    public bool IsIeee => isIeee;

    public override bool IsBinary => true;

    public override bool NeedsVersion2 => true;

    public override bool TakesBlanksAsData => true;

    public override string? Check(int length) =>
        length is sizeof(float) or sizeof(double) ? null : "must be 4 or 8 bytes long";

    public override string Expected(int length) => "a finite floating-point number";

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        value = default;
        if (IsOptional && encoding.IsBlank(field))
        {
            return CcfCode.None;
        }

        ulong bits = 0;
        for (int i = 0; i < field.Length; i++)
        {
            bits |= (ulong)field[i] << ShiftOf(i, field.Length);
        }

        double number = isIeee ? FromIeee(bits, field.Length) : HexFloat.Decode(bits);
        if (!IsFinite(number))
        {
            return FailUnlessAbsent(CcfCode.InvalidNumber, field, encoding);
        }

        value = new(BitConverter.DoubleToInt64Bits(number));
        return CcfCode.None;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        if (cell.Value.Integer is not { } stored)
        {
            return EncodeNull();
        }

        double number = BitConverter.Int64BitsToDouble(stored);
        ulong bits = 0;
        bool fits =
            IsFinite(number)
            && (
                isIeee ? TryToIeee(number, field.Length, out bits) : HexFloat.TryEncode(number, field.Length, out bits)
            );
        for (int i = 0; i < field.Length; i++)
        {
            field[i] = (byte)(bits >> ShiftOf(i, field.Length));
        }

        return fits
            ? RefuseIfReadAsNull(cell, field, encoding)
            : $"lies outside the range of the field ({field.Length} bytes, {Format})";
    }

    private static bool IsFinite(double number) => !double.IsNaN(number) && !double.IsInfinity(number);

    private static double FromIeee(ulong bits, int length)
    {
        uint high = (uint)(bits >> 32);
        return length == sizeof(float) ? Unsafe.As<uint, float>(ref high) : BitConverter.Int64BitsToDouble((long)bits);
    }

    private static bool TryToIeee(double number, int length, out ulong bits)
    {
        float single = (float)number;
        bits =
            length == sizeof(float)
                ? (ulong)Unsafe.As<float, uint>(ref single) << 32
                : (ulong)BitConverter.DoubleToInt64Bits(number);
        return length == sizeof(double) || (IsFinite(single) && (single != 0 || number == 0));
    }

    /// <summary>Where a byte belongs among 64 bits. A field of four bytes takes the high half.</summary>
    private int ShiftOf(int index, int length) => 56 - (8 * (isLittleEndian ? length - 1 - index : index));
}
