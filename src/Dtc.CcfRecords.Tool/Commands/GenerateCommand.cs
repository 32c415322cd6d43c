using System.CommandLine;
using Dtc.CcfRecords.Testing;

namespace Dtc.CcfRecords.Tool;

internal sealed class GenerateCommand : Command
{
    private readonly Option<long?> _records = OptionTypes.Number(
        "--records",
        "How many records to make.",
        0,
        99_999_999
    );
    private readonly Option<long?> _seed = OptionTypes.Number(
        "--seed",
        "The same seed gives the same file. The default is 0.",
        0,
        int.MaxValue
    );
    private readonly OutputOptions _output;

    public GenerateCommand()
        : base("generate", "Make a file of made-up records for tests.")
    {
        _records.Required = true;
        Add(_records);
        Add(_seed);
        _output = new(this);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        RecordLayout layout = _output.Layout(call);
        (int count, int seed) = ((int)call.GetValue(_records)!, (int)(call.GetValue(_seed) ?? 0));
        _output.Write(call, layout, input: null, (stream, header, options) =>
            TestData.Write(stream, layout, count, seed, header, options)
        );
        return ExitStatus.Good;
    }
}
