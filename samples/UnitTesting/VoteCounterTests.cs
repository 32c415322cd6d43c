using System.IO;
using Dtc.CcfRecords;
using Xunit;

namespace UnitTesting
{
    public class VoteCounterTests
    {
        private static byte[] ProxyFile()
        {
            return CcfFile.ToBytes(
                Layouts.Dtfpxy,
                new[]
                {
                    new DtfpxyRecord
                    {
                        Cusip = "037833100",
                        Participant = "0352",
                        ShareQuantity = 1200,
                    },
                    new DtfpxyRecord
                    {
                        Cusip = "037833100",
                        Participant = "0901",
                        ShareQuantity = 300,
                    },
                    new DtfpxyRecord
                    {
                        Cusip = "17275R102",
                        Participant = "0352",
                        ShareQuantity = 50,
                    },
                }
            );
        }

        [Fact]
        public void Shares_are_summed_over_participants()
        {
            Assert.Equal(1500, VoteCounter.SharesHeld(new MemoryStream(ProxyFile()), "037833100"));
        }

        [Fact]
        public void A_transfer_that_lost_its_end_is_not_counted()
        {
            byte[] file = ProxyFile();
            var cut = new MemoryStream(file, 0, file.Length - 81); // without the trailer's line

            var error = Assert.Throws<CcfFormatException>(() => VoteCounter.SharesHeld(cut, "037833100"));
            Assert.Equal(CcfCode.MissingTrailer, error.Diagnostic.Code);
        }

        [Fact]
        public void A_damaged_quantity_is_not_counted()
        {
            byte[] file = ProxyFile();
            file[81 + 55] = (byte)' '; // position 56 of the first record

            var error = Assert.Throws<CcfFormatException>(() =>
                VoteCounter.SharesHeld(new MemoryStream(file), "037833100")
            );
            Assert.Equal("ShareQuantity", error.Diagnostic.Field);
        }
    }
}
