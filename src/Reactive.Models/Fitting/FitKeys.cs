namespace Reactive.Models.Fitting;

internal static class FitKeys
{
    public static readonly FlagKey Fit = new(
        "fit",
        "Whether `reactive fit` adjusts it, from its value as the first guess."
    );
    public static readonly ValueKey Min = new(
        "min",
        null,
        "The least value that a fit may try; by default zero for a positive value with a unit."
    )
    {
        Bounds = Bounds.Any,
    };
    public static readonly ValueKey Max = new("max", null, "The largest value that a fit may try.")
    {
        Bounds = Bounds.Any,
    };

    public static readonly TextKey File = new("file", "A table of measurements, headed like the results.")
    {
        Required = true,
    };
    public static readonly TextKey Sheet = new("sheet", "The sheet of a workbook.");
    public static readonly TextKey At = new(
        "at",
        "\"outlet\" or the name of a probe or of an aquifer's boundary. Leave it out in a batch, and where the file has an x column."
    );
    public static readonly MapKey Columns = new(
        "columns",
        "The file's headings and ours, where they differ.",
        new TextKey("heading", "Such as \"time [h]\" or \"Br [mg/L]\"; \"\" leaves the column out.")
    );
    public static readonly ValueKey Sd = new(
        "sd",
        null,
        "The standard deviation of a measurement: a value, a percentage of each measurement, or a column's name."
    )
    {
        Bounds = Bounds.Positive,
    };
    public static readonly TextKey Scale = new(
        "scale",
        "Whether differences (the default) or ratios count.",
        "linear",
        "log"
    );
    public static readonly FlagKey Fractions = new(
        "fractions",
        "Whether each sample is the effluent collected since the one before."
    );
    public static readonly ValueKey FirstStamp = new(
        "firstStamp",
        "h",
        "For a file with clock stamps: the time of the run at the first of them."
    );

    public static readonly ListKey Observations = new(
        "observations",
        "Measurements, which `run` plots and `fit` fits.",
        new SectionKey("observation", "One file.", File, Sheet, At, Columns, Sd, Scale, Fractions, FirstStamp)
    );

    public static readonly Key[] OfParameter = [Fit, Min, Max];
    public static readonly Key[] OfModel = [Observations];
}
