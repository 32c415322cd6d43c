namespace Dtc.CcfRecords;

/// <summary>Turns the text of a copybook into a schema, in four steps.</summary>
/// <remarks>
/// <list type="number">
/// <item><see cref="CopybookTokens"/> drops comments, joins continued lines and splits the rest into tokens.
/// <see cref="CopyStatements"/> adds those of the members that COPY names.</item>
/// <item><see cref="CopybookParser"/> builds a tree of <see cref="CobolItem"/> from the tokens.</item>
/// <item><see cref="CopybookSizes"/> gives each item its offset and length.</item>
/// <item>
/// <see cref="CopybookFields"/> flattens the tree into fields. It gets their names from <see cref="CopybookNames"/>,
/// their codecs from <see cref="CopybookKinds"/>, and the conditions for REDEFINES from <see cref="CopybookChoices"/>.
/// </item>
/// </list>
/// </remarks>
internal static class CopybookReader
{
    public static LayoutSchema Read(string text, CopybookOptions options, ICopybookFiles? files) =>
        Read(text, options, files, [], declared => declared);

    /// <summary>Reads the copybook of a layout file. See <see cref="CopybookFields.ToSchema"/>.</summary>
    public static LayoutSchema Read(
        string text,
        CopybookOptions options,
        ICopybookFiles? files,
        IList<TypeDefinition> types,
        Func<SchemaDeclaration, SchemaDeclaration> complete
    )
    {
        static string[] LinesOf(string source) => LayoutText.Clean(source, "copybook").Split('\n');

        Dictionary<string, string[]?> members = [];
        string[]? ReadMember(string name)
        {
            if (!members.TryGetValue(name, out string[]? lines))
            {
                lines = files!.ReadMember(options.File!, name) is { } member ? LinesOf(member) : null;
                members.Add(name, lines);
            }

            return lines;
        }

        CobolItem root = ParseInAnyFormat(LinesOf(text), files is null ? null : ReadMember);
        CopybookSizes.Measure(root);
        return new CopybookFields(root, options).ToSchema(types, complete);
    }

    /// <summary>
    /// A copybook does not state its source format, so each is tried. Free format is first because it ignores no
    /// column: it fails on sequence numbers, whereas fixed format could silently drop code. If all formats fail, the
    /// error comes from the one that got furthest. Each member of a COPY has a format of its own.
    /// </summary>
    private static CobolItem ParseInAnyFormat(string[] lines, Func<string, string[]?>? readMember)
    {
        CcfLayoutException? furthestError = null;
        int furthestProgress = -1;
        foreach (SourceFormat format in Enum.GetValues<SourceFormat>())
        {
            Dictionary<string, SourceFormat> memberFormats = [];
            CopyStatements copies;
            do
            {
                copies = new(readMember, memberFormats);
                CopybookParser parser = new(copies.Expand(CopybookTokens.Read(lines, format)));
                CobolItem root;
                try
                {
                    root = parser.Parse();
                }
                catch (CcfLayoutException error)
                {
                    if (parser.Progress > furthestProgress)
                    {
                        furthestError = error;
                        furthestProgress = parser.Progress;
                    }

                    continue;
                }

                RequireNoTaggedEntry(lines, format, readMember, memberFormats);
                return root;
            } while (copies.TryNextFormat());
        }

        throw furthestError!;
    }

    private static void RequireNoTaggedEntry(
        string[] lines,
        SourceFormat format,
        Func<string, string[]?>? readMember,
        Dictionary<string, SourceFormat> memberFormats
    )
    {
        const string Problem =
            "is a comment in free format, but an entry behind a tag in fixed format. "
            + "Put the * in column 7, or take it out.";

        int? Find(string[] source) => FindTaggedEntryLine(source, new(readMember, new(memberFormats)));

        if (format == SourceFormat.Free && Find(lines) is { } line)
        {
            throw new CcfLayoutException($"this {Problem}", line);
        }

        foreach (KeyValuePair<string, SourceFormat> member in memberFormats)
        {
            if (member.Value == SourceFormat.Free && Find(readMember!(member.Key)!) is { } memberLine)
            {
                throw new CcfLayoutException($"Line {memberLine} of the member {member.Key} {Problem}");
            }
        }
    }

    /// <summary>
    /// Finds the first entry with a change tag such as <c>*CR12*</c> in columns 1 to 6, which free format would drop as
    /// a comment. Returns null if there is none, or if the copybook is not valid in fixed format.
    /// </summary>
    private static int? FindTaggedEntryLine(string[] lines, CopyStatements copies)
    {
        bool IsTagged(CobolItem item) => lines[item.Line - 1].TrimStart() is ['*' or '/', ..];

        try
        {
            CobolItem root = new CopybookParser(copies.Expand(CopybookTokens.Read(lines, SourceFormat.Fixed))).Parse();
            return root.Descendants.FirstOrDefault(IsTagged)?.Line;
        }
        catch (CcfLayoutException)
        {
            return null;
        }
    }
}
