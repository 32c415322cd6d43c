using System.Globalization;

namespace Dtc.CcfRecords.Testing;

/// <summary>Gives one field a made-up value of its own kind. A bad field keeps its shape, and stays bad.</summary>
internal sealed class FieldMasker(MadeUpBytes madeUp)
{
    private const int MaxAttempts = 50;

    private readonly CcfEncoding _encoding = madeUp.Encoding;
    private readonly Cell _cell = new();

    /// <param name="field">The field.</param>
    /// <param name="bytes">Its bytes, which are replaced.</param>
    /// <param name="isAcceptable">What else the new bytes must meet.</param>
    public void Mask(LayoutField field, Span<byte> bytes, Func<byte[], bool> isAcceptable)
    {
        CcfCode code = field.Decode(bytes, _encoding, cell: null);
        byte[] masked = [];
        for (int attempt = 0; attempt < MaxAttempts; attempt++)
        {
            masked = bytes.ToArray();
            if (code == CcfCode.None)
            {
                MaskValue(field, masked, attempt);
            }
            else
            {
                MaskShape(field, masked, attempt);
            }

            bool hasNewLineEnd = field.Codec.IsBinary && HasNewLineEnd(bytes, masked);
            if (field.Decode(masked, _encoding, cell: null) == code && isAcceptable(masked) && !hasNewLineEnd)
            {
                break;
            }
        }

        masked.CopyTo(bytes);
    }

    /// <summary>The last byte of a packed number has its sign, so it may have to look like a line end.</summary>
    private static bool HasNewLineEnd(ReadOnlySpan<byte> original, byte[] masked) =>
        masked.Count(LineEnds.MayBegin) > original.ToArray().Count(LineEnds.MayBegin);

    private void MaskShape(LayoutField field, byte[] bytes, int attempt)
    {
        if (field.Codec.IsBinary)
        {
            MaskPacked(bytes, attempt);
            return;
        }

        // A number keeps the size of its parts, so that a date with month 13 is likely to stay bad, and does by the
        // retries.
        madeUp.MaskText(bytes, attempt);
    }

    private void MaskValue(LayoutField field, byte[] bytes, int attempt)
    {
        _cell.Clear();
        field.Decode(bytes, _encoding, _cell);
        bool isListed = field.Codec is CodeFieldCodec codes && codes.NameOf(_cell.Value.Integer ?? 0) is not null;
        bool isAbsent = field.Codec.HasValue && !field.Codec.IsText && _cell.Value.IsNull;
        if (isListed || isAbsent || field.Kind is FieldKind.Constant or FieldKind.Flag or FieldKind.RecordType)
        {
            return;
        }

        switch (field.Codec)
        {
            case DateFieldCodec or TimeFieldCodec or FloatFieldCodec or BinaryFieldCodec or EncodedTextFieldCodec:
                MakeUpCell(field, attempt);
                bytes.AsSpan().Fill(_encoding.Blank);
                field.Codec.Encode(_cell, bytes, _encoding);
                break;
            case { Kind: FieldKind.Packed }:
                MaskPacked(bytes, attempt);
                break;
            case { IsBinary: true }:
                madeUp.MaskBinary(bytes, attempt);
                break;
            case NumberFieldCodec:
                MaskDigits(field, bytes, attempt);
                break;
            case { Kind: FieldKind.Cusip }:
                MaskCusip(bytes, attempt);
                break;
            default:
                madeUp.MaskText(bytes, attempt);
                break;
        }
    }

    private void MakeUpCell(LayoutField field, int attempt)
    {
        long value = _cell.Value.Integer ?? 0;
        MadeUpBytes.KeyedRandom random = madeUp.RandomFor(value.ToString(CultureInfo.InvariantCulture), attempt);
        if (field.Codec is DateFieldCodec date)
        {
            // The date lands in the same decade, within the years that its pattern can hold.
            int firstYear = Math.Max(new DateTime(value).Year / 10 * 10, 1);
            DateTime day = new DateTime(firstYear + random.Next(10), 1, 1).AddDays(random.Next(365));
            _cell.Value = new((date.HasDay ? day : day.AddDays(1 - day.Day)).Ticks);
        }
        else if (field.Codec is TimeFieldCodec)
        {
            _cell.Value = new(TimeSpan.TicksPerMinute * random.Next(24 * 60));
        }
        else if (field.Codec is FloatFieldCodec)
        {
            _cell.Value = new(
                BitConverter.DoubleToInt64Bits(
                    Math.Sign(BitConverter.Int64BitsToDouble(value)) * (1 + random.Next(1_000_000)) / 16.0
                )
            );
        }
        else if (field.Codec.IsText)
        {
            _cell.SetText(
                string.Join(" ", _cell.Text.ToString().Split(' ').Select(word => madeUp.Word(word, attempt))).AsSpan()
            );
        }
        else
        {
            char[] text = [.. _cell.Value.Number.GetValueOrDefault().ToString(CultureInfo.InvariantCulture)];
            Queue<char> digits = new(madeUp.Word(string.Concat(text.Where(char.IsDigit)), attempt));
            string masked = string.Concat(
                text.Select(character => char.IsDigit(character) ? digits.Dequeue() : character)
            );
            _cell.Value = new(null, decimal.Parse(masked, NumberStyles.Float, CultureInfo.InvariantCulture));
        }
    }

    /// <summary>Masks the half-bytes that are digits as one number. The others, such as the sign, stay.</summary>
    private void MaskPacked(byte[] bytes, int attempt)
    {
        if (_encoding.IsAbsent(bytes))
        {
            return;
        }

        int[] nibbles = [.. bytes.SelectMany(pair => new[] { pair >> 4, pair & 0xF })];
        Queue<char> digits = new(madeUp.Word(string.Concat(nibbles.Where(nibble => nibble <= 9)), attempt));
        nibbles = Array.ConvertAll(nibbles, nibble => nibble <= 9 ? digits.Dequeue() - '0' : nibble);
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)((nibbles[2 * i] << 4) | nibbles[(2 * i) + 1]);
        }
    }

    /// <summary>Masks the digits as one number, with the one that a sign is punched over.</summary>
    private void MaskDigits(LayoutField field, byte[] bytes, int attempt)
    {
        List<(int Index, int Digit, bool? IsNegative)> places = [];
        for (int i = 0; i < bytes.Length; i++)
        {
            if (_encoding.IsDigit(bytes[i]))
            {
                places.Add((i, bytes[i] & 0xF, null));
            }
            else if (
                field.Kind == FieldKind.SignedDigits
                && ZonedDecimal.TryReadLast(bytes[i], _encoding, out int digit, out bool isNegative)
            )
            {
                places.Add((i, digit, isNegative));
            }
        }

        string masked = madeUp.Word(string.Concat(places.Select(place => place.Digit)), attempt);
        for (int i = 0; i < places.Count; i++)
        {
            bytes[places[i].Index] = places[i].IsNegative is { } isNegative
                ? ZonedDecimal.Punch(masked[i] - '0', isNegative, _encoding)
                : _encoding.ToByte(masked[i]);
        }
    }

    /// <summary>The check digit is right if it was, and wrong if it was not.</summary>
    private void MaskCusip(byte[] bytes, int attempt)
    {
        bool IsRight() => Cusip.TryParse(_encoding.GetString(bytes), out Cusip cusip) && cusip.HasValidCheckDigit;

        bool wasRight = IsRight();
        madeUp.MaskText(bytes, attempt);
        for (int digit = 0; digit <= 9 && IsRight() != wasRight; digit++)
        {
            bytes[^1] = (byte)(_encoding.Zero + digit);
        }
    }
}
