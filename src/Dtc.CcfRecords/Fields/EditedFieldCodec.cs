namespace Dtc.CcfRecords;

/// <summary>A number as a COBOL program edits it for printing, by a picture such as <c>$$,$$9.99CR</c>.</summary>
internal sealed class EditedFieldCodec : NumberFieldCodec
{
    private readonly CobolPicture _picture;
    private readonly string _symbols;
    private readonly bool[] _isDigit;
    private readonly bool _isBlankWhenZero;
    private readonly int _digits;

    // The sign or currency symbol that moves up to the first digit, if the picture repeats one.
    private readonly char _floating;

    public EditedFieldCodec(Storage storage, CobolPicture picture, bool isBlankWhenZero)
        : base(FieldKind.EditedNumber, storage)
    {
        (_picture, _symbols, _isBlankWhenZero) = (picture, picture.Symbols.Replace("V", ""), isBlankWhenZero);
        _floating = "+-$".FirstOrDefault(symbol => _symbols.Count(other => other == symbol) > 1);
        _isDigit =
        [
            .. _symbols.Select(
                (symbol, i) => symbol is '9' or 'Z' or '*' || (symbol == _floating && i > _symbols.IndexOf(symbol))
            ),
        ];
        _digits = _isDigit.Count(isDigit => isDigit);
        int point = picture.Symbols.IndexOfAny(['.', 'V']);
        Scale = point < 0 ? 0 : _isDigit.Skip(point).Count(isDigit => isDigit);
    }

    public override bool IsPlain => false;

    public override string Format =>
        $"edited{OptionalMark} {_picture.Text}{(_isBlankWhenZero ? " blank when zero" : "")}";

    protected override string Name => "edited";

    public override bool IsSigned => _symbols.IndexOfAny(['+', '-', 'C', 'D']) >= 0;

    private bool IsZeroHidden => _isBlankWhenZero || !_symbols.Contains('9');

    public override string? Check(int length) => RequireLength(length, _symbols.Length) ?? base.Check(length);

    public override string Expected(int length) => $"a number edited as {_picture.Text}";

    public override string Picture(int length) => _picture.Text + (_isBlankWhenZero ? " BLANK WHEN ZERO" : "");

    protected override bool TryDecode(ReadOnlySpan<byte> field, CcfEncoding encoding, out decimal number)
    {
        Span<char> text = stackalloc char[field.Length];
        encoding.GetChars(field, text);
        Span<byte> digits = stackalloc byte[Digits(field.Length)];
        int count = 0;
        bool hasBegun = false,
            isValid = true;
        for (int i = 0; i < text.Length; i++)
        {
            bool isDigit = _isDigit[i] && text[i] is >= '0' and <= '9';
            isValid &= isDigit || Allows(i, text[i], hasBegun);
            hasBegun |= isDigit;
            if (_isDigit[i])
            {
                digits[count++] = (byte)(isDigit ? text[i] - '0' : 0);
            }
        }

        bool negative = text.IndexOfAny('-', 'C', 'D') >= 0;
        number = 0;
        return (hasBegun ? isValid : IsZeroHidden && ((ReadOnlySpan<char>)text).Trim(" *.".AsSpan()).IsEmpty)
            && DecimalDigits.TryJoin(digits, negative, Scale, out number);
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
            return true;
        }

        Span<char> text = stackalloc char[field.Length];
        int begins = -1;
        for (int i = 0, next = 0; i < text.Length; i++)
        {
            // Zeros are suppressed up to the first other digit, the first 9 or the decimal point.
            bool isSignificant = _isDigit[i]
                ? digits[next] != 0 || _symbols[i] == '9' || next >= digits.Length - Scale
                : _symbols[i] == '.';
            begins = begins < 0 && isSignificant ? i : begins;
            text[i] =
                _isDigit[i] && begins >= 0
                    ? (char)('0' + digits[next])
                    : Insertion(i, number < 0, hasBegun: begins >= 0);
            next += _isDigit[i] ? 1 : 0;
        }

        if (_floating != 0 && begins > 0)
        {
            text[begins - 1] = Sign(_floating, number < 0);
        }

        return encoding.GetBytes(text, field) > 0;
    }

    protected override int Digits(int length) => _digits;

    private static char Sign(char symbol, bool negative) =>
        (symbol, negative) switch
        {
            ('+', true) => '-',
            ('-' or 'C' or 'R' or 'D' or 'B', false) => ' ',
            _ => symbol,
        };

    private bool IsCreditOrDebit(int index) =>
        index >= _symbols.Length - 2 && _symbols is [.., 'C', 'R'] or [.., 'D', 'B'];

    /// <summary>What stands at a place that shows no digit.</summary>
    private char Insertion(int index, bool negative, bool hasBegun)
    {
        char symbol = _symbols[index];
        if (IsCreditOrDebit(index) || (symbol is '+' or '-' or '$' && symbol != _floating))
        {
            return Sign(symbol, negative);
        }

        if (!hasBegun)
        {
            return _symbols.Contains('*') ? '*' : ' ';
        }

        return symbol == 'B' ? ' ' : symbol;
    }

    private bool Allows(int index, char found, bool hasBegun)
    {
        if (_isDigit[index] && (hasBegun || _symbols[index] == '9'))
        {
            return false;
        }

        bool isFloating =
            !hasBegun
            && _floating != 0
            && (found == Sign(_floating, negative: true) || found == Sign(_floating, negative: false));
        bool isInsertion =
            found == Insertion(index, negative: true, hasBegun) || found == Insertion(index, negative: false, hasBegun);

        // Senders who do not edit with COBOL write a plus where the picture has a minus, and a point before any digit.
        return isFloating
            || isInsertion
            || (found == '+' && _symbols[index] == '-')
            || (found == '.' && _symbols[index] == '.');
    }
}
