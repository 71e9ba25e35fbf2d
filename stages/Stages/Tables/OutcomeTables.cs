using Exceed.Attribution.Questions;

namespace Exceed.Stages.Tables;

/// <summary>Outcomes as tables: a column for each quantity, and a row for each place along one axis.</summary>
internal static class OutcomeTables
{
    private static readonly Dictionary<string, Quantity> ByName = Quantity.Columns.ToDictionary(column => column.Name);

    /// <summary>The part of an outcome that lies along one axis.</summary>
    public static TableFile<Outcome> Of(string stage, string name, Axis axis) =>
        new(
            stage,
            name,
            outcome =>
                Table
                    .OfItems([outcome], outcome.Length(axis))
                    .Count("row", row => row.Place)
                    .Numbers(outcome.Quantities.Where(quantity => quantity.Axis == axis), item => item),
            table => Read(table.Rows(row => row))
        );

    /// <summary>Some outcomes by name, with a row for each of their values.</summary>
    public static Table OfNamed(params (string Name, Outcome Numbers)[] outcomes)
    {
        var values =
            from outcome in outcomes
            from quantity in outcome.Numbers.Quantities
            from value in outcome.Numbers.Along(quantity)
            select (outcome.Name, Quantity: quantity.Name, Value: value);
        return Table
            .Of([.. values])
            .Text("of", row => row.Name)
            .Text("quantity", row => row.Quantity)
            .Number("value", row => row.Value, "the quantity's");
    }

    /// <summary>Reads one of those back.</summary>
    public static Outcome Named(Table table, string name)
    {
        ILookup<Quantity, double> values = table
            .Rows(row => row)
            .Where(row => row.Text("of") == name)
            .ToLookup(row => ByName[row.Text("quantity")], row => row["value"]);
        return new Outcome(values.Select(own => own.Key), quantity => [.. values[quantity]]);
    }

    /// <summary>A row for each item and threshold, with every quantity that any item has but for the curves.</summary>
    public static TableBuilder<ItemRow<T>> ByThreshold<T>(T[] items, Func<T, Outcome> outcomeOf)
    {
        Outcome[] outcomes = [.. items.Select(outcomeOf)];
        IEnumerable<Quantity> held = Quantity.Columns.Intersect(outcomes.SelectMany(outcome => outcome.Quantities));
        int thresholds = outcomes.Select(outcome => outcome.Length(Axis.Threshold)).Append(1).Max();
        return Table
            .OfItems(items, thresholds)
            .Numbers(held.Where(quantity => quantity.Axis is Axis.None or Axis.Threshold), outcomeOf);
    }

    public static TableBuilder<ItemRow<T>> Numbers<T>(
        this TableBuilder<ItemRow<T>> table,
        IEnumerable<Quantity> columns,
        Func<T, Outcome> outcomeOf
    )
    {
        foreach (Quantity column in columns)
            table.Number(column.Name, row => outcomeOf(row.Item)[column, row.Place], UnitsOf(column));
        return table;
    }

    /// <summary>From one item's rows. Columns that are no quantity's are passed over.</summary>
    public static Outcome Read(IEnumerable<Row> rows)
    {
        IEnumerable<string> names = rows.Take(1).SelectMany(row => row.Columns);
        return new Outcome(names.Where(ByName.ContainsKey).Select(name => ByName[name]), quantity =>
            [.. (quantity.Axis == Axis.None ? rows.Take(1) : rows).Select(row => row[quantity.Name])]
        );
    }

    private static string UnitsOf(Quantity quantity) =>
        quantity.Unit switch
        {
            Unit.Target or Unit.Difference => Table.OfTarget,
            Unit.Source => Table.OfSource,
            Unit.Days => "d",
            Unit.Hours => "h",
            _ => "1",
        };
}
