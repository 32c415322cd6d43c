namespace Dtc.CcfRecords;

/// <summary>Takes a copybook through tokens and grammar to the places of its items.</summary>
internal static class CopybookReader
{
    public static LayoutSchema Read(string text, CopybookOptions options)
    {
        CobolItem root = Parse(LayoutText.Clean(text, "copybook").Split('\n'));
        CopybookSizes.Measure(root);
        return new CopybookFields(root, options).ToSchema();
    }

    /// <summary>
    /// Nothing marks the format, so each is tried. Free format comes first because it ignores no column: sequence numbers
    /// make it fail, and the mistake of the format that came furthest is the real one.
    /// </summary>
    private static CobolItem Parse(string[] lines)
    {
        (CcfLayoutException? Mistake, int Progress) furthest = (null, -1);
        foreach (SourceFormat format in Enum.GetValues<SourceFormat>())
        {
            CopybookParser parser = new(CopybookTokens.Read(lines, format));
            try
            {
                return parser.Parse();
            }
            catch (CcfLayoutException mistake)
            {
                furthest = parser.Progress > furthest.Progress ? (mistake, parser.Progress) : furthest;
            }
        }

        throw furthest.Mistake!;
    }
}
