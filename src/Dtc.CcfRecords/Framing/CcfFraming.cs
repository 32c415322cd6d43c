namespace Dtc.CcfRecords;

/// <summary>How a file marks where one record ends and the next begins.</summary>
public enum CcfFraming
{
    /// <summary>Not at all: records have one length and no separators.</summary>
    Fixed = 1,

    /// <summary>By a line end. Trailing blanks may have been trimmed.</summary>
    Lines = 2,

    /// <summary>By a record descriptor word before each record: its length, in four bytes.</summary>
    Rdw = 3,

    /// <summary>As <see cref="Rdw"/>, in blocks that each have such a word too.</summary>
    Blocked = 4,
}
