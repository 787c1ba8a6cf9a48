using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Geometry;
using Reactive.Models.Outputs;
using Reactive.Models.Settings;
using Reactive.Models.Stages;

namespace Reactive.Models.Aquifers;

/// <summary>The keys outside the geometry that differ in an aquifer's model.</summary>
internal static class AquiferModelKeys
{
    public static readonly ListKey At = BoundaryKeys.Lengths("at", "A place: [x, y] or [x, y, z].", isRequired: true);

    public static readonly ListKey Sources = new(
        "sources",
        "Releases inside the aquifer.",
        new SectionKey("source", "A release at one place.", [BoundaryKeys.Name, At, .. SourceReader.OfRelease])
    );

    public static readonly MapKey Probes = new("probes", "Places, by name, where quantities are followed in time.", At);
    public static readonly ListKey Positions = new("positions", "Places; by default the cells.", At);
    public static readonly SectionKey Profiles = new(
        "profiles",
        "Quantities all over the aquifer.",
        OutputKeys.ProfileTimes,
        Positions
    );

    public static readonly MapKey Formulas = new(
        OutputKeys.Formulas.Name,
        OutputKeys.Formulas.Help,
        new ValueKey("formula", null, "Of concentrations and the place, like \"[A] / limit\".")
        {
            Bounds = Bounds.Any,
            Varies = Variation.State | Variation.Place,
        }
    );

    public static readonly TextKey PathName = new("name", "For the results; by default one like \"path 2\".");
    public static readonly TextKey Direction = new(
        "direction",
        "With the flow (the default), or against it.",
        "forward",
        "backward"
    );
    public static readonly ValueKey Count = new(
        "count",
        "1",
        "The number of lines, which start on a ring around the place; by default one, at the place."
    )
    {
        Bounds = new(1, 10_000),
    };
    public static readonly ValueKey Radius = new("radius", "m", "Of that ring; by default the longer side of a cell.")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly ValueKey Time = new(
        "time",
        "d",
        "When they start; by default at time zero, or at the end if they run backward."
    );
    public static readonly ValueKey Duration = new(
        "duration",
        "d",
        "How long they are followed; by default until they leave."
    )
    {
        Bounds = Bounds.Positive,
    };
    public static readonly ListKey PathLines = new(
        "pathLines",
        "The ways of drops of water, with travel times.",
        new SectionKey("pathLine", "Lines from one place.", PathName, At, Direction, Count, Radius, Time, Duration)
    );

    public static readonly SectionKey Output = new(
        "output",
        "What to report.",
        OutputKeys.TimeUnit,
        OutputKeys.LengthUnit,
        OutputKeys.Times,
        Probes,
        Profiles,
        OutputKeys.Quantities,
        Formulas,
        OutputKeys.DetectionLimits,
        PathLines
    );

    /// <summary>Each stands in for the usual key of its name.</summary>
    public static readonly Key[] Differing =
    [
        Sources,
        Output,
        new SectionKey(
            "numerics",
            "Accuracy, and choices for experts.",
            ModelKeys.Tolerance,
            ModelKeys.WorkLimit,
            ModelKeys.TimeStep
        ),
        new ListKey(
            "stages",
            "The history, in turn.",
            new SectionKey(
                "stage",
                "What it leaves out comes from the geometry.",
                new ValueKey("duration", null, "A time, or \"steady\".") { Required = true, Bounds = Bounds.Positive },
                new TextKey("water", "The water that the head boundaries bring, unless they name their own."),
                ModelKeys.Set
            )
        )
        {
            Required = true,
        },
    ];

    public static readonly SectionKey Model = new(
        "model",
        "A Reactive model.",
        [.. ModelKeys.Model.Keys.Select(key => Array.Find(Differing, own => own.Name == key.Name) ?? key)]
    );

    /// <summary>The model, checked against these keys. Those of a flow path are refused with the reason.</summary>
    public static ModelSetting Check(ModelSetting model)
    {
        foreach (ModelSetting owner in model[ModelKeys.Stages].Items.Append(model[GeometryKeys.Geometry]))
        {
            foreach (Key flow in GeometryKeys.Flows)
            {
                owner.Bar(
                    flow.Name,
                    "does not apply to an aquifer, whose flow follows from its boundaries.",
                    "A stage changes a boundary by a parameter, under \"set\"."
                );
            }

            owner.Bar(ModelKeys.Deposition.Name, "applies only to a sediment.");
        }

        model[ModelKeys.Numerics]
            .Bar(ModelKeys.Cells.Name, "does not apply to an aquifer, whose grid is geometry.cells.");
        model[ModelKeys.Numerics].Bar(ModelKeys.Advection.Name, "does not apply to an aquifer, which has one scheme.");
        model[ModelKeys.Numerics].Bar(ModelKeys.Splitting.Name, "does not apply to an aquifer, which has one scheme.");
        model[ModelKeys.Numerics].Bar(ModelKeys.Coupling.Name, "does not apply to an aquifer, which has one scheme.");
        model[Output].Bar(OutputKeys.FluxUnit.Name, "applies only to a sediment.");
        model[Output]
            .Bar(OutputKeys.Outflow.Name, "does not apply to an aquifer, whose results say what passes each boundary.");
        return model.As(Model);
    }
}
