using Reactive.Formats.Text;
using Reactive.Models.Cotam.Files;
using static Reactive.Models.Cotam.Conversion.ModelText;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>CoTAM's cells and their properties, as a column.</summary>
internal sealed class Medium
{
    /// <summary>The files hold five digits.</summary>
    private const double Rounding = 1e-3;
    private readonly Draft draft;
    private readonly ParFile? par;
    private readonly Material[] cells;

    public Medium(Draft draft, ParFile? par)
    {
        this.draft = draft;
        this.par = par;
        DatFile dat = draft.Dat;
        double[] tops = par is null ? [0] : Between(par.Centres);
        cells = par?.Cells[..tops.Length]
            ??
            [
                new(
                    dat.Density,
                    dat.Porosity,
                    dat.Velocity,
                    dat.Dispersivity,
                    [.. dat.Active.Select(_ => dat.Diffusion)]
                ),
            ];
        DescribeCells();

        UnitSet units = draft.Units;
        DepthTable table = new(draft, "properties.csv", tops);
        bool isShared = Array.TrueForAll(cells, cell => cell.Diffusion.Distinct().Count() == 1);
        bool flows = cells[0].Velocity > 0;
        Geometry = Stack(
            '{',
            [
                Pair("type", Quote("column")),
                Pair("length", Quantity(dat.Length, units.Length)),
                Pair("porosity", table.Add("porosity", "", cells.Select(cell => cell.Porosity))),
                Pair(
                    "bulkDensity",
                    HasDensity ? table.Add("bulkDensity", units.Density, cells.Select(cell => cell.Density)) : null
                ),
                Flow(),
                Pair(
                    "dispersivity",
                    flows ? table.Add("dispersivity", units.Length, cells.Select(cell => cell.Dispersivity)) : null
                ),
                isShared
                    ? Pair(
                        "poreDiffusion",
                        table.Add("diffusion", units.Diffusion, cells.Select(cell => cell.Diffusion[0]))
                    )
                    : Pair("tortuosity", "1"),
                Pair("inlet", Quote(flows ? "flux" : "fixed")),
                Pair("outlet", Quote(flows ? "transmissive" : "closed")),
            ],
            '}'
        );
        Diffusion =
        [
            .. dat.Active.Select(
                (solute, i) =>
                    isShared
                        ? null
                        : table.Add(
                            $"diffusion{solute.Number}",
                            units.Diffusion,
                            cells.Select(cell => cell.Diffusion[i])
                        )
            ),
        ];
        draft.Assume(
            Topic.Geometry,
            flows
                ? "The inlet brings a flux and the outlet is transmissive, as in CoTAM."
                : "With no flow the surface is held at the inflow concentrations, as in CoTAM, and the bottom is taken as closed."
        );
        draft.Assume(
            Topic.Geometry,
            $"The density is taken as the dry bulk density{(cells.Any(cell => cell.Diffusion.Max() > 0) ? ", and diffusion as that in the pores, with no further tortuosity" : "")}."
        );
        table.Save(Topic.Geometry);
    }

    public string Geometry { get; }

    /// <summary>Of each active solute; null where all share one.</summary>
    public string?[] Diffusion { get; }

    public bool HasDensity => Array.TrueForAll(cells, cell => cell.Density > 0);

    /// <summary>How many even cells CoTAM had; null with a <c>.PAR</c>, or where they do not fill the length.</summary>
    public double? EvenCells =>
        par is null
        && draft.Dat.Length / draft.Dat.CellLength is >= 1 and var count
        && Math.Abs(count - Math.Round(count)) < 0.01
            ? Math.Round(count)
            : null;

    /// <summary>The upper edges of the cells to which the rows of a file belong, as far as they lie in the column.</summary>
    public double[] TopsOf(Entry[] depths, string file, Topic topic)
    {
        if (depths.Length == par?.Cells.Length)
        {
            return Between(par.Centres);
        }

        if (depths.Length == EvenCells)
        {
            return [.. depths.Select((_, i) => draft.Dat.Length * i / depths.Length)];
        }

        for (int i = 0; i < depths.Length; i++)
        {
            depths[i]
                .Require(
                    i == 0 ? depths[i].Value >= 0 : depths[i].Value > depths[i - 1].Value,
                    "The depth",
                    "must rise from row to row, from 0 on"
                );
        }

        draft.Doubt(
            topic,
            $"The {depths.Length} rows of {file} are not one for each cell. Each is taken to hold halfway to the depths beside it, and the last to the end."
        );
        return Between([.. depths.Select(depth => depth.Value)]);
    }

    private double[] Between(double[] centres) =>
        [
            0,
            .. centres
                .Zip(centres.Skip(1), (above, below) => (above + below) / 2)
                .Where(top => top < draft.Dat.Length * (1 - 1e-9)),
        ];

    private void DescribeCells()
    {
        if (par is null)
        {
            return;
        }

        draft.Assume(
            Topic.Geometry,
            $"{par.Name} replaces the properties in {draft.Dat.Name}. Its spacings are taken as the distances between the cells' centres, the first halved."
        );
        if (Math.Abs(par.Bottom / draft.Dat.Length - 1) > Rounding)
        {
            draft.Doubt(
                Topic.Geometry,
                $"The cells of {par.Name} end at {draft.Length(par.Bottom)}, but the length is {draft.Length(draft.Dat.Length)}. "
                    + (
                        par.Bottom < draft.Dat.Length
                            ? "The last cell goes on to the end."
                            : "What lies deeper is left out."
                    )
            );
        }
    }

    private string? Flow()
    {
        double[] fluxes = [.. cells.Select(cell => cell.Velocity * cell.Porosity)];
        if (fluxes.Max() - fluxes.Min() > Rounding * fluxes[0])
        {
            draft.Doubt(
                Topic.Geometry,
                $"Velocity × porosity ranges from {Figures.Of(fluxes.Min())} to {Figures.Of(fluxes.Max())} {draft.Units.Velocity} in {par!.Name}, "
                    + "which does not conserve water. The first cell's flux is taken for all."
            );
        }

        return fluxes[0] == 0 ? null
            : Array.TrueForAll(cells, cell => cell.Porosity == cells[0].Porosity)
                ? Pair("velocity", Quantity(cells[0].Velocity, draft.Units.Velocity))
            : Pair("darcyFlux", Quantity(fluxes[0], draft.Units.Velocity));
    }
}
