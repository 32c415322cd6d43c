using System.Runtime.CompilerServices;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>600 bytes of the kinds that other senders use, declared as <c>ccf layouts --as csharp</c> does.</summary>
internal record struct Wide
{
    public FixedText Name0 { get; set; }
    public FixedText Code0 { get; set; }
    public int Count0 { get; set; }
    public decimal Amount0 { get; set; }
    public decimal Balance0 { get; set; }
    public DateTime? Day0 { get; set; }
    public FixedText Name1 { get; set; }
    public FixedText Code1 { get; set; }
    public int Count1 { get; set; }
    public decimal Amount1 { get; set; }
    public decimal Balance1 { get; set; }
    public DateTime? Day1 { get; set; }
    public FixedText Name2 { get; set; }
    public FixedText Code2 { get; set; }
    public int Count2 { get; set; }
    public decimal Amount2 { get; set; }
    public decimal Balance2 { get; set; }
    public DateTime? Day2 { get; set; }
    public FixedText Name3 { get; set; }
    public FixedText Code3 { get; set; }
    public int Count3 { get; set; }
    public decimal Amount3 { get; set; }
    public decimal Balance3 { get; set; }
    public DateTime? Day3 { get; set; }
    public FixedText Name4 { get; set; }
    public FixedText Code4 { get; set; }
    public int Count4 { get; set; }
    public decimal Amount4 { get; set; }
    public decimal Balance4 { get; set; }
    public DateTime? Day4 { get; set; }
    public FixedText Name5 { get; set; }
    public FixedText Code5 { get; set; }
    public int Count5 { get; set; }
    public decimal Amount5 { get; set; }
    public decimal Balance5 { get; set; }
    public DateTime? Day5 { get; set; }
    public FixedText Name6 { get; set; }
    public FixedText Code6 { get; set; }
    public int Count6 { get; set; }
    public decimal Amount6 { get; set; }
    public decimal Balance6 { get; set; }
    public DateTime? Day6 { get; set; }
    public FixedText Name7 { get; set; }
    public FixedText Code7 { get; set; }
    public int Count7 { get; set; }
    public decimal Amount7 { get; set; }
    public decimal Balance7 { get; set; }
    public DateTime? Day7 { get; set; }
    public FixedText Name8 { get; set; }
    public FixedText Code8 { get; set; }
    public int Count8 { get; set; }
    public decimal Amount8 { get; set; }
    public decimal Balance8 { get; set; }
    public DateTime? Day8 { get; set; }
    public FixedText Name9 { get; set; }
    public FixedText Code9 { get; set; }
    public int Count9 { get; set; }
    public decimal Amount9 { get; set; }
    public decimal Balance9 { get; set; }
    public DateTime? Day9 { get; set; }
}

