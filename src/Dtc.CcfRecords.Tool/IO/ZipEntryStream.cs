using System.IO.Compression;

namespace Dtc.CcfRecords.Tool;

/// <summary>Reads a file in a zip archive and checks its CRC-32, which <see cref="ZipArchive"/> does not do.</summary>
internal sealed class ZipEntryStream(ZipArchiveEntry entry) : ReadOnlyStream
{
    private const uint CrcPolynomial = 0xEDB88320;

    private static readonly uint[] CrcTable = CreateCrcTable();

    private Stream? _contents;
    private uint _crc = uint.MaxValue;

    public static CcfFormatException CreateDamagedException(string name) =>
        new(
            new CcfDiagnostic(
                CcfSeverity.Error,
                CcfCode.TruncatedRecord,
                $"{name} cannot be unpacked. The zip archive is incomplete, damaged or encrypted."
            )
        );

    public override int Read(byte[] buffer, int offset, int count)
    {
        int bytesRead;
        try
        {
            _contents ??= entry.Open();
            bytesRead = _contents.Read(buffer, offset, count);
        }
        catch (InvalidDataException)
        {
            throw CreateDamagedException(entry.FullName);
        }

        uint[] table = CrcTable;
        uint crc = _crc;
        foreach (byte b in buffer.AsSpan(offset, bytesRead))
        {
            crc = table[(byte)(crc ^ b)] ^ (crc >> 8);
        }

        _crc = crc;
        if (bytesRead == 0 && ~crc != entry.Crc32)
        {
            throw CreateDamagedException(entry.FullName);
        }

        return bytesRead;
    }

    protected override void Dispose(bool disposing)
    {
        _contents?.Dispose();
        base.Dispose(disposing);
    }

    private static uint[] CreateCrcTable()
    {
        uint[] table = new uint[256];
        for (uint value = 0; value < table.Length; value++)
        {
            uint crc = value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * CrcPolynomial);
            }

            table[value] = crc;
        }

        return table;
    }
}
