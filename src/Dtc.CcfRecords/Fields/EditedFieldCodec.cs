namespace Dtc.CcfRecords;

/// <summary>A number as a COBOL program edits it for printing, by a picture such as <c>$$,$$9.99CR</c>.</summary>
internal sealed class EditedFieldCodec : NumberFieldCodec
{
    private readonly CobolPicture _picture;

    // One picture symbol for each byte of the field. V is left out because it takes no byte.
    private readonly string _symbols;
    private readonly bool[] _isDigitPosition;
    private readonly bool _isBlankWhenZero;
    private readonly int _digitCount;

    // Where zero suppression begins. Insertion symbols before that are always printed.
    private readonly int _firstSuppressed;

    // The sign or currency symbol that is printed just before the first digit, or '\0' if the picture repeats none.
    private readonly char _floatingSymbol;

    public EditedFieldCodec(NumberFormat format, CobolPicture picture, bool isBlankWhenZero)
        : base(FieldKind.EditedNumber, format)
    {
        _picture = picture;
        _symbols = picture.Symbols.Replace("V", "");
        _isBlankWhenZero = isBlankWhenZero;
        _floatingSymbol = "+-$".FirstOrDefault(symbol => _symbols.Count(other => other == symbol) > 1);
        _isDigitPosition = new bool[_symbols.Length];
        for (int i = 0; i < _symbols.Length; i++)
        {
            // The first floating symbol only reserves room for the symbol itself.
            char symbol = _symbols[i];
            bool isFloatingDigit = symbol == _floatingSymbol && i > _symbols.IndexOf(symbol);
            _isDigitPosition[i] = symbol is '9' or 'Z' or '*' || isFloatingDigit;
        }

        _digitCount = _isDigitPosition.Count(isDigit => isDigit);
        _firstSuppressed = _symbols.IndexOfAny(['Z', '*', '9', _floatingSymbol]);
        int point = picture.Symbols.IndexOfAny(['.', 'V']);
        Scale = point < 0 ? 0 : _isDigitPosition.Skip(point).Count(isDigit => isDigit);
    }

    public override string Format =>
        $"edited{OptionalMark} {_picture.Text}{(_isBlankWhenZero ? " blank when zero" : "")}"
        + $"{(_picture.IsCommaThePoint ? " decimal comma" : "")}";

    public override bool NeedsVersion2 => _picture.IsCommaThePoint;

    protected override string Name => "edited";

    public override bool IsSigned => _symbols.IndexOfAny(['+', '-', 'C', 'D']) >= 0;

    /// <summary>Whether zero is printed with no digits.</summary>
    private bool IsZeroHidden => _isBlankWhenZero || !_symbols.Contains('9');

    private char Fill => _symbols.Contains('*') ? '*' : ' ';

    public override string? Check(int length) => RequireLength(length, _symbols.Length) ?? base.Check(length);

    public override string Expected(int length) => $"a number edited as {_picture.Text}";

    public override string Picture(int length) =>
        _picture.IsCommaThePoint ? base.Picture(length) : _picture.Text + (_isBlankWhenZero ? " BLANK WHEN ZERO" : "");

