namespace Dtc.CcfRecords.Testing;

/// <summary>
/// Picks the type of each record so that a file keeps its layout's order, and has as nearly the wanted number of
/// records as the order allows. It walks a graph of the places that a file can be at.
/// </summary>
internal sealed class OrderMaker
{
    private const int Unreachable = int.MaxValue / 2;

    // A record that repeats is this much more likely than one that moves on, so that groups have several.
    private const int RepeatWeight = 3;

    private readonly PlausibleValues _values;
    private readonly List<Place> _places = [];
    private Place _place;

    /// <exception cref="ArgumentException">No file can keep the order.</exception>
    public OrderMaker(LayoutSchema schema, PlausibleValues values)
    {
        _values = values;
        ListPlaces(schema.Structure!.Start);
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

    private void ListPlaces(OrderState start)
    {
        _places.Add(new(start));
        Dictionary<OrderState, Place> known = [];
        for (int i = 0; i < _places.Count; i++)
        {
            OrderState from = _places[i].State;
            foreach (int type in from.NextTypes)
            {
                OrderMove move = from.MoveFor(type)!;
                if (!known.TryGetValue(move.Entered, out Place? place))
                {
                    place = new(move.Entered);
                    known.Add(move.Entered, place);
                    _places.Add(place);
                }

                bool repeats = move.AcceptingGroup.Group.Items[move.AcceptingGroup.Position].Repeats;
                _places[i].Moves.Add(new(type, place, repeats ? RepeatWeight : 1));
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

    private sealed class Place(OrderState state)
    {
        public OrderState State { get; } = state;

        public List<Move> Moves { get; } = [];

        /// <summary>The fewest records that can follow.</summary>
        public int ToEnd { get; set; } = state.Incomplete is null ? 0 : Unreachable;

        /// <summary>The most records that can follow.</summary>
        public int MostRecords { get; set; } = Unreachable;
    }
}
