namespace Reactive.Models.Outputs;

internal static class OutputKeys
{
    public static readonly TextKey TimeUnit = new("timeUnit", "By default that of the first duration.");
    public static readonly TextKey LengthUnit = new("lengthUnit", "By default that of the length.");
    public static readonly TextKey FluxUnit = new(
        "fluxUnit",
        "Sediment: of the fluxes and the rates over depth, such as umol/cm2/yr."
    );

    public static readonly ValueKey Every = new("every", null, "An even spacing. Both ends are included.")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly ValueKey From = new("from", null, "The first; by default zero.");
    public static readonly ValueKey To = new("to", null, "The last; by default the end.");
    public static readonly ValueKey PerDecade = new("perDecade", "1", "A logarithmic spacing.")
    {
        Bounds = Bounds.Positive,
    };

    public static readonly EitherKey Times = Points("times", "Times or pore volumes; by default about 200.");
    public static readonly EitherKey ProfileTimes = Points("times", "Times or pore volumes; by default the end.");
    public static readonly EitherKey Positions = Points("positions", "Places; by default the cells.");
    public static readonly SectionKey Profiles = new("profiles", "Quantities along the path.", ProfileTimes, Positions);
    public static readonly MapKey Probes = new(
        "probes",
        "Places, by name, where quantities are followed in time.",
        new ValueKey("place", "cm", "From x = 0.")
    );
    public static readonly ListKey Quantities = new(
        "quantities",
        "What to report; by default every species and what is sorbed.",
        new TextKey("heading", "Like \"As [mg/L]\" or \"sorbed(As) [mg/kg]\".")
    );

    public static readonly MapKey Formulas = new(
        "formulas",
        "Quantities of your own, by a heading like \"dose [Sv/yr]\".",
        new ValueKey("formula", null, "Of concentrations, like \"factor * [I-129]\".")
        {
            Bounds = Bounds.Any,
            Varies = Variation.State,
        }
    );

    public static readonly MapKey DetectionLimits = new(
        "detectionLimits",
        "Levels, by a quantity's name, below which a series need not be resolved.",
        new ValueKey("level", null, "In a unit of that quantity's kind.") { Bounds = Bounds.Positive }
    );

    public static readonly TextKey Outflow = new(
        "outflow",
        "Asks for outflow.csv, in this amount per time, such as mol/yr or Bq/yr."
    );

    public static readonly SectionKey Output = new(
        "output",
        "What to report.",
        TimeUnit,
        LengthUnit,
        FluxUnit,
        Times,
        Probes,
        Profiles,
        Quantities,
        Formulas,
        DetectionLimits,
        Outflow
    );

    private static EitherKey Points(string name, string help) =>
        new(new ListKey(name, help, new ValueKey("value", null, "A quantity.")), Every, From, To, PerDecade);
}
