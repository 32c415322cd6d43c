namespace Dtc.CcfRecords;

internal static class ByteSearch
{
    public static bool IsAscii(ReadOnlySpan<byte> bytes) =>
#if NET
        System.Text.Ascii.IsValid(bytes);
#else
        bytes.IndexOfAnyExceptInRange(0, 0x7F) < 0;
#endif
}
