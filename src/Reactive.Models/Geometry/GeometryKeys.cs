using Reactive.Models.Aquifers;
using Reactive.Models.Paths.Rivers;

namespace Reactive.Models.Geometry;

internal static class GeometryKeys
{
    private const Variation Field = Variation.Place | Variation.Time;

    public static readonly Formula RoomTemperature = Formula.Of(25, Unit.Parse("degC"));

    public static readonly TextKey Type = new(
        "type",
        "The kind of experiment.",
        "batch",
        "column",
        "sediment",
        "river",
        "aquifer"
    )
    {
        Required = true,
    };
    public static readonly SectionKey Geometry = new("geometry", "Where it happens.", Type)
    {
        Required = true,
        IsOpen = true,
    };
    public static readonly ValueKey Temperature = new(
        "temperature",
        "degC",
        "By default 25 degC. Formulas may use it by this name."
    )
    {
        Bounds = new(173.15, 673.15),
        Varies = Field,
    };

    public static readonly ValueKey Length = new("length", "cm", "Along the flow.") { Bounds = Bounds.Positive };
    public static readonly ValueKey Diameter = new("diameter", "cm", "Of a round cross-section.")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly ValueKey Area = new(
        "area",
        "cm2",
        "Of the cross-section. Without one, amounts are per square metre."
    )
    {
        Bounds = Bounds.Positive,
    };
    public static readonly ValueKey Porosity = new("porosity", "1", "The volume of water per bulk volume.")
    {
        Bounds = new(0, 1) { ExcludesMin = true },
        Varies = Variation.Place,
    };

    public static readonly ValueKey BulkDensity = new("bulkDensity", "g/cm3", "Dry solid per bulk volume.")
    {
        Bounds = Bounds.Positive,
        Varies = Variation.Place,
    };

    public static readonly ValueKey GrainDensity = new("grainDensity", "g/cm3", "The density of the grains.")
    {
        Bounds = Bounds.Positive,
        Varies = Variation.Place,
    };

    public static readonly ValueKey Velocity = Flow("velocity", "cm/d", "The velocity of the pore water.");
    public static readonly ValueKey DarcyFlux = Flow("darcyFlux", "cm/d", "The flow per cross-section.");
    public static readonly ValueKey FlowRate = Flow("flowRate", "mL/min", "The flow.");
    public static readonly ValueKey MobileVelocity = Flow(
        "mobileVelocity",
        "cm/d",
        "The velocity of the water that is not stagnant."
    );
    public static readonly Key[] Flows = [Velocity, DarcyFlux, FlowRate, MobileVelocity];

    public static readonly ValueKey Dispersivity = new(
        "dispersivity",
        "cm",
        "D = dispersivity × velocity + pore diffusion."
    )
    {
        Varies = Field,
    };
    public static readonly ValueKey PoreDiffusion = new(
        "poreDiffusion",
        "cm2/s",
        "For species with no diffusion of their own; by default 0."
    )
    {
        Varies = Field,
    };
    public static readonly ValueKey Dispersion = new(
        "dispersion",
        "cm2/d",
        "D itself, in place of dispersivity and diffusion."
    )
    {
        Varies = Field,
    };
    public static readonly ValueKey Tortuosity = new(
        "tortuosity",
        "1",
        "Divides each species' diffusion; by default 1 - 2 ln(porosity)."
    )
    {
        Bounds = Bounds.Positive,
        Varies = Variation.Place,
    };

    public static readonly TextKey Inlet = new(
        "inlet",
        "The inflow brings a flux (third type, the default), or fixes the concentration (first type).",
        "flux",
        "fixed"
    );
    public static readonly TextKey OutletWater = new("water", "The water at which the outlet is held.")
    {
        Required = true,
    };
    public static readonly EitherKey Outlet = new(
        new TextKey(
            "outlet",
            "No gradient (free, the default), the medium goes on, the gradient goes on, or nothing leaves.",
            "free",
            "semi-infinite",
            "transmissive",
            "closed"
        ),
        OutletWater
    );

    public static readonly TextKey Name = new("name", "For the chemistry's \"in\" and the report.");

