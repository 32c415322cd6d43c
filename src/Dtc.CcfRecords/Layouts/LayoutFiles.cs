namespace Dtc.CcfRecords;

/// <summary>Reads layout files and copybooks from disk.</summary>
internal static class LayoutFiles
{
    // Keeps a data file that is given as a layout from being read into memory.
    private const int MaxMebibytes = 16;

    public static string ReadText(string path)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.Read);
        using StreamReader reader = new(file);
        System.Text.StringBuilder text = new();
        char[] buffer = new char[16 * 1024];
        for (int count; (count = reader.Read(buffer, 0, buffer.Length)) > 0; )
        {
            if (text.Append(buffer, 0, count).Length > MaxMebibytes << 20)
            {
                throw new CcfLayoutException($"The file has more than {MaxMebibytes} MiB, so it is not a layout.");
            }
        }

        return text.ToString();
    }

    /// <summary>A layout file has the extension .json, or begins with a brace or a comment of JSON.</summary>
    public static bool IsLayoutFile(string path, string text) =>
        Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase)
        || text.TrimStart() is ['{', ..] or ['/', '/' or '*', ..];
}
