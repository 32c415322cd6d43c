namespace Dtc.CcfRecords;

/// <summary>Makes a reader or a writer, which is generic in the layout's record type if the layout has one.</summary>
internal interface ILayoutFactory<out TResult>
{
    TResult Create(RecordLayout layout);

    TResult CreateTyped<T>(RecordLayout<T> layout)
        where T : struct;
}

/// <summary>A <see cref="RecordLayout{T}"/> whose record type the caller does not know.</summary>
internal interface ITypedLayout
{
    TResult Apply<TResult>(ILayoutFactory<TResult> factory);
}

internal static class LayoutFactoryExtensions
{
    /// <summary>Calls the factory with the layout's record type if it has one, without using reflection.</summary>
    public static TResult Apply<TResult>(this RecordLayout layout, ILayoutFactory<TResult> factory) =>
        layout is ITypedLayout typed ? typed.Apply(factory) : factory.Create(layout);
}
