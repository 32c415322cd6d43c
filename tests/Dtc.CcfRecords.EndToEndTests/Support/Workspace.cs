using System.Diagnostics;

namespace Dtc.CcfRecords.EndToEndTests;

public sealed record Result(int Status, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public Result ShouldExit(int status)
    {
        Status.Should().Be(status, Error + Output);
        Error.Should().NotContain("   at ").And.NotContain("Exception");
        return this;
    }
}

/// <summary>A scratch folder in which a test runs programs.</summary>
public abstract class Workspace : IDisposable
{
    protected static TimeSpan TimeOut { get; } = TimeSpan.FromMinutes(3);

    protected static string CcfPath { get; } = Repository.Program("src/Dtc.CcfRecords.Tool", "ccf");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("ccf-test-").FullName;

    protected IEnumerable<string> Files => Directory.GetFiles(Folder).Select(Path.GetFileName);

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Corpus(string name) => Repository.CorpusFile(name);

    protected static string Records(string function) =>
        Repository.Path("tests", "Corpus", "records", function.ToLowerInvariant() + ".jsonl");

    protected static void WaitUntil(Func<bool> condition) => SpinWait.SpinUntil(condition, TimeOut).Should().BeTrue();

    protected string In(string name) => Path.Combine(Folder, name);

    protected string Save(string name, string text) => Save(name, Encoding.UTF8.GetBytes(text));

    protected string Save(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(In(name))!);
        File.WriteAllBytes(In(name), bytes);
        return In(name);
    }

    protected Result Ccf(params string[] arguments) => Run(["dotnet", CcfPath, .. arguments]);

    /// <summary>Runs lines of bash in which <c>ccf</c> is the tool. The first failure ends them.</summary>
    protected Result Script(string lines) =>
        Run(["bash", "-c", $"set -eo pipefail; ccf() {{ dotnet '{CcfPath}' \"$@\"; }}\n{lines}"]);

    protected Result Run(string[] command, byte[]? input = null)
    {
        using Process process = Start(command);
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            error = process.StandardError.ReadToEndAsync();
        using CancellationTokenSource timeOut = new(TimeOut);
        using CancellationTokenRegistration kill = timeOut.Token.Register(() => process.Kill(entireProcessTree: true));
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        timeOut.IsCancellationRequested.Should().BeFalse($"'{string.Join(' ', command)}' must end within {TimeOut}");
        return new(process.ExitCode, output.Result.ReplaceLineEndings("\n"), error.Result.ReplaceLineEndings("\n"));
    }

    protected Process Start(string[] command) =>
        Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                WorkingDirectory = Folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
            }
        )!;
}
