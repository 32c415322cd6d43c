namespace Dtc.CcfRecords;

// The Writing mode. A value that it cannot write only sets HasFailed. RecordEncoder then writes the record or says
// why the value does not fit.
public ref partial struct FieldMap<TMode>
{
    [MethodImpl(AggressiveInlining)]
    private readonly Span<byte> Output(int position, int length) => new(_binding!.Output, position - 1, length);

    [MethodImpl(AggressiveInlining)]
    private readonly void FailUnless(bool isWritten)
    {
        if (!isWritten)
        {
            Fail();
        }
    }

    private readonly void WriteText(int position, int length, ReadOnlySpan<byte> latin1) =>
        FailUnless(_encoding.TryWritePrintable(latin1, Output(position, length)));

    [MethodImpl(AggressiveOptimization)]
    private readonly void WriteText(int position, int length, in FixedText text) =>
        WriteText(position, length, text.Latin1(_binding!.Scratch));

    [MethodImpl(AggressiveOptimization)]
    private readonly void WriteParticipant(int position, int length, ParticipantId id)
    {
        // Leading zeros are dropped to fit a short field. Reading adds them again, so the participant is the same.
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
        // A binary number can have the same bytes as blanks, which an optional field would read back as null.
        bool mayLookAbsent = optional && kind is FieldKind.Binary or FieldKind.UnsignedBinary;
        bool isWritten =
            number is null
            || (
                !mayLookAbsent
                && UnscaledNumber.TryWrite(kind, number.GetValueOrDefault(), Output(position, length), _encoding)
            );
        FailUnless(isWritten);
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
        FailUnless(DecimalDigits.TryUnscale(number.GetValueOrDefault(), scale, out long unscaled));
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
        bool yearFits =
            format == DateFormat.Ccyymmdd
            || value is null
            || year is >= DateCodec.FirstShortYear and <= DateCodec.LastShortYear;
        FailUnless(yearFits && date.Ticks % TimeSpan.TicksPerDay == 0);

        int digits =
            format == DateFormat.Mmddyy
                ? (month * 10_000) + (day * 100) + (year % 100)
                : (year * 10_000) + (month * 100) + day;
        digits = value is null ? 0 : digits;
        ulong digitGroup = DigitGroups.Split((uint)digits) | _encoding.EightZeros;
        if (length == sizeof(ulong))
        {
            System.Buffers.Binary.BinaryPrimitives.WriteUInt64LittleEndian(Output(position, length), digitGroup);
            return;
        }

        DigitGroups.Write((uint)digits, Output(position, length), _encoding.EightZeros);
    }

    private readonly T WriteByCodec<T>(int position, T value, string? name)
    {
        LayoutField field = _fields.Find(position, name);
        _binding!.Bind(position, name).CopyAny(value);
        string? error = field.Codec.Encode(_binding.Row[field.Ordinal], Output(position, field.Length), _encoding);
        FailUnless(error is null);
        return value;
    }
}
