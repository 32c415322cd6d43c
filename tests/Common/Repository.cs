using System.Reflection;

namespace Dtc.CcfRecords.TestSupport;

/// <summary>Where the checkout is, and how it was built.</summary>
public static class Repository
{
    public static string Configuration { get; } =
        typeof(Repository).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Path(params string[] parts) =>
        System.IO.Path.GetFullPath(System.IO.Path.Combine([Root, .. parts]));

    public static string CorpusFile(string name) => Path("tests", "Corpus", "files", name + ".dat");

    /// <summary>A program of the solution, built as this assembly was.</summary>
    public static string Program(string project, string assembly) =>
        Path(project, "bin", Configuration, "net10.0", assembly + ".dll");

    private static string FindRoot(string folder) =>
        File.Exists(System.IO.Path.Combine(folder, "Dtc.CcfRecords.sln"))
            ? folder
            : FindRoot(
                System.IO.Path.GetDirectoryName(folder)
                    ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.")
            );
}