internal sealed class WideLayout() : RecordLayout<Wide>("WIDE", 600)
{
    private const MethodImplOptions Optimized = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    // The JIT inlines only about a dozen fields into one method.
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref Wide r)
    {
        MapFrom1(ref f, ref r);
        MapFrom88(ref f, ref r);
        MapFrom176(ref f, ref r);
        MapFrom271(ref f, ref r);
        MapFrom378(ref f, ref r);
        MapFrom490(ref f, ref r);
    }

    [MethodImpl(Optimized)]
    private static void MapFrom1<TMode>(ref FieldMap<TMode> f, ref Wide r)
        where TMode : struct
    {
        r.Name0 = f.Text(1, 10, r.Name0);
        r.Code0 = f.Text(11, 3, r.Code0);
        r.Count0 = f.Digits(14, 9, r.Count0);
        r.Amount0 = f.SignedDigits(23, 13, scale: 2, r.Amount0);
        r.Balance0 = f.Packed(36, 7, scale: 2, r.Balance0);
        r.Day0 = f.Date(43, 8, DateFormat.Ccyymmdd, r.Day0);
        r.Name1 = f.Text(51, 12, r.Name1);
        r.Code1 = f.Text(63, 3, r.Code1);
        r.Count1 = f.Digits(66, 9, r.Count1);
        r.Amount1 = f.SignedDigits(75, 13, scale: 2, r.Amount1);
    }

    [MethodImpl(Optimized)]
    private static void MapFrom88<TMode>(ref FieldMap<TMode> f, ref Wide r)
        where TMode : struct
    {
        r.Balance1 = f.Packed(88, 7, scale: 2, r.Balance1);
        r.Day1 = f.Date(95, 8, DateFormat.Ccyymmdd, r.Day1);
        r.Name2 = f.Text(103, 14, r.Name2);
        r.Code2 = f.Text(117, 3, r.Code2);
        r.Count2 = f.Digits(120, 9, r.Count2);
        r.Amount2 = f.SignedDigits(129, 13, scale: 2, r.Amount2);
        r.Balance2 = f.Packed(142, 7, scale: 2, r.Balance2);
        r.Day2 = f.Date(149, 8, DateFormat.Ccyymmdd, r.Day2);
        r.Name3 = f.Text(157, 16, r.Name3);
        r.Code3 = f.Text(173, 3, r.Code3);
    }

    [MethodImpl(Optimized)]
    private static void MapFrom176<TMode>(ref FieldMap<TMode> f, ref Wide r)
        where TMode : struct
    {
        r.Count3 = f.Digits(176, 9, r.Count3);
        r.Amount3 = f.SignedDigits(185, 13, scale: 2, r.Amount3);
        r.Balance3 = f.Packed(198, 7, scale: 2, r.Balance3);
        r.Day3 = f.Date(205, 8, DateFormat.Ccyymmdd, r.Day3);
        r.Name4 = f.Text(213, 18, r.Name4);
        r.Code4 = f.Text(231, 3, r.Code4);
        r.Count4 = f.Digits(234, 9, r.Count4);
        r.Amount4 = f.SignedDigits(243, 13, scale: 2, r.Amount4);
        r.Balance4 = f.Packed(256, 7, scale: 2, r.Balance4);
        r.Day4 = f.Date(263, 8, DateFormat.Ccyymmdd, r.Day4);
    }

    [MethodImpl(Optimized)]
    private static void MapFrom271<TMode>(ref FieldMap<TMode> f, ref Wide r)
        where TMode : struct
    {
        r.Name5 = f.Text(271, 20, r.Name5);
        r.Code5 = f.Text(291, 3, r.Code5);
        r.Count5 = f.Digits(294, 9, r.Count5);
        r.Amount5 = f.SignedDigits(303, 13, scale: 2, r.Amount5);
        r.Balance5 = f.Packed(316, 7, scale: 2, r.Balance5);
        r.Day5 = f.Date(323, 8, DateFormat.Ccyymmdd, r.Day5);
        r.Name6 = f.Text(331, 22, r.Name6);
        r.Code6 = f.Text(353, 3, r.Code6);
        r.Count6 = f.Digits(356, 9, r.Count6);
        r.Amount6 = f.SignedDigits(365, 13, scale: 2, r.Amount6);
    }

    [MethodImpl(Optimized)]
    private static void MapFrom378<TMode>(ref FieldMap<TMode> f, ref Wide r)
        where TMode : struct
    {
        r.Balance6 = f.Packed(378, 7, scale: 2, r.Balance6);
        r.Day6 = f.Date(385, 8, DateFormat.Ccyymmdd, r.Day6);
        r.Name7 = f.Text(393, 24, r.Name7);
        r.Code7 = f.Text(417, 3, r.Code7);
        r.Count7 = f.Digits(420, 9, r.Count7);
        r.Amount7 = f.SignedDigits(429, 13, scale: 2, r.Amount7);
        r.Balance7 = f.Packed(442, 7, scale: 2, r.Balance7);
        r.Day7 = f.Date(449, 8, DateFormat.Ccyymmdd, r.Day7);
        r.Name8 = f.Text(457, 30, r.Name8);
        r.Code8 = f.Text(487, 3, r.Code8);
    }

    [MethodImpl(Optimized)]
    private static void MapFrom490<TMode>(ref FieldMap<TMode> f, ref Wide r)
        where TMode : struct
    {
        r.Count8 = f.Digits(490, 9, r.Count8);
        r.Amount8 = f.SignedDigits(499, 13, scale: 2, r.Amount8);
        r.Balance8 = f.Packed(512, 7, scale: 2, r.Balance8);
        r.Day8 = f.Date(519, 8, DateFormat.Ccyymmdd, r.Day8);
        r.Name9 = f.Text(527, 30, r.Name9);
        r.Code9 = f.Text(557, 3, r.Code9);
        r.Count9 = f.Digits(560, 9, r.Count9);
        r.Amount9 = f.SignedDigits(569, 13, scale: 2, r.Amount9);
        r.Balance9 = f.Packed(582, 7, scale: 2, r.Balance9);
        r.Day9 = f.Date(589, 8, DateFormat.Ccyymmdd, r.Day9);
    }
}
