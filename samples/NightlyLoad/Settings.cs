using Dtc.CcfRecords;

namespace NightlyLoad;

/// <summary>The contents of appsettings.json.</summary>
internal sealed class Settings
{
    public string Folder { get; set; } = Path.Combine(AppContext.BaseDirectory, "data");

    /// <summary>A SQLite file, or a PostgreSQL connection string.</summary>
    public string Database { get; set; } = "nightly.db";

    public string BadFolder { get; set; } = "bad";

    public List<OwnLayout> Layouts { get; } = [];
}

/// <summary>A layout file or copybook, and the pattern of the names of its files.</summary>
internal sealed record OwnLayout(string Path, string? Files = null)
{
    public RecordLayout Layout => field ??= RecordLayout.FromFile(Path).WithRows("*");
}
