namespace Dtc.CcfRecords;

/// <summary>The identifier of a security.</summary>
internal sealed class CusipFieldCodec() : IdentifierFieldCodec(FieldKind.Cusip, FastPath.Text)
{
    public override string Format => "cusip" + OptionalMark;

    public override string? Check(int length) => RequireAtMost(length, Cusip.MaxLength, "a Cusip holds");
}