    public static readonly ValueKey StagnantPorosity = new("porosity", "1", "Its part of the porosity.")
    {
        Bounds = Bounds.Fraction,
        Varies = Variation.Place,
        Required = true,
    };

    public static readonly ValueKey SolidFraction = new(
        "solidFraction",
        "1",
        "Its share of the solid; by default its share of the water."
    )
    {
        Bounds = Bounds.Fraction,
        Varies = Variation.Place,
    };

    public static readonly ValueKey ExchangeRate = new(
        "exchangeRate",
        "1/d",
        "α, for an exchange of α (c − c stagnant) per bulk volume."
    )
    {
        Varies = Field,
    };
    public static readonly TextKey Shape = new(
        "shape",
        "Of the blocks into which solutes diffuse, in place of an exchange rate.",
        "slab",
        "cylinder",
        "sphere"
    );
    public static readonly ValueKey Size = new("size", "cm", "The half-width or radius of the blocks.")
    {
        Bounds = Bounds.Positive,
        Varies = Variation.Place,
    };
    public static readonly ValueKey StagnantDiffusion = new("poreDiffusion", "cm2/s", "Inside the blocks.")
    {
        Varies = Field,
    };
    public static readonly SectionKey Stagnant = new(
        "stagnant",
        "Water that does not flow. All chemistry acts in it too.",
        StagnantPorosity,
        SolidFraction,
        ExchangeRate,
        Shape,
        Size,
        StagnantDiffusion
    );

    private static readonly Key[] Material =
    [
        Length,
        Diameter,
        Area,
        Porosity,
        BulkDensity,
        GrainDensity,
        .. Flows,
        Dispersivity,
        PoreDiffusion,
        Dispersion,
        Tortuosity,
        Stagnant,
    ];

    public static readonly ListKey Layers = new(
        "layers",
        "Materials from the inlet on.",
        new SectionKey("layer", "What differs from the column.", [Name, .. Material])
    );
    public static readonly SectionKey Column = new(
        "column",
        "A column or a flow path.",
        [Type, Temperature, .. Material, Inlet, Outlet, Layers]
    );

    public static readonly ValueKey SolidToWater = new("solidToWater", "g/L", "Dry solid per volume of water.")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly ValueKey Volume = new("volume", "mL", "Of the water. Without one, amounts are per litre.")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly SectionKey Batch = new(
        "batch",
        "One stirred vessel.",
        Type,
        Temperature,
        Porosity,
        BulkDensity,
        GrainDensity,
        SolidToWater,
        Volume
    );

    public static readonly ValueKey Depth = new("depth", "cm", "From the surface down.")
    {
        Bounds = Bounds.Positive,
        Required = true,
    };
    public static readonly ValueKey Burial = new("burial", "cm/yr", "The velocity of solids and water at the bottom.")
    {
        Varies = Variation.Time,
    };
    public static readonly ValueKey Bioturbation = new(
        "bioturbation",
        "cm2/yr",
        "Mixes the solids, and what is sorbed on them."
    )
    {
        Varies = Field,
    };
    public static readonly ValueKey Irrigation = new(
        "irrigation",
        "1/yr",
        "The rate at which pore water is exchanged with the water above."
    )
    {
        Varies = Field,
    };
    public static readonly ValueKey BoundaryLayer = new(
        "boundaryLayer",
        "mm",
        "The thickness of a diffusive layer above the surface."
    )
    {
        Varies = Variation.Time,
    };
    public static readonly SectionKey Sediment = new(
        "sediment",
        "A sediment under water; x is depth, and darcyFlux is downward seepage.",
        Type,
        Temperature,
        Depth,
        Porosity,
        GrainDensity,
        Burial,
        Bioturbation,
        Irrigation,
        BoundaryLayer,
        DarcyFlux,
        Dispersivity,
        PoreDiffusion,
        Tortuosity
    );

    public static SectionKey[] All => [Batch, Column, Sediment, RiverKeys.River, AquiferKeys.Aquifer];

    private static ValueKey Flow(string name, string unit, string help) =>
        new(name, unit, $"{help} Zero stops it, and a negative value reverses it.")
        {
            Bounds = Bounds.Any,
            Varies = Variation.Time,
        };
}
