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
        CobolItem? root = null;
        (CcfLayoutException? Mistake, int Progress) furthest = (null, -1);
        foreach (SourceFormat format in Enum.GetValues<SourceFormat>())
        {
            CopybookParser parser = new(CopybookTokens.Read(lines, format));
            try
            {
                root = parser.Parse();
            }
            catch (CcfLayoutException mistake)
            {
                furthest = parser.Progress > furthest.Progress ? (mistake, parser.Progress) : furthest;
            }

            if (root is not null)
            {
                return format == SourceFormat.Free && LineOfTaggedEntry(lines) is { } line
                    ? throw new CcfLayoutException(
                        "this is a comment in free format, but an entry behind a tag in fixed format. Put the * in column 7, or take it out.",
                        line
                    )
                    : root;
            }
        }

        throw furthest.Mistake!;
    }

    /// <summary>The first line with a change tag such as <c>*CR12*</c> in columns 1 to 6, in a copybook that is valid in fixed format too.</summary>
    private static int? LineOfTaggedEntry(string[] lines)
    {
        try
        {
            return new CopybookParser(CopybookTokens.Read(lines, SourceFormat.Fixed))
                .Parse()
                .Descendants.FirstOrDefault(item => lines[item.Line - 1].TrimStart() is ['*' or '/', ..])
                ?.Line;
        }
        catch (CcfLayoutException)
        {
            return null;
        }
    }
}
