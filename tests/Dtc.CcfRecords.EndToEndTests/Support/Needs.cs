namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>What a test needs beyond the .NET SDK. Without it the test is skipped, unless CCF_TEST_ALL is set, as in CI.</summary>
internal static class Needs
{
    public const string Cobol = "GnuCOBOL (cobc)",
        Postgres = "a PostgreSQL connection string in CCF_TEST_POSTGRES",
        Sqlite = "the sqlite3 command",
        Linux = "Linux";

    public static string? PostgresConnection => Environment.GetEnvironmentVariable("CCF_TEST_POSTGRES");

    public static string? ReasonToSkip(string need) =>
        Environment.GetEnvironmentVariable("CCF_TEST_ALL") is not null
        || need switch
        {
            Cobol or Sqlite => $"{Environment.GetEnvironmentVariable("PATH")}"
                .Split(Path.PathSeparator)
                .Any(folder => File.Exists(Path.Combine(folder, need == Cobol ? "cobc" : "sqlite3"))),
            Postgres => PostgresConnection is not null,
            _ => OperatingSystem.IsLinux(),
        }
            ? null
            : $"Needs {need}.";
}

internal sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(string need) => Skip = Needs.ReasonToSkip(need);
}

internal sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(string need) => Skip = Needs.ReasonToSkip(need);
}
