// Reconcile YESTERDAY-APIBAL TODAY-APIBAL DTFPART-BATCH...
// With no arguments it reconciles a made-up day. It exits with 1 if there are breaks, and with 2 if it cannot tell.
using System.Globalization;
using Dtc.CcfRecords;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.WriteLine(Reconciliation.Rules);
try
{
    Stream[] files = args.Length == 0 ? MadeUpDay.Files() : [.. args.Select(File.OpenRead)];
    if (files is not [var yesterday, var today, _, ..])
    {
        Console.Error.WriteLine("Give yesterday's APIBAL, today's APIBAL, and the day's DTFPART batches.");
        return 2;
    }

    Reconciliation day = new(yesterday, today, files[2..]);
    Console.WriteLine($"\n{"Participant", -12}{"CUSIP", -10}{"Yesterday", 14}{"Moved", 14}{"Today", 14}{"Break", 14}");
    foreach (((ParticipantId participant, Cusip cusip), Position position) in day.Breaks)
    {
        Console.WriteLine(
            $"{participant, -12}{cusip, -10}{position.Yesterday, 14}{position.Moved, 14}{position.Today, 14}{position.Break, 14}"
        );
    }

    Console.WriteLine(
        $"\nBreaks: {day.Breaks.Count()}. Batches not given: {string.Join(", ", day.MissingBatches.DefaultIfEmpty("none"))}."
    );
    return day.Breaks.Any() ? 1 : 0;
}
catch (Exception error)
    when (error is CcfFormatException or IOException or InvalidDataException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
