namespace Dtc.CcfRecords;

/// <summary>One of the <see cref="LayoutDefinition.Fields"/>.</summary>
public sealed class FieldDefinition
{
    /// <summary>The field's name. Filler needs none.</summary>
    public string? Name { get; set; }

    /// <summary>Where the field begins, counted from 1.</summary>
    public int Position { get; set; }

    /// <summary>The length in bytes.</summary>
    public int Length { get; set; }

    /// <summary>How the bytes are read, such as <c>text</c>, <c>digits? V2</c> or <c>date ccyymmdd</c>.</summary>
    public string Kind { get; set; } = "";

    /// <summary>
    /// For a number: <c>int</c>, <c>long</c> or <c>decimal</c>, or null for the smallest that holds every value.
    /// </summary>
    public string? Type { get; set; }

    /// <summary>For a type, code or letter: each value as the file spells it, with its name.</summary>
    public IDictionary<string, string> Values { get; set; } = new Dictionary<string, string>();

    /// <summary>For a constant: its text.</summary>
    public string? Value { get; set; }

    /// <summary>For a flag: the character for true.</summary>
    public string? True { get; set; }

    /// <summary>For a flag: the character for false.</summary>
    public string? False { get; set; }

    /// <summary>For a type: the name of the record type that any unlisted value stands for.</summary>
    public string? Fallback { get; set; }

    /// <summary>The record types that have the field. It is empty if all do.</summary>
    public IList<string> When { get; set; } = [];

    /// <summary>When a record has the field, such as <c>Kind=A | Kind=B</c>.</summary>
    public string? If { get; set; }

    /// <summary>The field that makes this number negative where it holds one of <see cref="Minus"/>.</summary>
    public string? SignField { get; set; }

    /// <summary>The values of <see cref="SignField"/> that mean minus.</summary>
    public IList<string> Minus { get; set; } = [];

    /// <summary>The field that holds this number's decimal places. The kind's <c>V</c> is the most allowed.</summary>
    public string? ScaleField { get; set; }

    /// <summary>Whether the value is kept out of messages, logs and reports.</summary>
    public bool Confidential { get; set; }

    /// <summary>What the field holds, in the words of the sender's guide.</summary>
    public string? Description { get; set; }

    internal int Line { get; init; }
}
