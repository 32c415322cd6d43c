namespace Dtc.CcfRecords;

/// <summary>What a layout says beyond its fields. These are the optional keys of a layout file too.</summary>
public sealed class LayoutOptions
{
    /// <summary>The day from which the sender has used this layout. A file whose header dates it earlier is refused.</summary>
    public DateTime? ValidFrom { get; set; }

    internal LayoutOptions Copy() => (LayoutOptions)MemberwiseClone();
}
