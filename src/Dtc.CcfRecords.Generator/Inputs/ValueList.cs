using System.Collections;

namespace Dtc.CcfRecords.Generator;

/// <summary>
/// A list that equals another with equal elements, which the compiler needs to see that an input has not changed.
/// </summary>
internal sealed class ValueList<T>(IEnumerable<T> items) : IReadOnlyList<T>
{
    private readonly List<T> _items = [.. items];

    public int Count => _items.Count;

    public T this[int index] => _items[index];

    public override bool Equals(object? obj) => obj is ValueList<T> other && _items.SequenceEqual(other._items);

    public override int GetHashCode() => Count;

    public IEnumerator<T> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
