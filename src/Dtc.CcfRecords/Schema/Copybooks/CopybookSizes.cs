namespace Dtc.CcfRecords;

/// <summary>Gives every item its offset and length, by the rules of IBM Enterprise COBOL.</summary>
internal static class CopybookSizes
{
    public static void Measure(CobolItem root) => Place(root, 0);

    /// <summary>The kind of an elementary item, as a layout file names it.</summary>
    public static string KindOf(CobolItem item)
    {
        CobolPicture picture = item.Picture!;
        if (picture.IsEditedNumber || (picture.IsNumeric && item.IsBlankWhenZero))
        {
            return $"edited {picture.Text}{(item.IsBlankWhenZero ? " blank when zero" : "")}";
        }

        if (!picture.IsNumeric)
        {
            return "text";
        }

        string name = (item.Usage, picture.IsSigned) switch
        {
            (CobolUsage.Binary, bool isSigned) => isSigned ? "binary" : "unsigned binary",
            (CobolUsage.Packed, bool isSigned) => isSigned ? "packed" : "unsigned packed",
            (_, true) => "signed"
                + (item.Sign?.IsLeading == true ? " leading" : "")
                + (item.Sign?.IsSeparate == true ? " separate" : ""),
            _ => "digits",
        };
        return name
            + (picture.Scale > 0 ? $" V{picture.Scale}" : "")
            + (picture.ImpliedZeros > 0 ? $" P{picture.ImpliedZeros}" : "");
    }

    /// <summary>Returns where all occurrences of the item end, and the greatest boundary that SYNC asks for inside it.</summary>
    private static (int End, int Alignment) Place(CobolItem item, int offset)
    {
        if ((item.Picture is null) == (item.Children.Count == 0))
        {
            throw item.Mistake(
                item.Picture is null
                    ? "has neither a picture nor items below it"
                    : "has both a picture and items below it"
            );
        }

        int alignment = item.Picture is null ? PlaceGroup(item, offset) : PlaceElementary(item, offset);
        long end = item.Offset + ((long)item.Length * (item.Occurs ?? 1));
        if (end > RecordLimits.MaxLength)
        {
            throw item.Mistake(
                $"ends past {MessageText.Count(RecordLimits.MaxLength, "byte")}, the longest that a record can be"
            );
        }

        item.FieldCount = (item.FieldCount * (item.Occurs ?? 1)) + (item.DependingOn is null ? 0 : 1);
        return item.FieldCount <= SchemaLimits.Fields
            ? ((int)end, alignment)
            : throw item.Mistake($"gives more than {MessageText.Count(SchemaLimits.Fields, "column")}");
    }

    private static int PlaceGroup(CobolItem group, int offset)
    {
        (int end, int alignment) = (offset, 1);
        foreach (CobolItem child in group.Children)
        {
            child.Usage ??= group.Usage;
            child.IsSynchronized |= group.IsSynchronized;
            child.Sign ??=
                child.Picture is null || (child.Picture.IsSigned && child.Usage is null or CobolUsage.Display)
                    ? group.Sign
                    : null;
            (int childEnd, int childAlignment) = Place(
                child,
                child.Alternatives[0] == child ? end : child.Alternatives[0].Offset
            );
            (end, alignment) = (Math.Max(end, childEnd), Math.Max(alignment, childAlignment));
            group.FieldCount += child.FieldCount;
        }

        // Slack bytes end each occurrence, so that the next is aligned as the first is.
        (group.Offset, group.Length) = (offset, group.Occurs is null ? end - offset : RoundUp(end - offset, alignment));
        return alignment;
    }

    private static int PlaceElementary(CobolItem item, int offset)
    {
        CobolPicture picture = item.Picture!;
        bool isDisplay = item.Usage is null or CobolUsage.Display;
        if (!isDisplay && (!picture.IsNumeric || item.IsBlankWhenZero))
        {
            throw item.Mistake($"is binary or packed, which the picture {picture.Text} cannot be");
        }

        if (item.Sign is not null && !(picture.IsSigned && isDisplay))
        {
            throw item.Mistake("has a SIGN clause, which needs a picture with S and the usage DISPLAY");
        }

        item.Length = (item.Usage, picture.Length) switch
        {
            (CobolUsage.Packed, int digits) => (digits / 2) + 1,
            (CobolUsage.Binary, <= 4) => 2,
            (CobolUsage.Binary, <= 9) => 4,
            (CobolUsage.Binary, <= 18) => 8,
            (CobolUsage.Binary, _) => throw item.Mistake("is binary, which has at most 18 digits"),
            (_, int characters) => characters + (item.Sign?.IsSeparate == true ? 1 : 0),
        };

        // IBM aligns a binary item of eight bytes on four.
        int alignment = item is { IsSynchronized: true, Usage: CobolUsage.Binary } ? Math.Min(item.Length, 4) : 1;
        (item.Offset, item.FieldCount) = (RoundUp(offset, alignment), item.Name is null && isDisplay ? 0 : 1);
        return alignment;
    }

    private static int RoundUp(int value, int multiple) => (value + multiple - 1) / multiple * multiple;
}
