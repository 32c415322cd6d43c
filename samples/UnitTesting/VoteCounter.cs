using System.IO;
using System.Linq;
using Dtc.CcfRecords;

namespace UnitTesting
{
    /// <summary>A back office's own code, which the tests beside it put to work.</summary>
    internal static class VoteCounter
    {
        public static long SharesHeld(Stream proxyFile, Cusip security) =>
            CcfFile
                .ReadAll(proxyFile, Layouts.Dtfpxy)
                .Where(position => position.Cusip == security)
                .Sum(position => position.ShareQuantity);
    }
}
