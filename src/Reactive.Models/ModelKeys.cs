using Reactive.Formats;
using Reactive.Models.Fitting;
using Reactive.Models.Geometry;
using Reactive.Models.Outputs;
using Reactive.Models.Sampling;
using Reactive.Models.Stages;

namespace Reactive.Models;

/// <summary>The keys of a model file, apart from those of geometries, output and plugins.</summary>
internal static class ModelKeys
{
    public const int CurrentFormat = 1;
    private const Variation Anything = Variation.Place | Variation.Time | Variation.State;

    public static readonly ValueKey Format = new("format", "1", "The version of the file format: 1.")
    {
        Required = true,
    };
    public static readonly TextKey Title = new("title", "Heads the report.");

    public static readonly ValueKey AnyValue = new("value", null, "A quantity, a formula or a table.")
    {
        Bounds = Bounds.Any,
        Varies = Anything,
    };
    public static readonly ValueKey ParameterValue = new("value", null, "The parameter's value.")
    {
        Bounds = Bounds.Any,
        Varies = Anything,
        Required = true,
    };
    public static readonly MapKey Parameters = new(
        "parameters",
        "Named values for use in formulas.",
        new EitherKey(AnyValue, [ParameterValue, .. FitKeys.OfParameter, .. SamplingKeys.OfParameter])
    );

    public static readonly TextKey Unit = new(
        "unit",
        "The unit of results, such as mg/L; \"1\" for relative concentrations."
    )
    {
        Required = true,
    };
    public static readonly TextKey Phase = new(
        "phase",
        "Whether it moves with the water (the default).",
        "dissolved",
        "solid"
    );
    public static readonly ValueKey MolarMass = new("molarMass", "g/mol", "Converts between mass and moles.")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly TextKey Formula = new(
        "formula",
        "Its composition, such as SO4-2. It gives the molar mass and the balance of elements."
    );
    public static readonly ValueKey Diffusion = new(
        "diffusion",
        "cm2/s",
        "Its diffusion coefficient in free water, which the tortuosity divides."
    )
    {
        Varies = Variation.Place | Variation.Time,
    };

    public static readonly MapKey Species = new(
        "species",
        "What is followed, by name.",
        new SectionKey("species", "One species.", Unit, Phase, MolarMass, Formula, Diffusion)
    );

    public static readonly MapKey Waters = new(
        "waters",
        "Waters by name.",
        new SectionKey("water", "Concentrations by species, such as \"5 mg/L\". Whatever is left out is zero.")
        {
            IsOpen = true,
        }
    );

    public static readonly TextKey InitialWater = new(
        "water",
        "The water in the pores. Sorption sites start in equilibrium with it."
    );
    public static readonly MapKey Solids = new(
        "solids",
        "Amounts of solid species.",
        new ValueKey("amount", null, "Per mass of solid or per volume of pore water.") { Varies = Variation.Place }
    );

    public static readonly TextKey State = new("state", "The state.json of an earlier run, to go on from.");
    public static readonly SectionKey Initial = new(
        "initial",
        "The start; by default clean.",
        InitialWater,
        Solids,
        State
    );

    public static readonly TextKey Plugin = new("plugin", "The kind of chemistry; `reactive plugins` lists them.")
    {
        Required = true,
    };
    public static readonly ListKey In = new(
        "in",
        "The layers or reaches where it acts; by default all.",
        new TextKey("layer", "A layer's name.")
    );
    public static readonly ListKey Chemistry = new(
        "chemistry",
        "What happens to the species.",
        new SectionKey("entry", "One plugin's settings.", Plugin, In) { IsOpen = true }
    );

    public static readonly ValueKey Duration = new("duration", null, "A time, pore volumes (\"4 PV\"), or \"steady\".")
    {
        Required = true,
        Bounds = Bounds.Positive,
    };

    public static readonly TextKey Water = new("water", "The water at the inlet, or above a sediment.");
    public static readonly MapKey Deposition = new(
        "deposition",
        "Sediment: the flux of solids onto the surface, by species.",
        new ValueKey("flux", null, "An amount per area and time.") { Varies = Variation.Time }
    );

    public static readonly MapKey Set = new("set", "Parameter values for this stage.", AnyValue);
    public static readonly ListKey Stages = new(
        "stages",
        "The experiment, in turn.",
        new SectionKey(
            "stage",
            "What it leaves out comes from the geometry.",
            [Duration, Water, .. GeometryKeys.Flows, Deposition, Set]
        )
    )
    {
        Required = true,
    };

    public static readonly ValueKey Tolerance = new(
        "tolerance",
        "1",
        "The allowed error of each series, relative to its peak; by default 1e-3."
    )
    {
        Bounds = new(1e-9, 0.5),
    };

    public static readonly ValueKey WorkLimit = new(
        "workLimit",
        "s",
        "About how long a run may compute; by default 30 s."
    )
    {
        Bounds = new(0.01, 1e7),
    };

    public static readonly ValueKey Cells = new("cells", "1", "Fixes the number of cells.")
    {
        Bounds = new(4, Limits.ColumnCells),
    };
    public static readonly ValueKey TimeStep = new("timeStep", "h", "Fixes the longest time step.")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly TextKey Advection = new(
        "advection",
        "Splits advection off, with this explicit scheme.",
        "upwind",
        "lax-wendroff",
        "quickest",
        "cip"
    );
    public static readonly TextKey Splitting = new(
        "splitting",
        "Whether advection is split from dispersion and reactions.",
        "none",
        "lie",
        "strang"
    );
    public static readonly TextKey Coupling = new(
        "coupling",
        "Whether transport and reactions are solved together or in turn; by default the cheaper way.",
        "coupled",
        "sequential",
        "strang",
        "iterated"
    );

    public static readonly SectionKey Numerics = new(
        "numerics",
        "Accuracy, and choices for experts.",
        Tolerance,
        WorkLimit,
        Cells,
        TimeStep,
        Advection,
        Splitting,
        Coupling
    );

    public static readonly SectionKey Model = new(
        "model",
        "A Reactive model.",
        [
            new TextKey("$schema", "Where an editor finds the JSON Schema."),
            Format,
            Title,
            Parameters,
            GeometryKeys.Geometry,
            Species,
            Waters,
            Initial,
            SourceReader.Sources,
            Chemistry,
            Stages,
            OutputKeys.Output,
            Numerics,
            .. FitKeys.OfModel,
            .. SamplingKeys.OfModel,
        ]
    );

    /// <summary>All that an entry of this plugin may hold.</summary>
    public static SectionKey EntryOf(IPlugin plugin) => new(plugin.Name, plugin.Help, [Plugin, In, .. plugin.Keys]);
}
