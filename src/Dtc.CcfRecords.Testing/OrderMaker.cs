namespace Dtc.CcfRecords.Testing;

/// <summary>
/// Picks the type of each record so that a file keeps its layout's order, and has as nearly the wanted number of
/// records as the order allows. It walks a graph of the places that a file can be at.
/// </summary>
internal sealed class OrderMaker
{
    private const int MaxPlaces = 100_000;
    private const int Unreachable = int.MaxValue / 2;

    // A record that repeats is this much more likely than one that moves on, so that groups have several.
    private const int RepeatWeight = 3;

    private readonly PlausibleValues _values;
    private readonly List<Place> _places = [];
    private Place _place;

    /// <exception cref="ArgumentException">No file can keep the order, or it is too intricate.</exception>
    public OrderMaker(LayoutSchema schema, PlausibleValues values)
    {
        _values = values;
        ListPlaces(schema);
        MeasureDistances();
        _place = _places[0];
        if (_place.ToEnd == Unreachable)
        {
            throw new ArgumentException($"No file can keep the order of {schema.Name}.");
        }
    }

    /// <summary>The index of the next record's type, or null at the end of the file.</summary>
    /// <param name="wanted">The number of records that are still wanted.</param>
    public int? Next(int wanted)
    {
        List<Move> moves = _place.Moves.FindAll(move => move.To.ToEnd < wanted);
        if (moves.Count == 0)
        {
            moves = _place.Moves.FindAll(move => move.To.ToEnd < _place.ToEnd);
        }

        if (moves.Count == 0)
        {
            return null;
        }

        int longest = moves.Max(move => Math.Min(move.To.MostRecords, wanted - 1));
        Move[] weighted =
        [
            .. moves
                .Where(move => move.To.MostRecords >= longest)
                .SelectMany(move => Enumerable.Repeat(move, move.Weight)),
        ];
        Move picked = weighted[_values.Next(weighted.Length)];
        _place = picked.To;
        return picked.Type;
    }

    private static string KeyOf(OrderMatcher order) =>
        string.Join(" ", order.Open.ToArray().Select(open => $"{open.Group.Index}:{open.Position}"));

    private void ListPlaces(LayoutSchema schema)
    {
        _places.Add(new(new(schema.Structure!, listener: null)));
        Dictionary<string, Place> known = [];
        for (int i = 0; i < _places.Count; i++)
        {
            OrderMatcher from = _places[i].Order;
            foreach (int type in from.NextTypes)
            {
                OrderMatcher to = new(schema.Structure!, listener: null);
                to.CopyFrom(from);
                to.TryTake(type, number: 0);
                OpenGroup taker = to.Open[from.DepthFor(type)];
                int weight = taker.Group.Items[taker.Position].Repeats ? RepeatWeight : 1;
                to.CloseFullGroups();
                if (!known.TryGetValue(KeyOf(to), out Place? place))
                {
                    place = new(to);
                    known.Add(KeyOf(to), place);
                    _places.Add(place);
                }

                _places[i].Moves.Add(new(type, place, weight));
            }

            if (_places.Count > MaxPlaces)
            {
                throw new ArgumentException($"The order of {schema.Name} is too intricate to make up a file for it.");
            }
        }
    }

    private void MeasureDistances()
    {
        bool hasChanged = true;
        while (hasChanged)
        {
            hasChanged = false;
            foreach (Place place in Enumerable.Reverse(_places))
            {
                int toEnd = place.Moves.Select(move => move.To.ToEnd + 1).Append(place.ToEnd).Min();

                // A place on a cycle keeps its first, unlimited number.
                int most = place
                    .Moves.Select(move => Math.Min(move.To.MostRecords + 1, Unreachable))
                    .DefaultIfEmpty()
                    .Max();
                hasChanged |= toEnd != place.ToEnd || most != place.MostRecords;
                place.ToEnd = toEnd;
                place.MostRecords = most;
            }
        }
    }

    private sealed record Move(int Type, Place To, int Weight);

    private sealed class Place(OrderMatcher order)
    {
        public OrderMatcher Order { get; } = order;

        public List<Move> Moves { get; } = [];

        /// <summary>The fewest records that can follow.</summary>
        public int ToEnd { get; set; } = order.Incomplete is null ? 0 : Unreachable;

        /// <summary>The most records that can follow.</summary>
        public int MostRecords { get; set; } = Unreachable;
    }
}
