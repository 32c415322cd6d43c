namespace Dtc.CcfRecords.Tests;

/// <summary>Makes test bytes with the framework's code pages, not the library's.</summary>
internal static class Bytes
{
    public static Encoding Latin1 { get; } = Encoding.GetEncoding(28591);

    public static Encoding Ebcdic { get; } = CodePagesEncodingProvider.Instance.GetEncoding(37);

    public static byte[] Of(string text) => Latin1.GetBytes(text);

    public static byte[] Hex(string hex) =>
        [.. hex.Split(' ').Where(pair => pair.Length > 0).Select(pair => Convert.ToByte(pair, 16))];

    public static byte[] Concat(IEnumerable<byte[]> pieces)
    {
        using MemoryStream all = new();
        foreach (byte[] piece in pieces)
        {
            all.Write(piece, 0, piece.Length);
        }

        return all.ToArray();
    }

    public static string Text(byte[] bytes) => Latin1.GetString(bytes);

    public static byte[] Corpus(string name) => File.ReadAllBytes(Repository.CorpusFile(name));

    public static string Overwrite(this string record, int position, string text) =>
        record.Remove(position - 1, text.Length).Insert(position - 1, text);
}
