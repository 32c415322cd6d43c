using System.Security.Cryptography;
using System.Text;

namespace Dtc.CcfRecords.Testing;

/// <summary>
/// Replaces bytes by others of the same sort. Equal words get equal replacements, by a random key that dies with this
/// object.
/// </summary>
internal sealed class MadeUpBytes(CcfEncoding encoding) : IDisposable
{
    private const string Digits = "0123456789";
    private const string Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const string SmallLetters = "abcdefghijklmnopqrstuvwxyz";
    private const string Kept = " +-.,/:*$\t\r\n\0";
    private const string Punctuation = "#%&()=?_;";

    private readonly HMACSHA256 _hash = new();

    public CcfEncoding Encoding => encoding;

    /// <summary>Numbers that depend on the key and the text alone.</summary>
    /// <param name="text">The original value.</param>
    /// <param name="attempt">Gives other numbers, for when the first do not suit.</param>
    public KeyedRandom RandomFor(string text, int attempt) =>
        new(_hash, System.Text.Encoding.UTF8.GetBytes($"{attempt} {text}"));

    /// <summary>
    /// Replaces each letter and digit. Leading zeros stay, so that a number is equal at every length.
    /// </summary>
    public string Word(string word, int attempt)
    {
        string significant = word.TrimStart('0');
        KeyedRandom random = RandomFor(significant, attempt);
        StringBuilder masked = new(word[..^significant.Length]);
        for (int i = 0; i < significant.Length; i++)
        {
            string choices = significant[i] switch
            {
                >= '0' and <= '9' => i == 0 ? Digits[1..] : Digits,
                _ when char.IsLower(significant[i]) => SmallLetters,
                _ => Capitals,
            };
            masked.Append(choices[random.Next(choices.Length)]);
        }

        return masked.ToString() == word && significant.Length > 0 ? Word(word, attempt + 1000) : masked.ToString();
    }

    /// <summary>Masks text, or bytes of which nothing is known. Blanks, signs and line ends stay.</summary>
    public void MaskText(Span<byte> bytes, int attempt = 0)
    {
        int i = 0;
        while (i < bytes.Length)
        {
            int length = 0;
            while (
                i + length < bytes.Length
                && encoding.ToChar(bytes[i + length]) is <= 'z' and var next
                && char.IsLetterOrDigit(next)
            )
            {
                length++;
            }

            if (length > 0)
            {
                encoding.GetBytes(Word(encoding.GetString(bytes.Slice(i, length)), attempt).AsSpan(), bytes[i..]);
                i += length;
            }
            else
            {
                i += MaskOther(bytes[i..]);
            }
        }
    }

    /// <summary>Masks bytes that are not characters. Their leading zeros stay, and none becomes a line end.</summary>
    public void MaskBinary(Span<byte> bytes, int attempt)
    {
        if (encoding.IsAbsent(bytes))
        {
            return;
        }

        KeyedRandom random = RandomFor(MessageText.Hex(bytes), attempt);
        for (int i = Math.Max(((ReadOnlySpan<byte>)bytes).IndexOfAnyExcept((byte)0), 0); i < bytes.Length; i++)
        {
            bytes[i] = (byte)('&' + random.Next('?' - '&'));
        }
    }

    public void Dispose() => _hash.Dispose();

    /// <summary>
    /// Masks one character that is neither a letter of ASCII nor a digit, and returns its length in bytes.
    /// </summary>
    private int MaskOther(Span<byte> bytes)
    {
        if (!encoding.IsEbcdic && MadeUpUtf8(bytes) is { } sequence)
        {
            sequence.CopyTo(bytes);
            return sequence.Length;
        }

        byte value = bytes[0];
        char character = encoding.ToChar(value);
        if (
            Kept.Contains(character)
            || LineEnds.MayBegin(value)
            || value == LineEnds.EndMark
            || encoding.IsHighValue(value)
        )
        {
            return 1;
        }

        char replacement = character switch
        {
            < ' ' or (> '~' and < '\u00A0') => '\u0001',
            <= '~' => Punctuation[RandomFor(character.ToString(), attempt: 0).Next(Punctuation.Length)],
            _ => '\u00E9',
        };

        // A byte that the code page leaves undefined must stay so, and says nothing.
        bool canReplace =
            character != CcfEncoding.Undefined && encoding.ToChar(encoding.ToByte(replacement)) == replacement;
        bytes[0] =
            canReplace ? encoding.ToByte(replacement)
            : character == CcfEncoding.Undefined ? value
            : encoding.ToByte('X');
        return 1;
    }

    /// <summary>Another character of the same length in UTF-8, that is in Latin-1 only if this one is.</summary>
    private static byte[]? MadeUpUtf8(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => [0xEF, 0xBB, 0xBF],
            [0xC2, LineEnds.Nel, ..] => [0xC2, LineEnds.Nel],
            [0xC2 or 0xC3, >= 0x80 and < 0xC0, ..] => [0xC3, 0xA9],
            [>= 0xC4 and < 0xE0, >= 0x80 and < 0xC0, ..] => [0xD0, 0x96],
            [>= 0xE0 and < 0xF0, >= 0x80 and < 0xC0, >= 0x80 and < 0xC0, ..] => [0xE2, 0x82, 0xAC],
            [>= 0xF0 and < 0xF5, >= 0x80 and < 0xC0, >= 0x80 and < 0xC0, >= 0x80 and < 0xC0, ..] =>
            [
                0xF0,
                0x9F,
                0x98,
                0x80,
            ],
            _ => null,
        };

    public sealed class KeyedRandom(HMACSHA256 hash, byte[] seed)
    {
        private byte[] _bytes = hash.ComputeHash(seed);
        private int _next;

        public int Next(int maxValue)
        {
            if (_next == _bytes.Length)
            {
                _bytes = hash.ComputeHash(_bytes);
                _next = 0;
            }

            uint number = BitConverter.ToUInt32(_bytes, _next);
            _next += sizeof(uint);
            return (int)(number % maxValue);
        }
    }
}
