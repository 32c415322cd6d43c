using System.Data.Common;

namespace Dtc.CcfRecords;

public abstract partial class CcfFileReader
{
    /// <summary>
    /// The records that are left, as a table with the layout's <see cref="RecordLayout.Columns"/>. Reading it moves
    /// this reader, and closing it closes the file.
    /// </summary>
    public DbDataReader AsDataReader() => new CcfDataReader(this);
}
