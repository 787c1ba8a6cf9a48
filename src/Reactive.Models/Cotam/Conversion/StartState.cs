using Reactive.Formats.Text;
using Reactive.Models.Cotam.Files;
using Reactive.Models.Description;
using Reactive.Models.States;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>The profiles of a <c>.PRX</c> as a saved state.</summary>
internal sealed class StartState
{
    private readonly PrxFile prx;
    private readonly Draft draft;
    private readonly Dictionary<int, SorptionEntry> sorption;
    private readonly double[] tops;

    public StartState(PrxFile prx, Dictionary<int, SorptionEntry> sorption, Medium medium, Draft draft)
    {
        this.prx = prx;
        this.sorption = sorption;
        this.draft = draft;
        tops =
            prx.Profiles.Count == 0
                ? [0]
                : medium.TopsOf([.. prx.Profiles.Values.First().Select(cell => cell.Depth)], prx.Name, Topic.Start);
        draft.Assume(
            Topic.Start,
            $"The run starts from {prx.Name}, saved at {Figures.Of(prx.Time)} {draft.Units.Time}. The clock starts again at zero, and the end time is taken as the duration. "
                + "S1 and S2 are taken per volume of pore water; an instant site is in equilibrium with c."
        );
        foreach (Solute solute in draft.Dat.Active)
        {
            Describe(solute, draft.Names[solute.Number]);
        }
    }

    public string FileName => draft.FileName("state.json");

    /// <param name="model">The model without its start, which gives the variables and the medium.</param>
    public ImportedFile Write(Model model)
    {
        double metres = Unit.Parse(draft.Units.Length).Factor;
        double[] faces = [.. tops.Select(top => top * metres), model.Domain.Length];
        double[][] totals = [.. model.Variables.Select(_ => new double[tops.Length])];
        foreach (Solute solute in draft.Dat.Active.Where(solute => prx.Profiles.ContainsKey(solute.Number)))
        {
            Species species = model.Variables.First(variable =>
                variable.Owner is null && variable.Name == draft.Names[solute.Number]
            );
            double kd =
                solute.Isotherm == IsothermKind.Henry
                    ? solute.Sites[0].Amount.Value / Unit.Parse(draft.Units.Density).Factor
                    : 0;
            double InSI(double value) => Math.Max(0, value) * draft.Units.Concentration.Factor;
            foreach (var (i, cell) in prx.Profiles[solute.Number].Take(tops.Length).Index())
            {
                totals[species.Index][i] =
                    InSI(cell.Dissolved)
                    * (1 + kd * (model.Domain.Layers[0].SolidToWater?.At((faces[i] + faces[i + 1]) / 2, 0) ?? 0));
                foreach (
                    var (pool, site) in model
                        .Variables.Where(variable => variable.Owner == species)
                        .Zip(sorption[solute.Number].SlowSites)
                )
                {
                    totals[pool.Index][i] = InSI(cell.Sorbed[site - 1]);
                }
            }
        }

        using MemoryStream stream = new();
        StateWriter.Write(stream, model, new(faces, totals, IsReversed: false));
        return new(FileName, stream.ToArray());
    }

    private void Describe(Solute solute, string name)
    {
        if (!prx.Profiles.TryGetValue(solute.Number, out CellContent[]? cells))
        {
            draft.Doubt(Topic.Start, $"{prx.Name} has no profile of {name}, which starts at zero.");
            return;
        }

        if (cells.SelectMany(cell => cell.Sorbed.Append(cell.Dissolved)).Min() is < 0 and var lowest)
        {
            draft.Assume(
                Topic.Start,
                $"Negative values of {name}, down to {Figures.Of(lowest)} {draft.Units.Concentration}, are set to zero."
            );
        }

        int held = solute.Isotherm switch
        {
            IsothermKind.None => 0,
            IsothermKind.Henry => sorption[solute.Number].Text is null ? 0 : 1,
            _ => 2,
        };
        if (cells.Any(cell => cell.Sorbed.Skip(held).Any(amount => amount > 0)))
        {
            draft.Doubt(Topic.Omitted, $"What {prx.Name} has of {name} on a site that its isotherm lacks.");
        }
    }
}
