using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>
/// Finds a line of <c>Map</c> that changes its value in a way that <see cref="AssignmentCheck"/> lets pass, such as a
/// sign taken from another field. Only typed reading runs <c>Map</c>, so the other ways would give another value.
/// </summary>
internal static class ValueChangeCheck
{
    // Every visible ASCII character, and the longer marks that are used as signs.
    private static readonly string[] Texts =
    [
        .. Enumerable.Range('!', '~' - '!' + 1).Select(character => ((char)character).ToString()),
        "CR",
        "DB",
        "DR",
        "Abc",
    ];

    // Zero would hide a change of sign, and AssignmentCheck has already tried each field with the others at zero.
    private static readonly int[] Numbers = [1, 2, 3, 4, 5, 6, 7, 8, 9, -1, 12345];

    /// <summary>Returns a field whose value is changed, or null if none can be seen.</summary>
    /// <param name="fields">The layout's fields.</param>
    /// <param name="copyThroughRecord">
    /// Puts the first row into a new record, and that record into the second row.
    /// </param>
    public static LayoutField? FindChanged(DeclaredFields fields, Action<RowBinding, RowBinding> copyThroughRecord)
    {
        // A line that undoes its change for writing returns every test value, so only its source text shows it.
        if (fields.Lines.FirstOrDefault(PassesComputedValue) is { } computed)
        {
            return computed.Field;
        }

        LayoutSchema schema = fields.Schema;
        RowBinding input = new(fields, toRecord: true);
        RowBinding output = new(fields);
        foreach (string? type in schema.RecordTypes.Distinct().DefaultIfEmpty())
        {
            LayoutField[] tested =
            [
                .. schema.Fields.Where(field =>
                    field.Ordinal >= 0 && field != schema.TypeField && field.BelongsTo(type)
                ),
            ];
            input.Row.Clear();
            input.ForceType(type);
            for (int round = 0; round < Texts.Length; round++)
            {
                foreach (LayoutField field in tested)
                {
                    SetTestValue(input.Row[field.Ordinal], field, round);
                    output.Row[field.Ordinal].Clear();
                }

                if (TryCopy() && Array.Find(tested, IsChanged) is { } changed)
                {
                    return changed;
                }
            }
        }

        return null;

        bool IsChanged(LayoutField field) =>
            !Equals(input.Row.GetValue(field.Ordinal), output.Row.GetValue(field.Ordinal));

        bool TryCopy()
        {
            try
            {
                copyThroughRecord(input, output);
                return true;
            }
            catch (Exception exception) when (exception is not OutOfMemoryException)
            {
                // Map may compute a further property and reject a test value, which says nothing about its fields.
                return false;
            }
        }
    }

    /// <summary>Whether the value has an operator outside brackets, as <c>-r.Amount</c> has.</summary>
    private static bool PassesComputedValue(DeclaredLine line)
    {
        string outsideBrackets = Regex.Replace(line.Expression ?? "", @"\[.*\]|\(.*\)|/\*.*\*/", "");
        return line.Field.Ordinal >= 0 && Regex.IsMatch(outsideBrackets, @"(^|\s)[-!~]|[*/%+]");
    }

    private static void SetTestValue(Cell cell, LayoutField field, int round)
    {
        cell.Clear();
        if (field.Codec.IsText)
        {
            string text = field.Kind switch
            {
                FieldKind.Participant => "00000001",
                FieldKind.Cusip => "1",
                _ => Texts[round],
            };
            cell.SetText(
                text.AsSpan(0, field.Kind == FieldKind.Text ? Math.Min(text.Length, field.Length) : text.Length)
            );
            return;
        }

        int number = Numbers[round % Numbers.Length];
        cell.Value = field.Codec switch
        {
            CodeFieldCodec { Members: { Length: > 0 } members } => new(members[round % members.Length].Number),
            FlagFieldCodec => new(round % 2),
            NumberFieldCodec when field.Codec.Storage == Storage.Decimal => new(
                Integer: null,
                Decimal: new decimal(Math.Abs(number), 0, 0, number < 0, (byte)field.Scale)
            ),
            NumberFieldCodec => new(number),
            _ => field.Codec.Storage.Example,
        };
    }
}
