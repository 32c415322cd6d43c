namespace Dtc.CcfRecords;

// The Writing mode. It never says why a value does not fit: it sets the error, and RecordEncoder then does that.
public ref partial struct FieldMap<TMode>
{
    [MethodImpl(AggressiveInlining)]
    private readonly Span<byte> Output(int position, int length) => new(_binding!.Output, position - 1, length);

    [MethodImpl(AggressiveInlining)]
    private readonly void GiveUpUnless(bool isWritten)
    {
        if (!isWritten)
        {
            Fail();
        }
    }

    private readonly void WriteText(int position, int length, ReadOnlySpan<byte> latin1) =>
        GiveUpUnless(_encoding.TryWritePrintable(latin1, Output(position, length)));

    [MethodImpl(AggressiveOptimization)]
    private readonly void WriteText(int position, int length, in FixedText text) =>
        WriteText(position, length, text.Latin1(_binding!.Scratch));

    [MethodImpl(AggressiveOptimization)]
    private readonly void WriteParticipant(int position, int length, ParticipantId id)
    {
        // A field of four holds the same participant without the zeros that reading puts back.
        ReadOnlySpan<byte> text = id.Text.Latin1(_binding!.Scratch);
        while (text.Length > length && text is [(byte)'0', not (byte)' ', ..])
        {
            text = text[1..];
        }

        WriteText(position, length, text);
    }

    [MethodImpl(AggressiveOptimization)]
    private readonly void WriteInteger(FieldKind kind, int position, int length, bool optional, long? number)
    {
        bool mayLookAbsent = optional && kind is FieldKind.Binary or FieldKind.UnsignedBinary;
        GiveUpUnless(
            number is null
                || (
                    !mayLookAbsent
                    && UnscaledNumber.TryWrite(kind, number.GetValueOrDefault(), Output(position, length), _encoding)
                )
        );
    }

    [MethodImpl(AggressiveOptimization)]
    private readonly void WriteScaled(
        FieldKind kind,
        int position,
        int length,
        int scale,
        bool optional,
        decimal? number
    )
    {
        GiveUpUnless(DecimalDigits.TryUnscale(number.GetValueOrDefault(), scale, out long unscaled));
        WriteInteger(kind, position, length, optional, number is null ? null : unscaled);
    }

    [MethodImpl(AggressiveOptimization)]
    private readonly void WriteDate(int position, int length, DateFormat format, DateTime? value, string? name)
    {
        if (format > DateFormat.Mmddyy)
        {
            WriteByCodec(position, value, name);
            return;
        }

        DateTime date = value.GetValueOrDefault();
        (int year, int month, int day) = date;
        bool fits =
            format == DateFormat.Ccyymmdd
            || value is null
            || year is >= DateCodec.FirstShortYear and <= DateCodec.LastShortYear;
        GiveUpUnless(fits && date.Ticks % TimeSpan.TicksPerDay == 0);
        int digits =
            format == DateFormat.Mmddyy
                ? (month * 10_000) + (day * 100) + (year % 100)
                : (year * 10_000) + (month * 100) + day;
        digits = value is null ? 0 : digits;
        ulong word = DigitGroups.Split((uint)digits) | _encoding.EightZeros;
        if (length == sizeof(ulong))
        {
            System.Buffers.Binary.BinaryPrimitives.WriteUInt64LittleEndian(Output(position, length), word);
            return;
        }

        DigitGroups.Write((uint)digits, Output(position, length), _encoding.EightZeros);
    }

    private readonly T WriteByCodec<T>(int position, T value, string? name)
    {
        LayoutField field = _fields.Find(position, name);
        _binding!.Bind(position, name).CopyAny(value);
        GiveUpUnless(
            field.Codec.Encode(_binding.Row[field.Ordinal], Output(position, field.Length), _encoding) is null
        );
        return value;
    }
}
