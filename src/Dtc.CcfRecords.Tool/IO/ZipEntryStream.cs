using System.IO.Compression;

namespace Dtc.CcfRecords.Tool;

/// <summary>The contents of a file in a zip archive. The framework does not check their CRC-32, so a damaged byte would pass.</summary>
internal sealed class ZipEntryStream(ZipArchiveEntry entry) : ReadOnlyStream
{
    private static readonly uint[] Table =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(b => Enumerable.Range(0, 8).Aggregate((uint)b, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))),
    ];

    private Stream? _contents;
    private uint _crc = uint.MaxValue;

    public static CcfFormatException Damaged(string what) =>
        new(
            new(
                CcfSeverity.Error,
                CcfCode.TruncatedRecord,
                $"{what} cannot be unpacked. The zip archive is incomplete, damaged or encrypted."
            )
        );

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            count = (_contents ??= entry.Open()).Read(buffer, offset, count);
        }
        catch (InvalidDataException)
        {
            throw Damaged(entry.FullName);
        }

        (uint[] table, uint crc) = (Table, _crc);
        foreach (byte b in buffer.AsSpan(offset, count))
        {
            crc = table[(byte)(crc ^ b)] ^ (crc >> 8);
        }

        _crc = crc;
        return count > 0 || ~crc == entry.Crc32 ? count : throw Damaged(entry.FullName);
    }

    protected override void Dispose(bool disposing)
    {
        _contents?.Dispose();
        base.Dispose(disposing);
    }
}