    protected override bool TryDecode(ReadOnlySpan<byte> field, CcfEncoding encoding, out decimal number)
    {
        Span<char> text = stackalloc char[field.Length];
        encoding.GetChars(field, text);
        SwapIfCommaIsPoint(text);
        Span<byte> digits = stackalloc byte[Digits(field.Length)];
        int count = 0;
        bool hasSeenDigit = false;
        bool isValid = true;
        for (int i = 0; i < text.Length; i++)
        {
            bool isDigit = _isDigitPosition[i] && text[i] is >= '0' and <= '9';
            isValid &= isDigit || AllowsNonDigit(i, text[i], hasSeenDigit);
            hasSeenDigit |= isDigit;
            if (_isDigitPosition[i])
            {
                digits[count++] = (byte)(isDigit ? text[i] - '0' : 0);
            }
        }

        if (!hasSeenDigit)
        {
            // A zero with no digits consists of blanks or asterisks, and possibly the point.
            isValid = IsZeroHidden && ((ReadOnlySpan<char>)text).Trim(" *.$".AsSpan()).IsEmpty;
        }

        // C and D are the first letters of CR and DB.
        bool negative = text.IndexOfAny('-', 'C', 'D') >= 0;
        number = 0;
        return isValid && DecimalDigits.TryJoin(digits, negative, Scale, out number);
    }

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding)
    {
        Span<byte> digits = stackalloc byte[Digits(field.Length)];
        if ((number < 0 && !IsSigned) || !DecimalDigits.TrySplit(number, Scale, digits))
        {
            return false;
        }

        if (number == 0 && IsZeroHidden && !_symbols.Contains('*'))
        {
            // The caller has filled the field with blanks.
            return true;
        }

        Span<char> text = stackalloc char[field.Length];
        int firstSignificant = -1;
        int nextDigit = 0;
        for (int i = 0; i < text.Length; i++)
        {
            // Zeros are suppressed up to the first nonzero digit, the first 9 or the decimal point.
            bool isSignificant = _isDigitPosition[i]
                ? digits[nextDigit] != 0 || _symbols[i] == '9' || nextDigit >= digits.Length - Scale
                : _symbols[i] == '.';
            if (firstSignificant < 0 && isSignificant)
            {
                firstSignificant = i;
            }

            bool isPastLeadingZeros = firstSignificant >= 0;
            if (_isDigitPosition[i] && isPastLeadingZeros)
            {
                text[i] = (char)('0' + digits[nextDigit]);
            }
            else
            {
                text[i] = NonDigitAt(i, number < 0, isPastLeadingZeros);
            }

            if (_isDigitPosition[i])
            {
                nextDigit++;
            }
        }

        if (_floatingSymbol != '\0' && firstSignificant > 0)
        {
            text[firstSignificant - 1] = PrintedSign(_floatingSymbol, number < 0);
        }

        // With no 9 in its picture, zero is all asterisks but for the point.
        for (int i = 0; i < text.Length && number == 0 && !_symbols.Contains('9'); i++)
        {
            text[i] = _symbols[i] == '.' ? '.' : '*';
        }

        SwapIfCommaIsPoint(text);
        return encoding.GetBytes(text, field) > 0;
    }

    private void SwapIfCommaIsPoint(Span<char> text)
    {
        for (int i = 0; i < text.Length && _picture.IsCommaThePoint; i++)
        {
            text[i] = CobolPicture.SwapPointAndComma(text[i]);
        }
    }

    protected override int Digits(int length) => _digitCount;

    /// <summary>The character printed for a sign, a currency symbol, or a letter of CR or DB.</summary>
    private static char PrintedSign(char symbol, bool negative) =>
        (symbol, negative) switch
        {
            ('+', true) => '-',
            ('-' or 'C' or 'R' or 'D' or 'B', false) => ' ',
            _ => symbol,
        };

    private bool IsCreditOrDebit(int index) =>
        index >= _symbols.Length - 2 && _symbols is [.., 'C', 'R'] or [.., 'D', 'B'];

    /// <summary>The character printed at a position that shows no digit.</summary>
    private char NonDigitAt(int index, bool negative, bool isPastLeadingZeros)
    {
        char symbol = _symbols[index];
        bool isFixedSignOrCurrency = symbol is '+' or '-' or '$' && symbol != _floatingSymbol;
        if (IsCreditOrDebit(index) || isFixedSignOrCurrency)
        {
            return PrintedSign(symbol, negative);
        }

        if (!isPastLeadingZeros && index >= _firstSuppressed)
        {
            return Fill;
        }

        return symbol == 'B' ? ' ' : symbol;
    }

    /// <summary>Whether a character that is not a digit is valid at this position.</summary>
    private bool AllowsNonDigit(int index, char found, bool isPastLeadingZeros)
    {
        if (_isDigitPosition[index] && (isPastLeadingZeros || _symbols[index] == '9'))
        {
            return false;
        }

        bool isFloating =
            !isPastLeadingZeros
            && _floatingSymbol != '\0'
            && (
                found == PrintedSign(_floatingSymbol, negative: true)
                || found == PrintedSign(_floatingSymbol, negative: false)
            );
        bool isInsertion =
            found == NonDigitAt(index, negative: true, isPastLeadingZeros)
            || found == NonDigitAt(index, negative: false, isPastLeadingZeros);

        // Programs in other languages may write a plus for a minus, no digit before the point, or fill from the start.
        return isFloating
            || isInsertion
            || (found == Fill && index < _firstSuppressed && _symbols[index] is 'B' or '0' or '/' or ',')
            || (found == '+' && _symbols[index] == '-')
            || (found == '.' && _symbols[index] == '.');
    }
}
