namespace Dtc.CcfRecords;

/// <summary>How a file marks where one record ends and the next begins.</summary>
public enum CcfFraming
{
    /// <summary>Records all have the same length, and there are no separators.</summary>
    Fixed = 1,

    /// <summary>Each record is followed by a line end. Trailing blanks may have been trimmed.</summary>
    Lines = 2,

    /// <summary>Each record follows a four-byte record descriptor word (RDW), which holds its length.</summary>
    Rdw = 3,

    /// <summary>Like <see cref="Rdw"/>, in blocks that each begin with a block descriptor word (BDW).</summary>
    Blocked = 4,

    /// <summary>
    /// There are no separators. A record is as long as the layout's length field says, or else as its type and the counts
    /// of its tables make it. This framing is never detected: the layout or the options must name it.
    /// </summary>
    Variable = 5,
}
