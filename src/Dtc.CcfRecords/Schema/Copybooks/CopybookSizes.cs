namespace Dtc.CcfRecords;

/// <summary>
/// Step 3 of reading a copybook: gives every item its offset and length, by the rules of IBM Enterprise COBOL. It also
/// passes a group's USAGE, SIGN and SYNC down to its items, and checks that an item's clauses agree.
/// </summary>
internal static class CopybookSizes
{
    // IBM aligns a binary item of eight bytes on a four-byte boundary.
    private const int MaxAlignment = 4;

    public static void Measure(CobolItem root) => Place(root, offset: 0);

    /// <summary>Returns where the last occurrence ends, and the largest alignment that SYNC needs in it.</summary>
    private static (int End, int Alignment) Place(CobolItem item, int offset)
    {
        if (item.Picture is null && item.Children.Count == 0)
        {
            throw item.Error("has neither a picture nor items below it");
        }

        if (item.Picture is not null && item.Children.Count > 0)
        {
            throw item.Error("has both a picture and items below it");
        }

        int alignment = item.Picture is null ? PlaceGroup(item, offset) : PlaceElementary(item, offset);
        int occurrences = item.Occurs ?? 1;
        long end = item.Offset + ((long)item.Length * occurrences);
        if (end > RecordLimits.MaxLength)
        {
            throw item.Error(
                $"ends past {MessageText.Count(RecordLimits.MaxLength, "byte")}, the longest that a record can be"
            );
        }

        item.FieldCount *= occurrences;
        if (item.DependingOn is not null)
        {
            item.FieldCount++;
        }

        if (item.FieldCount > SchemaLimits.Fields)
        {
            throw item.Error($"gives more than {MessageText.Count(SchemaLimits.Fields, "column")}");
        }

        return ((int)end, alignment);
    }

    /// <summary>Measures one occurrence of a group, and returns its alignment.</summary>
    private static int PlaceGroup(CobolItem group, int offset)
    {
        int end = offset;
        int alignment = 1;
        foreach (CobolItem child in group.Children)
        {
            InheritClauses(child, group);

            // A redefinition starts where the redefined item starts.
            CobolItem firstAlternative = child.Alternatives[0];
            int childOffset = child == firstAlternative ? end : firstAlternative.Offset;
            (int childEnd, int childAlignment) = Place(child, childOffset);
            end = Math.Max(end, childEnd);
            alignment = Math.Max(alignment, childAlignment);
            group.FieldCount += child.FieldCount;
        }

        // Slack bytes belong to the elementary item before them, so those before a group's first item are outside it.
        group.Offset = group.Children[0].Offset;

        // In a table, slack bytes pad each occurrence so that all are aligned like the first.
        int length = end - group.Offset;
        group.Length = group.Occurs is null ? length : RoundUp(length, alignment);
        return alignment;
    }

    private static void InheritClauses(CobolItem child, CobolItem group)
    {
        child.Usage ??= group.Usage;
        child.IsSynchronized |= group.IsSynchronized;

        // A group's SIGN clause applies only to signed DISPLAY items, at any depth.
        if (child.Picture is null || (child.Picture.IsSigned && IsDisplay(child)))
        {
            child.Sign ??= group.Sign;
        }
    }

    /// <summary>Measures one occurrence of an elementary item, and returns its alignment.</summary>
    private static int PlaceElementary(CobolItem item, int offset)
    {
        CobolPicture picture = item.Picture!;
        bool isDisplay = IsDisplay(item);
        if (!isDisplay && (!picture.IsNumeric || item.IsBlankWhenZero))
        {
            throw item.Error($"is binary or packed, which the picture {picture.Text} cannot be");
        }

        if (item.Sign is not null && !(picture.IsSigned && isDisplay))
        {
            throw item.Error("has a SIGN clause, which needs a picture with S and the usage DISPLAY");
        }

        int separateSignLength = item.Sign?.IsSeparate == true ? 1 : 0;
        item.Length = (item.Usage, picture.Length) switch
        {
            (CobolUsage.Packed, int digits) => (digits / 2) + 1,
            (CobolUsage.Binary, <= 4) => 2,
            (CobolUsage.Binary, <= 9) => 4,
            (CobolUsage.Binary, <= 18) => 8,
            (CobolUsage.Binary, _) => throw item.Error("is binary, which has at most 18 digits"),
            (_, int characters) => characters + separateSignLength,
        };

        bool isAligned = item.IsSynchronized && item.Usage == CobolUsage.Binary;
        int alignment = isAligned ? Math.Min(item.Length, MaxAlignment) : 1;
        item.Offset = RoundUp(offset, alignment);

        // A binary or packed FILLER is a field, because the reader must know that its bytes are not text.
        bool isTextFiller = item.Name is null && isDisplay;
        item.FieldCount = isTextFiller ? 0 : 1;
        return alignment;
    }

    private static bool IsDisplay(CobolItem item) => item.Usage is null or CobolUsage.Display;

    private static int RoundUp(int value, int multiple) => (value + multiple - 1) / multiple * multiple;
}
