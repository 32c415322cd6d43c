using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>Inputs too large for a unit test. Each must give the right outcome, and all of them in little memory.</summary>
internal static class ScaleCheck
{
    private const long MemoryLimit = 100 << 20;
    private const int Line = 176;

    public static int Run()
    {
        string good = Layouts.Depotf.WriteString(default) + "\n",
            bad = good.Remove(80, 8).Insert(80, "20260230");
        const long Many = 26_200_000;
        bool[] results =
        [
            Check(
                "4.6 GB with a bad last record",
                new(Control("HDR", Many + 1), good, Many, bad + Control("TRL", Many + 1)),
                (file, stop) =>
                    stop is null
                    && file.RecordCount == Many
                    && file.Diagnostics.Single().Offset == ((Many + 1) * Line) + 80
            ),
            Check("An endless line", new(Control("HDR", 1), "9", long.MaxValue / 2, ""), (_, stop) =>
                stop == CcfCode.RecordTooLong
            ),
            Check(
                "A header that claims 99,999,999 records",
                new(Control("HDR", 99_999_999), good, 3, Control("TRL", 99_999_999)),
                (_, stop) => stop == CcfCode.CountMismatch
            ),
            Check(
                "A million rejects",
                new(Control("HDR", 1_000_000), bad, 1_000_000, Control("TRL", 1_000_000)),
                (file, stop) => stop is null && file.Diagnostics.Count + file.OmittedDiagnosticCount == 1_000_000
            ),
        ];
        return results.All(passed => passed) ? 0 : 1;
    }

    private static string Control(string id, long count) =>
        string.Create(
                CultureInfo.InvariantCulture,
                $"{id}G0001234DEPOTFDEPOTF03/02/2603/03/2601:15:420175{count:00000000}0001"
            )
            .PadRight(Line - 1) + "\n";

    private static bool Check(string name, RepeatingStream stream, Func<CcfFileReader, CcfCode?, bool> isRight)
    {
        Stopwatch clock = Stopwatch.StartNew();
        using CcfFileReader file = CcfFile.Open(
            stream,
            new CcfReadOptions { MaxRejectedRecords = long.MaxValue, Framing = CcfFraming.Lines }
        );
        CcfCode? stop = null;
        try
        {
            while (file.Read()) { }
        }
        catch (CcfFormatException failure)
        {
            stop = failure.Diagnostic.Code;
        }

        long peak = Process.GetCurrentProcess().PeakWorkingSet64;
        bool passed = isRight(file, stop) && peak < MemoryLimit;
        Console.WriteLine(
            $"{(passed ? "ok" : "FAILED")}: {name}, in {clock.Elapsed.TotalSeconds:F2} s, peak memory so far {peak >> 20} MiB"
        );
        return passed;
    }

    /// <summary>A start, one piece many times over, and an end.</summary>
    private sealed class RepeatingStream(string start, string piece, long times, string end) : MemoryStream
    {
        private readonly byte[] _start = Encoding.ASCII.GetBytes(start),
            _piece = Encoding.ASCII.GetBytes(piece),
            _end = Encoding.ASCII.GetBytes(end);
        private long _position,
            _reads;

        public override int Read(byte[] buffer, int offset, int count)
        {
            // Left alone, the collector lets garbage grow with the processor's cache, and the peak would measure the machine.
            if (++_reads % 10_000 == 0)
            {
                GC.Collect(0);
            }

            long inPieces = _position - _start.Length,
                inEnd = inPieces - (times * _piece.Length);
            ReadOnlySpan<byte> next =
                inPieces < 0 ? _start.AsSpan((int)_position)
                : inEnd < 0 ? _piece.AsSpan((int)(inPieces % _piece.Length))
                : _end.AsSpan((int)inEnd);
            count = Math.Min(count, next.Length);
            next[..count].CopyTo(buffer.AsSpan(offset));
            _position += count;
            return count;
        }
    }
}
