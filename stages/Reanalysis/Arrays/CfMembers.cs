namespace Exceed.Reanalysis.Arrays;

/// <summary>A variable's ensemble members: the dimension that they lie along, and their labels.</summary>
internal sealed class CfMembers
{
    private static readonly string[] Names =
    [
        "number",
        "realization",
        "realisation",
        "member",
        "member_id",
        "ensemble",
        "ensemble_member",
        "ens",
        "variant_label",
    ];

    private readonly long count;
    private readonly ArrayVariable? labels;

    public CfMembers(ArrayVariable variable, IReadOnlyList<ArrayVariable> all)
    {
        ArrayVariable[] labelling = [.. all.Where(IsLabel)];
        ArrayVariable? Along(string dimension) =>
            labelling
                .Where(other => other.Dimensions.FirstOrDefault() == dimension)
                .MaxBy(other => other.Name == dimension);
        bool IsOfMembers(string dimension) =>
            Names.Contains(dimension) || Along(dimension)?.Text("standard_name") == "realization";

        // A lone label that is text has a dimension for its letters.
        bool IsLone(ArrayVariable other) =>
            !other.Dimensions.Any(variable.Dimensions.Contains)
            && (
                ArrayVariable.CountOf(other.Shape) == 1 || other is { IsNumeric: false, Shape.Length: 1, Type.Size: 1 }
            );

        Axis = Array.FindIndex(variable.Dimensions, IsOfMembers);
        count = Axis < 0 ? 1 : variable.Shape[Axis];
        labels = Axis < 0 ? Array.Find(labelling, IsLone) : Along(variable.Dimensions[Axis]);
    }

    /// <summary>−1 where there is none.</summary>
    public int Axis { get; }

    /// <summary>In the file's order. Empty for a lone member with no label.</summary>
    public string[] Labels => field ??= ReadLabels();

    public static bool IsLabel(ArrayVariable variable) =>
        Names.Contains(variable.Name) || variable.Text("standard_name") == "realization";

    /// <summary>The member that a whole file is of, as CMIP and CORDEX state it. Null if it names none.</summary>
    public static string? VariantOf(Func<string, AttributeValue?> globalAttribute)
    {
        string? Stated(string name) => globalAttribute(name)?.ToString();
        string? label = Stated("variant_label")
            ?? Stated("driving_variant_label")
            ?? Stated("driving_model_ensemble_member");
        if (!string.IsNullOrWhiteSpace(label))
            return label.Trim();

        // CMIP5 gives the label's three numbers apart.
        string?[] numbers = [Stated("realization"), Stated("initialization_method"), Stated("physics_version")];
        return numbers is [string run, string initialisation, string physics]
            ? $"r{run}i{initialisation}p{physics}"
            : null;
    }

    private string[] ReadLabels()
    {
        const int MostMembers = 100_000;
        if (count > MostMembers)
            throw new ReadException($"it has over {MostMembers:N0} ensemble members. Select one first.");
        string[]? stated = labels is { IsNumeric: true }
            ? Array.ConvertAll(labels.ReadAllUnpacked(), number => $"{number}")
            : labels?.ReadStrings(count);
        if (stated?.Length == count)
            return stated;
        if (count <= 1)
            return [];
        if (labels is not null)
        {
            throw new ReadException(
                $"the labels of its ensemble members, in {labels.Name}, are stored in a way that cannot be read. "
                    + "Select one member first, or save it as NetCDF."
            );
        }

        // Such members pair only with those of an ensemble that is as large, and as bare.
        return [.. Enumerable.Range(1, (int)count).Select(place => $"{place} of {count} without labels")];
    }
}
