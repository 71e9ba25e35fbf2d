using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Records;

/// <summary>
/// Rows on the target's regular grid of UTC times, with NaN in gaps. The variables are the target Y, the source X
/// and then the controls. Rows may skip the months between seasons.
/// </summary>
internal sealed record Record(CalendarTime[] Times, TimeSpan Step, string[] Names, double[][] Variables)
{
    public const int TargetIndex = 0;
    public const int SourceIndex = 1;
    public const int FirstControlIndex = 2;

    /// <summary>Null where none is known, where it hardly changed, or where the record is too short to tell.</summary>
    public GlobalTemperature? Climate { get; init; }

    public int Count => Times.Length;

    public double[] Target => Variables[TargetIndex];

    public double[] Source => Variables[SourceIndex];

    /// <summary>Of a record that has rows.</summary>
    public CfCalendar Calendar => Times[0].Calendar;

    public int StepsPerDay => (int)(TimeSpan.TicksPerDay / Step.Ticks);

    /// <summary>A variable as a message names it: "the source", or "the control H".</summary>
    public string Describe(int variable) => Describe(Names[variable], variable);

    public static string Describe(string name, int place) =>
        place < FirstControlIndex ? $"the {name}" : $"the control {name}";

    /// <summary>What a trend follows: the global temperature, or without one the year with its fraction.</summary>
    public double ClimateAt(int row) =>
        Climate?.At(Times[row].Year) ?? 1 + new TimeSpan(Times[row].Ticks).TotalDays / Calendar.DaysPerYear();

    /// <summary>Which of the day's steps a row is.</summary>
    public int Slot(int row) => (int)(Times[row].TimeOfDay.Ticks / Step.Ticks);

    /// <summary>The first row at or after a time; <see cref="Count"/> if there is none.</summary>
    public int RowFrom(CalendarTime time)
    {
        int first = 0;
        for (int end = Count; first < end; )
        {
            int middle = (first + end) / 2;
            if (Times[middle] < time)
                first = middle + 1;
            else
                end = middle;
        }
        return first;
    }

    /// <summary>The row at just that time; null if there is none.</summary>
    public int? RowAt(CalendarTime time) => RowFrom(time) is int row && row < Count && Times[row] == time ? row : null;

    /// <summary>Whether the next row is one step later, with every variable present here and Y and X there.</summary>
    public bool StartsIncrement(int row)
    {
        if (row + 1 >= Count || Times[row + 1] - Times[row] != Step || double.IsNaN(Target[row + 1] + Source[row + 1]))
            return false;
        foreach (double[] variable in Variables)
        {
            if (double.IsNaN(variable[row]))
                return false;
        }
        return true;
    }

    /// <summary>Of all the target's values, at every time of day: linear between order statistics.</summary>
    public double[] TargetQuantiles(double[] probabilities)
    {
        double[] present = Array.FindAll(Target, double.IsFinite);
        return Array.ConvertAll(probabilities, probability =>
            ArrayStatistics.QuantileCustomInplace(present, probability, QuantileDefinition.R7)
        );
    }

    /// <summary>The same rows with other values of one variable.</summary>
    public Record With(int variable, double[] values) =>
        this with
        {
            Variables = [.. Variables[..variable], values, .. Variables[(variable + 1)..]],
        };

    /// <summary>Whether every control is known at the start of each step from one row to another.</summary>
    public bool HasControls(int first, int last) =>
        !Variables[FirstControlIndex..].Any(control => control[first..last].Any(double.IsNaN));

    /// <summary>So many rows from a time on; null unless each of them is there, a step after the last.</summary>
    public Record? Unbroken(CalendarTime start, int count) =>
        FirstOfUnbroken(start, count) is int first ? Slice(first, count) : null;

    /// <summary>The first of those rows.</summary>
    public int? FirstOfUnbroken(CalendarTime start, int count) =>
        RowAt(start) is int first && first + count <= Count && Times[first + count - 1] == start + (count - 1) * Step
            ? first
            : null;

    /// <summary>The same times with nothing known but the target and the source at the first.</summary>
    public Record StartAlone()
    {
        double[] Known(double[] values, int variable) =>
            [.. values.Select((value, row) => row == 0 && variable < FirstControlIndex ? value : double.NaN)];
        return this with { Variables = [.. Variables.Select(Known)] };
    }

    public Record Slice(int first, int count) =>
        this with
        {
            Times = Times[first..(first + count)],
            Variables = Array.ConvertAll(Variables, values => values[first..(first + count)]),
        };
}
