namespace Dtc.CcfRecords.TestSupport;

internal static class Allocations
{
    /// <summary>The bytes that the work allocates once it is warm: the least of a few runs, as the runtime's own come and go.</summary>
    public static long Of(Action work) =>
        Enumerable
            .Range(0, 3)
            .Min(_ =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                work();
                return GC.GetAllocatedBytesForCurrentThread() - before;
            });
}
