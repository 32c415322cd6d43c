using System.IO.Compression;
using System.Text;

namespace Dtc.CcfRecords.Testing;

/// <summary>
/// Takes gzip and a Unicode encoding off a file, so that it has one byte a character, and puts them back on.
/// </summary>
internal sealed class Wrapping
{
    private const char Mark = '\uFEFF';
    private const int GzipTrailerLength = 8;

    // It stands in for a character beyond Latin-1, and masking leaves it alone.
    private const char Placeholder = '\u00FF';

    private readonly bool _isGzip;
    private readonly bool _isGzipDamaged;
    private readonly Encoding? _unicode;
    private readonly List<int> _marks = [];
    private readonly bool _hasPartialCharacter;

    /// <exception cref="ArgumentException">The file is larger than <see cref="Mask.MaxLength"/>.</exception>
    public Wrapping(byte[] file, bool mayBeUnicode)
    {
        _isGzip = GzipInput.Begins(file);
        Bytes = _isGzip ? Decompress(file, out _isGzipDamaged) : file;
        Encoding[] candidates = mayBeUnicode ? [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode] : [];
        _unicode = Array.Find(candidates, one => Bytes.AsSpan().StartsWith(one.GetPreamble()));
        if (_unicode is null)
        {
            return;
        }

        _hasPartialCharacter = _unicode != Encoding.UTF8 && Bytes.Length % 2 == 1;
        List<byte> latin1 = [];
        foreach (char character in _unicode.GetString(Bytes, 0, Bytes.Length - (_hasPartialCharacter ? 1 : 0)))
        {
            if (character == Mark)
            {
                _marks.Add(latin1.Count);
            }
            else if (!char.IsLowSurrogate(character))
            {
                latin1.Add((byte)(character == Placeholder ? '\u00E9' : Math.Min(character, Placeholder)));
            }
        }

        Bytes = [.. latin1];
    }

    public byte[] Bytes { get; }

    public bool IsUnicode => _unicode is not null;

    /// <param name="bytes">The masked bytes.</param>
    /// <param name="isExcerpt">
    /// Whether they are only a part of the file, and so have only its first byte order mark.
    /// </param>
    public byte[] Restore(byte[] bytes, bool isExcerpt)
    {
        if (_unicode is not null)
        {
            StringBuilder text = new(CcfEncoding.Ascii.GetString(bytes).Replace(Placeholder, '\u0416'));
            foreach (int index in isExcerpt ? [0] : Enumerable.Reverse(_marks))
            {
                text.Insert(index, Mark);
            }

            bytes = [.. _unicode.GetBytes(text.ToString()), .. new byte[_hasPartialCharacter && !isExcerpt ? 1 : 0]];
        }

        if (!_isGzip)
        {
            return bytes;
        }

        using MemoryStream output = new();
        using (GZipStream gzip = new(output, CompressionLevel.Optimal, leaveOpen: true))
        {
            gzip.Write(bytes, 0, bytes.Length);
        }

        output.SetLength(
            output.Length - (_isGzipDamaged && !isExcerpt ? Math.Min(GzipTrailerLength, output.Length) : 0)
        );
        return output.ToArray();
    }

    private static byte[] Decompress(byte[] file, out bool isDamaged)
    {
        using MemoryStream output = new();
        using GzipInput input = new(file, Stream.Null);
        byte[] buffer = new byte[4096];
        isDamaged = false;
        try
        {
            for (int count; (count = input.Read(buffer, 0, buffer.Length)) > 0; )
            {
                Mask.RequireLength(output.Length + count);
                output.Write(buffer, 0, count);
            }
        }
        catch (CcfFormatException)
        {
            isDamaged = true;
        }

        return output.ToArray();
    }
}
