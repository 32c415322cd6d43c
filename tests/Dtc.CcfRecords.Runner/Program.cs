// Runs the library's tests in one process, because an emulator has no SDK and starts processes slowly.
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.RegularExpressions;
using Dtc.CcfRecords.Tests;
using Xunit.Abstractions;
using Xunit.Sdk;

if (args is not [string platform, string pattern])
{
    Console.Error.WriteLine("Give the platform, such as win-x64, and a regular expression for the names of the tests.");
    return 2;
}

Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, {RuntimeInformation.OSDescription}, "
        + $"vector instructions: {Vector128.IsHardwareAccelerated}"
);
if (RuntimeInformation.RuntimeIdentifier != platform)
{
    Console.Error.WriteLine($"This is not {platform}.");
    return 1;
}

List<ITestCase> tests = [];
TaskCompletionSource found = new();
TaskCompletionSource<ITestAssemblyFinished> finished = new();
bool faulted = false;
Sink sink = new(message =>
{
    switch (message)
    {
        case ITestCaseDiscoveryMessage { TestCase: var test } when Regex.IsMatch(test.DisplayName, pattern):
            tests.Add(test);
            break;
        case IDiscoveryCompleteMessage:
            found.SetResult();
            break;
        case IFailureInformation failure:
            faulted = true;
            Console.WriteLine($"Failed: {(failure as ITestFailed)?.Test.DisplayName}");
            Console.WriteLine(ExceptionUtility.CombineMessages(failure));
            Console.WriteLine(ExceptionUtility.CombineStackTraces(failure));
            break;
        case ITestAssemblyFinished totals:
            finished.SetResult(totals);
            break;
    }
});

using XunitTestFramework xunit = new(sink);
xunit
    .GetDiscoverer(Reflector.Wrap(typeof(CorpusTests).Assembly))
    .Find(includeSourceInformation: false, sink, new Defaults());
await found.Task;
xunit.GetExecutor(typeof(CorpusTests).Assembly.GetName()).RunTests(tests, sink, new Defaults());
ITestAssemblyFinished run = await finished.Task;

int passed = run.TestsRun - run.TestsFailed - run.TestsSkipped;
Console.WriteLine($"{passed} passed, {run.TestsFailed} failed, {run.TestsSkipped} skipped");
return faulted || passed == 0 ? 1 : 0;

internal sealed class Sink(Action<IMessageSinkMessage> receive) : Xunit.LongLivedMarshalByRefObject, IMessageSink
{
    public bool OnMessage(IMessageSinkMessage message)
    {
        receive(message);
        return true;
    }
}

internal sealed class Defaults : ITestFrameworkDiscoveryOptions, ITestFrameworkExecutionOptions
{
    public TValue GetValue<TValue>(string name) => default!;

    public void SetValue<TValue>(string name, TValue value) => throw new NotSupportedException();
}
