namespace Dtc.CcfRecords;

/// <summary>
/// How large a layout may be. Each limit is far above real use, and exists to reject an invalid layout quickly.
/// </summary>
internal static class SchemaLimits
{
    public const int TextLength = 4_000_000;
    public const int Fields = 10_000;
    public const int RecordTypes = 200;
    public const int Tables = 500;
    public const int NameLength = 500;

    public const int Choices = 1000;
    public const int Groups = 200;
    public const int GroupDepth = 32;
    public const int ItemsInGroup = 200;
    public const int Positions = 100_000;
    public const int Checks = 500;
}
