using Exceed.Attribution.Fitting;

namespace Exceed.Stages.Tables;

/// <summary>A model, with the names of the record's variables that its terms refer to.</summary>
internal sealed record NamedModel(Model Model, string[] Variables);

/// <summary>The tables of the fit stage that hold the models.</summary>
internal static class ModelTables
{
    private const string Stage = "fit";

    /// <summary>Short of its source's noise.</summary>
    public static readonly TableFile<NamedModel> Model = new(
        Stage,
        "model",
        ModelTableWriter.ToTable,
        ModelTableReader.ToModel
    );

    public static readonly TableFile<NamedModel> OtherTail = new(
        Stage,
        "model_other_tail",
        ModelTableWriter.ToTable,
        ModelTableReader.ToModel
    );

    /// <summary>Empty where that noise is white.</summary>
    public static readonly TableFile<float[]> SourceNoise = new(
        Stage,
        "source_noise",
        line => new Table([new("residual", line, "1")]),
        table => table.Values<float>("residual")
    );
}
