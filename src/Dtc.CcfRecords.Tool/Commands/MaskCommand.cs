using System.CommandLine;
using Dtc.CcfRecords.Testing;

namespace Dtc.CcfRecords.Tool;

internal sealed class MaskCommand : Command
{
    // One byte more than can be masked is enough for the library to refuse the file.
    private const int MaxBytesRead = (256 << 20) + 1;

    private readonly Argument<string> _file = OptionFactory.Files<string>("The file, good or bad.");
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "file",
        Description = "Where the copy goes.",
        Required = true,
    };
    private readonly Option<long?> _record = OptionFactory.Number(
        "--record",
        "Keep only this record, and those that must surround it.",
        min: 1
    );
    private readonly FormOptions _form;

    public MaskCommand()
        : base("mask", "Make a copy with made-up values, that reads or fails as the file does.")
    {
        Add(_file);
        Add(_output);
        Add(_record);
        _form = new(this);
        SetAction(Run);
    }

    private static byte[] ReadAll(Stream input)
    {
        using MemoryStream bytes = new();
        byte[] buffer = new byte[1 << 16];
        for (int count; bytes.Length < MaxBytesRead && (count = input.Read(buffer)) > 0; )
        {
            bytes.Write(buffer, 0, count);
        }

        return bytes.ToArray();
    }

    private int Run(ParseResult parseResult)
    {
        string path = parseResult.GetRequiredValue(_file);
        ReadSettings settings = _form.ForReading(parseResult);
        using Stream input = path == InputFile.StandardInput ? Console.OpenStandardInput() : InputFile.Open(path);
        using OutputFile output = new(parseResult.GetValue(_output), path, _form.Layouts.SourcePath(parseResult));
        try
        {
            output.Stream.Write(
                Mask.Copy(ReadAll(input), settings.Layout, settings.Options, parseResult.GetValue(_record))
            );
        }
        catch (ArgumentException exception)
        {
            throw new UsageException(exception.Message);
        }
        catch (NotSupportedException exception)
        {
            throw new FormatException(exception.Message);
        }

        output.Commit();
        Screen.Error(
            "note: the copy still shows counts, lengths, codes, the file's dates, the sizes of numbers, "
                + "and which values are equal. "
                + "It is for the file's owner to decide whether it may leave."
        );
        return ExitStatus.Success;
    }
}
