using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;
using Reactive.Engine.Formulas;
using Reactive.Engine.Grids;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine.Columns.Transport;

/// <summary>Burial and bioturbation of a sediment's solids, and of what is sorbed on them, during one stage.</summary>
internal sealed class SolidTransport
{
    private readonly Grid grid;
    private readonly SedimentTransport sediment;
    private readonly Partition partition;
    private readonly Tape properties;
    private readonly Field bioturbation;
    private readonly Field solidPerWater;
    private readonly Field perSolid;
    private readonly double solidAtBottom;
    private readonly int[] movers;

    // Fresh exchangers and surfaces arrive in equilibrium with the water above, since they cannot be bare.
    private readonly Beaker? surface;
    private readonly double[] water;
    private readonly double[] fresh;
    private double flow = double.NaN;

    public SolidTransport(Grid grid, Model model, Stage stage, Partition partition)
    {
        this.grid = grid;
        sediment = stage.Sediment!;
        this.partition = partition;
        surface = stage.Chemistry.Equilibrium is null ? null : new(model, stage, grid.Faces[1]);
        water = [.. model.Variables.Select(_ => double.NaN)];
        fresh = new double[model.Variables.Count];
        properties = new(grid, grid.Medium);
        bioturbation = properties.Add(sediment.Bioturbation);

        // Without a density the solid is counted by its volume, which is the same where all grains are alike.
        Layer medium = model.Domain.Layers[0];
        double SolidPerWater(double x) => (medium.SolidToWater ?? (1 - medium.Porosity) / medium.Porosity).At(x, 0);
        solidPerWater = Field.Of(grid.Cells, i => SolidPerWater(grid.Centres[i]));
        perSolid = Field.Of(grid.Cells, i => solidPerWater[i] > 0 ? 1 / solidPerWater[i] : 0);
        solidAtBottom = SolidPerWater(medium.Span.To) * medium.Porosity.At(medium.Span.To, 0);

        movers =
        [
            .. model
                .Variables.Where(variable =>
                    variable.Dissolved is null
                    || stage.Chemistry.Sorbs(variable)
                    || sediment.Deposition[variable.Index].Constant != 0
                )
                .Select(variable => variable.Index),
        ];
        Movements = new Movement?[model.Variables.Count];
        foreach (int k in movers)
        {
            Sensitivity[] mobilities = partition.Mobilities[k];
            Movements[k] = new(
                new FaceFlux(grid),
                new(grid.Cells),
                mobilities.Length == 0
                    ? [new(k, perSolid, IsConstant: true)]
                    : Array.ConvertAll(mobilities, mobility => new Sensitivity(
                        mobility.By,
                        new(grid.Cells),
                        mobility.IsConstant
                    ))
            )
            {
                IsWithWater = false,
            };
        }
    }

    /// <summary>For each variable, on its amount per solid; null if no solid holds it.</summary>
    public Movement?[] Movements { get; }

    /// <summary>Returns whether the coefficients have changed.</summary>
    public bool SetTime(double time, double[] above)
    {
        if (surface is not null && !above.AsSpan().SequenceEqual(water))
        {
            above.CopyTo(water, 0);
            surface.Sorb(water, fresh);
        }

        double now = sediment.Burial.At(0, time) * solidAtBottom;
        bool changed = properties.SetTime(time) || now != flow;
        flow = now;
        foreach (int k in movers)
        {
            var flux = (FaceFlux)Movements[k]!.Flux;
            flux.Deposition =
                k < sediment.Deposition.Count ? sediment.Deposition[k].At(0, time) + flow * fresh[k] * perSolid[0] : 0;
            if (changed)
            {
                Join(flux);
            }
        }

        return changed;
    }

    /// <summary>Brings the amounts per solid up to date with the partition.</summary>
    public void Update()
    {
        foreach (int k in movers)
        {
            FaceFlux flux = (FaceFlux)Movements[k]!.Flux;
            Field held = Movements[k]!.Concentration;
            Sensitivity[] slopes = Movements[k]!.Slopes;
            held.SetSum(1, partition.Totals[k], -1, partition.Dissolved[k]);
            held.ClearTail();
            held.SetProduct(held, perSolid);
            Sensitivity[] mobilities = partition.Mobilities[k];
            for (int m = 0; m < mobilities.Length; m++)
            {
                slopes[m].Values.SetSum(mobilities[m].By == k ? 1 : 0, perSolid, 0, perSolid);
                slopes[m].Values.AddProduct(-1, mobilities[m].Values, perSolid);
            }

            // What fresh solid holds. Only the sharpening reads it, since the first face has no other flux than the deposition.
            held[-1] = flow > 0 ? flux.Deposition / flow : 0;
        }
    }

    private void Join(FaceFlux flux)
    {
        flux.Reset();
        double before = Conductance(0);
        for (int face = 1; face <= grid.Cells; face++)
        {
            double after = face < grid.Cells ? Conductance(face) : 0;
            flux.Join(face, flow, 0, before, after);
            before = after;
        }
    }

    private double Conductance(int cell) =>
        2 * grid.Water[cell] * solidPerWater[cell] * bioturbation[cell] / (grid.Width(cell) * grid.Width(cell));
}
