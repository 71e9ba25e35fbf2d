namespace Exceed.Reporting;

/// <summary>A work that a methods paragraph may cite.</summary>
/// <param name="Short">As it stands in the text.</param>
internal sealed record Citation(string Short, string Full)
{
    /// <summary>We know of no journal, year or DOI for it.</summary>
    public static readonly Citation Hagan = new(
        "manuscript",
        "Hagan, D. F. T. Attributing extreme-event probability to a source variable. Manuscript. "
            + "Its author's repository: https://github.com/Dannyhay/pre-extremes-attribution"
    );

    public static readonly Citation Era5 = new(
        "Hersbach et al. 2020",
        "Hersbach, H., et al. (2020). The ERA5 global reanalysis. Q. J. R. Meteorol. Soc. 146, 1999–2049. https://doi.org/10.1002/qj.3803"
    );

    public static readonly Citation Era5Land = new(
        "Muñoz-Sabater et al. 2021",
        "Muñoz-Sabater, J., et al. (2021). ERA5-Land: a state-of-the-art global reanalysis dataset for land applications. "
            + "Earth Syst. Sci. Data 13, 4349–4383. https://doi.org/10.5194/essd-13-4349-2021"
    );

    public static readonly Citation OpenMeteo = new(
        "Zippenfenig 2023",
        "Zippenfenig, P. (2023). Open-Meteo.com Weather API. Zenodo. https://doi.org/10.5281/zenodo.7970649"
    );

    public static readonly Citation Ncep = new(
        "Kalnay et al. 1996",
        "Kalnay, E., et al. (1996). The NCEP/NCAR 40-year reanalysis project. Bull. Am. Meteorol. Soc. 77, 437–471."
    );

    public static readonly Citation Bootstrap = new(
        "Efron 1979",
        "Efron, B. (1979). Bootstrap methods: another look at the jackknife. Ann. Stat. 7, 1–26."
    );

    public static readonly Citation BayesianBootstrap = new(
        "Rubin 1981",
        "Rubin, D. B. (1981). The Bayesian bootstrap. Ann. Stat. 9, 130–134."
    );

    public static readonly Citation Protocol = new(
        "Philip et al. 2020",
        "Philip, S., et al. (2020). A protocol for probabilistic extreme event attribution analyses. Adv. Stat. Clim. Meteorol. Oceanogr. 6, 177–203."
    );

    public static readonly Citation Gistemp = new(
        "GISTEMP Team",
        "GISTEMP Team. GISS Surface Temperature Analysis (GISTEMP), version 4. NASA Goddard Institute for Space Studies. https://data.giss.nasa.gov/gistemp/"
    );

    public static readonly Citation Trends = new(
        "Santer et al. 2000",
        "Santer, B. D., et al. (2000). Statistical significance of trends and trend differences in layer-average "
            + "atmospheric temperature time series. J. Geophys. Res. 105, 7337–7356."
    );
}
