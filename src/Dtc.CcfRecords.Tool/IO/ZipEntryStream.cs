using System.IO.Compression;
using System.IO.Hashing;

namespace Dtc.CcfRecords.Tool;

/// <summary>Reads a file in a zip archive and checks its CRC-32, which <see cref="ZipArchive"/> does not do.</summary>
internal sealed class ZipEntryStream(ZipArchiveEntry entry) : ReadOnlyStream
{
    private readonly Crc32 _crc = new();
    private Stream? _contents;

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

        _crc.Append(buffer.AsSpan(offset, bytesRead));
        bool isAtEnd = bytesRead == 0 && count > 0;
        if (isAtEnd && _crc.GetCurrentHashAsUInt32() != entry.Crc32)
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
}
