using Reactive.Models.Settings;
using Reactive.Models.Stages;

namespace Reactive.Models.Aquifers.Boundaries;

internal static class BoundaryKeys
{
    public static readonly TextKey Type = new(
        "type",
        "The kind of boundary.",
        "head",
        "well",
        "river",
        "drain",
        "lake",
        "concentration"
    )
    {
        Required = true,
    };
    public static readonly TextKey Name = new("name", "For the results; by default one like \"well 2\".");
    public static readonly SectionKey Boundary = new("boundary", "One boundary.", Type) { IsOpen = true };
    public static readonly ListKey Boundaries = new(
        "boundaries",
        "Where water and solutes enter and leave. All other edges are closed.",
        Boundary
    );

    public static readonly ListKey Sides = new(
        "side",
        "Edges of the grid. A head is held on their outer faces.",
        new TextKey("side", "One edge, or all four.", "west", "east", "south", "north", "all")
    );
    public static readonly ValueKey Where = new("where", "1", "The cells at whose centre this condition holds.")
    {
        Bounds = Bounds.Any,
        Varies = Variation.Place,
    };
    public static readonly ListKey At = Lengths("at", "A place: [x, y] or [x, y, z].");
    public static readonly ListKey In = new(
        "in",
        "The layers where it acts; by default all.",
        new TextKey("layer", "A layer's name.")
    );
    public static readonly TextKey Water = new("water", "The water that it brings; by default clean.");

    public static readonly ValueKey Head = Elevation(
        "head",
        "The head that is held.",
        Variation.Place | Variation.Time
    );
    public static readonly TextKey Inlet = new(
        "inlet",
        "The inflow brings its water (flux, the default), or the concentrations there are fixed.",
        "flux",
        "fixed"
    );
    public static readonly ValueKey FlowRate = new(
        "flowRate",
        "m3/d",
        "Negative where it pumps. A table is a schedule."
    )
    {
        Bounds = Bounds.Any,
        Varies = Variation.Time,
        Required = true,
    };
    public static readonly ListKey Screen = Lengths(
        "screen",
        "The elevations between which it is open; by default all."
    );
    public static readonly ValueKey Radius = new("radius", "m", "Of the bore; by default 0.1 m.")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly ValueKey RiverStage = Elevation(
        "stage",
        "The elevation of its surface.",
        Variation.Place | Variation.Time
    );
    public static readonly ValueKey Bed = Elevation("bed", "The elevation of its bed.", Variation.Place);
    public static readonly ValueKey Leakance = new(
        "leakance",
        "1/d",
        "The bed's conductivity over its thickness, times the share of the cell that it covers."
    )
    {
        Varies = Variation.Place | Variation.Time,
        Required = true,
    };

    public static readonly ValueKey DrainElevation = Elevation(
        "elevation",
        "The head above which it takes water.",
        Variation.Place | Variation.Time
    );
    public static readonly ValueKey Level = new("level", "m", "The elevation of its surface at the start.")
    {
        Bounds = Bounds.Any,
    };
    public static readonly ValueKey LakeStage = new("stage", "m", "Another name for the level.")
    {
        Bounds = Bounds.Any,
    };
    public static readonly ValueKey Inflow = new("inflow", "m3/d", "From streams; negative for a withdrawal.")
    {
        Bounds = Bounds.Any,
        Varies = Variation.Time,
    };
    public static readonly ValueKey Precipitation = new("precipitation", "mm/yr", "On its surface, less evaporation.")
    {
        Bounds = Bounds.Any,
        Varies = Variation.Time,
    };
    public static readonly ValueKey Overflow = new("overflow", "m", "The level at which it spills; by default none.")
    {
        Bounds = Bounds.Any,
    };

    private static readonly Key[] Shared = [Type, Name, At, In, Schedule.From, Schedule.Until];

    public static readonly SectionKey[] Forms =
    [
        new("head", "A fixed head.", [.. Shared, Sides, Where, Water, Head, Inlet]),
        new("well", "One bore.", [.. Shared, Water, FlowRate, Screen, Radius]),
        new(
            "river",
            "Inflow = leakance × cell area × (stage − max(head, bed)).",
            [.. Shared, Sides, Where, Water, RiverStage, Bed, Leakance]
        ),
        new(
            "drain",
            "Outflow = leakance × cell area × max(head − elevation, 0).",
            [.. Shared, Sides, Where, Water, DrainElevation, Leakance]
        ),
        new(
            "lake",
            "A water whose own balance sets its level.",
            [.. Shared, Sides, Where, Water, Level, LakeStage, Bed, Leakance, Inflow, Precipitation, Overflow]
        ),
        new("concentration", "Cells that are held at the concentrations of a water.", [.. Shared, Sides, Where, Water]),
    ];

    public static ListKey Lengths(string name, string help, bool isRequired = false) =>
        new(name, help, new ValueKey("coordinate", "m", "A length.") { Bounds = Bounds.Any }) { Required = isRequired };

    /// <summary>The entry, checked against the keys of its type; null if that is unknown.</summary>
    public static ModelSetting? Check(ModelSetting entry)
    {
        if (Array.Find(Forms, form => form.Name == entry[Type].Text) is not { } form)
        {
            return null;
        }

        string[] heights = [Head.Name, RiverStage.Name, Level.Name, DrainElevation.Name, Bed.Name, "bottom"];
        string[] own =
        [
            .. form
                .Keys.Where(key => key != LakeStage)
                .Select(key => key.Name)
                .Intersect(heights)
                .Where(name => entry.Node![name] is null),
        ];
        foreach (string slip in own.Length > 0 ? heights.Except(form.Keys.Select(key => key.Name)) : [])
        {
            entry.Bar(slip, $"does not apply to a {form.Name}.", $"Did you mean {Spelling.Either(own)}?", own);
        }

        if (form.Keys.Contains(Leakance))
        {
            entry.Bar(
                "conductance",
                "depends on the size of the cells.",
                "Give \"leakance\": the conductance over the area of a cell.",
                Leakance.Name
            );
        }

        foreach (Key area in form.Name == "well" ? (Key[])[Sides, Where] : [])
        {
            entry.Bar(
                area.Name,
                "does not apply to a well, which is one bore.",
                "Give each well its place with \"at\", or spread water over an area with \"recharge\".",
                At.Name
            );
        }

        return entry.As(form);
    }

    private static ValueKey Elevation(string name, string help, Variation varies) =>
        new(name, "m", help)
        {
            Bounds = Bounds.Any,
            Varies = varies,
            Required = true,
        };
}
