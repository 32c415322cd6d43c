namespace Dtc.CcfRecords;

/// <summary>A member of an enum: its number and its name.</summary>
internal readonly record struct CodeMember(long Number, string Name);

/// <summary>
/// A field whose values have names. Its column holds the name, or the value itself if that is not listed.
/// </summary>
internal abstract class CodeFieldCodec(FieldKind kind, CodeMember[] members) : FieldCodec(kind, Storage.Code)
{
    public CodeMember[] Members { get; } = members;

    public override int? MaxLength(int length) => Members.Select(member => member.Name.Length).Append(length).Max();

    public string? NameOf(long number)
    {
        foreach (CodeMember member in Members)
        {
            if (member.Number == number)
            {
                return member.Name;
            }
        }

        return null;
    }

    public long? NumberOf(string name, StringComparison comparison = StringComparison.Ordinal)
    {
        foreach (CodeMember member in Members)
        {
            if (member.Name.Equals(name, comparison))
            {
                return member.Number;
            }
        }

        return null;
    }

    public string GetString(long number) => NameOf(number) ?? FormatUnlisted(number);

    /// <summary>The reverse of <see cref="GetString"/>. Names are matched in any letter case.</summary>
    public bool TryParse(string text, out long number)
    {
        long? listed = NumberOf(text) ?? NumberOf(text, StringComparison.OrdinalIgnoreCase);
        if (listed is null)
        {
            return TryParseUnlisted(text, out number);
        }

        number = listed.Value;
        return true;
    }

    protected abstract string FormatUnlisted(long number);

    protected abstract bool TryParseUnlisted(string text, out long number);
}
