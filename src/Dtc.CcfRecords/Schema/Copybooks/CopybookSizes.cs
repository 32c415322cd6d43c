namespace Dtc.CcfRecords;

/// <summary>
/// Step 3 of reading a copybook: gives every item its offset and length, by the rules of IBM Enterprise COBOL. It also
/// passes a group's USAGE, SIGN and SYNC down to its items, and checks that an item's clauses agree.
/// </summary>
internal static class CopybookSizes
{
    // IBM aligns a binary item of eight bytes on a four-byte boundary.
    private const int MaxAlignment = 4;

    /// <summary>
    /// Leaves out an 01 level that is longer than a record can be, if another fits. No file can hold it.
    /// </summary>
    public static void Measure(CobolItem root)
    {
        TooLongException? firstError = null;
        foreach (CobolItem record in root.Children.ToArray())
        {
            try
            {
                root.Length = Math.Max(root.Length, Place(record, offset: 0).End);
                root.FieldCount += record.FieldCount;
            }
            catch (TooLongException error)
            {
                firstError ??= error;
                root.Children.Remove(record);
                record.Alternatives.Remove(record);
            }
        }

        if (root.Children.Count == 0)
        {
            throw firstError!.Item.Error(
                $"ends past {MessageText.Count(RecordLimits.MaxLength, "byte")}, the longest that a record can be"
            );
        }

        RequireFewColumns(root);
    }

    /// <summary>Returns where the last occurrence ends, and the largest alignment that SYNC needs in it.</summary>
    private static (int End, int Alignment) Place(CobolItem item, int offset)
    {
        if (item.IsTooLong)
        {
            throw new TooLongException(item);
        }

        if (item is { IsElementary: true, Type: { Picture: null, LengthOfUsage: null } })
        {
            throw item.Error("has neither a picture nor items below it");
        }

        if (item is { IsElementary: false, Type.Picture: not null })
        {
            throw item.Error("has both a picture and items below it");
        }

        int alignment = item.IsElementary ? PlaceElementary(item, offset) : PlaceGroup(item, offset);
        int occurrences = item.Occurs ?? 1;
        long end = item.Offset + ((long)item.Length * occurrences);
        if (end > RecordLimits.MaxLength)
        {
            throw new TooLongException(item);
        }

        item.FieldCount *= occurrences;
        if (item.DependingOn is not null)
        {
            item.FieldCount++;
        }

        return ((int)end, alignment);
    }

    /// <summary>Names the innermost item that has too many.</summary>
    private static void RequireFewColumns(CobolItem item)
    {
        if (item.FieldCount > SchemaLimits.Fields)
        {
            item.Children.ForEach(RequireFewColumns);
            throw item.Error($"gives more than {MessageText.Count(SchemaLimits.Fields, "column")}");
        }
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
            group.FieldCount = Math.Min(group.FieldCount + child.FieldCount, int.MaxValue);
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
        if (child.Type.UsageName is null)
        {
            child.Type = child.Type with { UsageName = group.Type.UsageName, IsUnsigned = group.Type.IsUnsigned };
        }

        child.IsSynchronized |= group.IsSynchronized;

        // A group's SIGN clause applies only to signed DISPLAY items, at any depth.
        if (!child.IsElementary || child.Type is { Picture.IsSigned: true, IsDisplay: true })
        {
            child.Type = child.Type with { Sign = child.Type.Sign ?? group.Type.Sign };
        }
    }

    /// <summary>Measures one occurrence of an elementary item, and returns its alignment.</summary>
    private static int PlaceElementary(CobolItem item, int offset)
    {
        try
        {
            item.Length = item.Type.Length;
        }
        catch (FormatException error)
        {
            throw item.Error(error.Message);
        }

        int alignment = (item.IsSynchronized ? item.Type.Usage : CobolUsage.Display) switch
        {
            CobolUsage.Binary or CobolUsage.NativeBinary or CobolUsage.Address => Math.Min(item.Length, MaxAlignment),
            CobolUsage.Float or CobolUsage.IeeeFloat => item.Length,
            _ => 1,
        };
        item.Offset = RoundUp(offset, alignment);

        // A binary or packed FILLER is a field, because the reader must know that its bytes are not text.
        bool isTextFiller = item.Name is null && item.Type.IsDisplay;
        item.FieldCount = isTextFiller ? 0 : 1;
        return alignment;
    }

    private static int RoundUp(int value, int multiple) => (value + multiple - 1) / multiple * multiple;

    private sealed class TooLongException(CobolItem item) : FormatException
    {
        public CobolItem Item => item;
    }
}
