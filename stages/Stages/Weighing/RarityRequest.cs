namespace Exceed.Stages.Weighing;

/// <summary>What exceed rarity asks of a table.</summary>
/// <param name="Level">Null for the year's own value.</param>
/// <param name="Cooler">In °C: how far the reference lies below the year's climate. Null for 1850–1900.</param>
/// <param name="IsBelow">The values are each year's lowest.</param>
public sealed record RarityRequest(int Year, double? Level, double? Cooler, bool IsStandard, bool IsBelow);
