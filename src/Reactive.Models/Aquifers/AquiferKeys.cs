using Reactive.Formats;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Geometry;
using static Reactive.Models.Geometry.GeometryKeys;

namespace Reactive.Models.Aquifers;

/// <summary>The keys of an aquifer's geometry, apart from its boundaries.</summary>
internal static class AquiferKeys
{
    public static readonly ListKey Size = new(
        "size",
        "Eastward and northward.",
        new ValueKey("length", "m", "Along one axis.") { Bounds = Bounds.Positive }
    )
    {
        Required = true,
    };
    public static readonly ListKey Cells = new(
        "cells",
        "Eastward, northward and, without layers, vertically.",
        new ValueKey("count", "1", "Along one axis.") { Bounds = new(1, Limits.AquiferCells) }
    )
    {
        Required = true,
    };
    public static readonly ListKey Origin = BoundaryKeys.Lengths(
        "origin",
        "The map coordinates of the south-west corner; by default those of the first raster."
    );

    public static readonly ValueKey Top = new("top", "m", "The elevation of the top.")
    {
        Bounds = Bounds.Any,
        Varies = Variation.Place,
        Required = true,
    };
    public static readonly ValueKey Bottom = Field("bottom", "m", "The elevation of the bottom.", Bounds.Any);
    public static readonly ValueKey Thickness = Field("thickness", "m", "In place of a bottom.", Bounds.NonNegative);
    public static readonly ValueKey Levels = new(
        "cells",
        "1",
        "The levels of cells into which it is split; by default 1."
    )
    {
        Bounds = new(1, Limits.AquiferCells),
    };
    public static readonly ValueKey Active = Field(
        "active",
        "1",
        "A condition or a raster. Cells where it is zero or has no data are left out.",
        Bounds.Any
    );
    public static readonly FlagKey Confined = new(
        "confined",
        "Whether it stays full of water (the default), or has a water table."
    );

    public static readonly ListKey Conductivity = new(
        "conductivity",
        "Hydraulic conductivity: one value, [x, y] or [x, y, z].",
        Field("conductivity", "m/d", "Along one axis.", Bounds.NonNegative)
    );

    public static readonly ValueKey VerticalConductivity = Field(
        "verticalConductivity",
        "m/d",
        "By default as along x.",
        Bounds.NonNegative
    );
    public static readonly ValueKey Storativity = Field(
        "storativity",
        "1",
        "Of each layer. Without storage, flow is steady.",
        Bounds.Fraction
    );
    public static readonly ValueKey SpecificStorage = Field(
        "specificStorage",
        "1/m",
        "Storativity per thickness.",
        Bounds.NonNegative
    );
    public static readonly ValueKey SpecificYield = Field(
        "specificYield",
        "1",
        "The water that a falling water table releases per bulk volume.",
        Bounds.Fraction
    );
    public static readonly ValueKey Dispersivity = Field(
        "dispersivity",
        "m",
        "Along the flow; by default 0.",
        Bounds.NonNegative
    );
    public static readonly ValueKey TransverseDispersivity = Field(
        "transverseDispersivity",
        "m",
        "Across the flow, in plan; by default a tenth of the dispersivity.",
        Bounds.NonNegative
    );
    public static readonly ValueKey VerticalDispersivity = Field(
        "verticalDispersivity",
        "m",
        "Across the flow, vertically; by default a hundredth of the dispersivity.",
        Bounds.NonNegative
    );

    public static readonly ValueKey Recharge = new(
        "recharge",
        "mm/yr",
        "Into the uppermost cells; negative for a loss."
    )
    {
        Bounds = Bounds.Any,
        Varies = Variation.Place | Variation.Time,
    };
    public static readonly TextKey RechargeWater = new(
        "rechargeWater",
        "The water that recharge brings; by default clean."
    );
    public static readonly ValueKey InitialHead = Field(
        "initialHead",
        "m",
        "By default the steady state without wells.",
        Bounds.Any
    );

    private static readonly Key[] Material =
    [
        Bottom,
        Thickness,
        Active,
        Confined,
        Conductivity,
        VerticalConductivity,
        Storativity,
        SpecificStorage,
        SpecificYield,
        Porosity,
        BulkDensity,
        GrainDensity,
        Dispersivity,
        TransverseDispersivity,
        VerticalDispersivity,
        PoreDiffusion,
        Tortuosity,
        Stagnant,
    ];

    public static readonly ListKey Layers = new(
        "layers",
        "Materials from the top down.",
        new SectionKey("layer", "What it leaves out comes from the aquifer.", [Name, Levels, .. Material])
    );

    public static readonly SectionKey Aquifer = new(
        "aquifer",
        "Groundwater on a grid, in plan or in layers.",
        [
            GeometryKeys.Type,
            Temperature,
            Size,
            Cells,
            Origin,
            Top,
            .. Material,
            Layers,
            Recharge,
            RechargeWater,
            InitialHead,
            BoundaryKeys.Boundaries,
        ]
    );

    private static ValueKey Field(string name, string unit, string help, Bounds bounds) =>
        new(name, unit, help) { Bounds = bounds, Varies = Variation.Place };
}
