namespace Exceed.Reanalysis.Synthetic;

/// <summary>What the soil does in a made-up season.</summary>
internal enum SyntheticPhysics
{
    /// <summary>Dry soil warms the air at the ground, and nothing else.</summary>
    Coupled,

    /// <summary>The weather dries the soil, and the soil does nothing.</summary>
    Placebo,

    /// <summary>Dry soil also warms the air at 850 hPa, which warms the air at the ground in turn.</summary>
    Mediated,

    /// <summary>Ridges last twice as long and keep off more of the rain, and dry soil warms the air half as much.</summary>
    Blocked,
}
