using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Dtc.CcfRecords;

/// <summary>
/// Hashes what a file says, and nothing of its form. Users store the result, so what goes into it must never change:
/// each DTC header's data type and date, and each record that is not skipped, at full length with its text in UTF-16.
/// </summary>
internal sealed class Fingerprint(LayoutSchema schema, CcfEncoding encoding) : IDisposable
{
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly char[] _text = new char[schema.RecordLength];
    private readonly byte[] _bytes = new byte[2 * schema.RecordLength];

    public void AddHeader(ControlRecord header)
    {
        string date = header.CreationDate?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? "";
        _hash.AppendData(Encoding.Unicode.GetBytes($"{header.DataTypeCreated} {date}\n"));
    }

    /// <param name="block">The records.</param>
    /// <param name="shouldDecode">Whether they are data, and not padding or the sender's header or trailer.</param>
    public void Add(in Block block, bool shouldDecode)
    {
        LayoutSchema placed = schema.At(block.Place);
        Span<int> scratch = stackalloc int[schema.Tables.Length];
        for (int i = 0; i < block.Records.Count; i++)
        {
            ReadOnlySpan<byte> record = block.Records[i][..schema.RecordLength];
            RecordShape shape = new(placed, record, encoding, scratch);
            bool isEmpty =
                TextCodec.Trim(record, encoding).IsEmpty
                && !(shouldDecode && RecordDecoder.HoldsBinaryValue(placed, record, encoding));
            if (!schema.IsSkipped(shape.TypeIndex) && !isEmpty)
            {
                Add(shape);
            }
        }
    }

    public string Finish() =>
        string.Concat(_hash.GetHashAndReset().Select(b => b.ToString("x2", CultureInfo.InvariantCulture)));

    public void Dispose() => _hash.Dispose();

    private bool IsSameInEveryEncoding(LayoutField field, int offset, in RecordShape shape)
    {
        bool hasOwnBytes =
            field.Codec is EncodedTextFieldCodec
                ? shape.OffsetOf(field) >= 0
                : field.MayBeBinary && shape.IsBinaryAt(offset);

        // An absent value is the blanks of the file's encoding.
        bool mayBeAbsent = field.IsOptional || field.Codec is not NumberFieldCodec;
        return hasOwnBytes && !(mayBeAbsent && encoding.IsBlank(shape.Bytes.Slice(offset, field.Length)));
    }

    private void Add(in RecordShape shape)
    {
        encoding.GetChars(shape.Bytes, _text);
        foreach (LayoutField field in schema.HasBinaryBytes || schema.HasEncodedText ? shape.Fields : [])
        {
            int offset = shape.Locate(field.Offset);
            if (offset < 0 || !IsSameInEveryEncoding(field, offset, shape))
            {
                continue;
            }

            for (int i = offset; i < offset + field.Length; i++)
            {
                _text[i] = (char)shape.Bytes[i];
            }
        }

        for (int i = 0; i < _text.Length; i++)
        {
            _bytes[2 * i] = (byte)_text[i];
            _bytes[(2 * i) + 1] = (byte)(_text[i] >> 8);
        }

        _hash.AppendData(_bytes);
    }
}
