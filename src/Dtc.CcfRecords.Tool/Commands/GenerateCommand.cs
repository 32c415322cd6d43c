using System.CommandLine;
using Dtc.CcfRecords.Testing;

namespace Dtc.CcfRecords.Tool;

internal sealed class GenerateCommand : Command
{
    private readonly Option<long?> _records = OptionFactory.Number(
        "--records",
        "How many records to make.",
        min: 0,
        max: 99_999_999
    );
    private readonly Option<long?> _seed = OptionFactory.Number(
        "--seed",
        "The same seed gives the same file. The default is 0.",
        min: 0,
        max: int.MaxValue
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

    private int Run(ParseResult parseResult)
    {
        RecordLayout layout = _output.Layout(parseResult);
        int count = (int)parseResult.GetValue(_records)!;
        int seed = (int)(parseResult.GetValue(_seed) ?? 0);
        _output.Write(parseResult, layout, input: null, (stream, header, options) =>
            TestData.Write(stream, layout, count, seed, header, options)
        );
        return ExitStatus.Success;
    }
}
