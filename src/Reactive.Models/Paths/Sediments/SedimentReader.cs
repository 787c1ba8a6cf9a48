using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Settings;
using Reactive.Models.Substances;
using static Reactive.Models.Geometry.GeometryKeys;

namespace Reactive.Models.Paths.Sediments;

/// <summary>Reads what moves water and solids in a sediment during one stage, with that stage's parameters.</summary>
internal sealed class SedimentReader
{
    private static readonly Formula SquareMetre = Formula.Of(1, Dimension.Length * Dimension.Length);
    private readonly ModelSetting geometry;
    private readonly ModelSetting stage;
    private readonly List<Species> species;
    private readonly Formula burial;

    public SedimentReader(
        ModelSetting geometry,
        ModelSetting declarations,
        ModelSetting stage,
        Domain domain,
        bool isDepositionNamed
    )
    {
        Layer medium = domain.Layers[0];
        this.geometry = new LayerSettings(geometry, geometry).In(stage.Scope, medium.Span).Own;
        this.stage = stage;
        species = [.. stage.Scope.Context.Species.Named];
        burial = this.geometry[Burial].ValueOr(0);
        stage
            .OneOf(Velocity, FlowRate, MobileVelocity)
            ?.Refuse("does not apply to a sediment.", "Seepage is a \"darcyFlux\".");

        Formula tortuosity = this.geometry[Tortuosity].ValueOr(TransportReader.UsualTortuosity(medium));
        Formula seepage = (stage.OneOf(DarcyFlux) ?? this.geometry[DarcyFlux]).ValueOr(0);
        Formula layer = this.geometry[BoundaryLayer].ValueOr(0);
        List<Formula> free = species.ConvertAll(one =>
            one.Dissolved is null ? 0 : ReadDiffusion(one, declarations.In(this.geometry.Scope), tortuosity)
        );
        Water = new(
            (burial * medium.Porosity.At(medium.Span.To, 0) + seepage) * SquareMetre,
            this.geometry[Dispersivity].ValueOr(0),
            free.ConvertAll(one => one / tortuosity)
        );
        Solids = new(
            burial,
            this.geometry[Bioturbation].ValueOr(0),
            ReadDeposition(isDepositionNamed),
            free.ConvertAll(one => one.Constant == 0 ? 0 : layer / one)
        );
    }

    public LayerTransport Water { get; }

    public SedimentTransport Solids { get; }

    /// <summary>The chemistry, with a source α (c above − c) for each dissolved species.</summary>
    public ReactionSystem Irrigate(ReactionSystem chemistry, IReadOnlyList<Formula>? above)
    {
        if (!geometry[Irrigation].IsGiven)
        {
            return chemistry;
        }

        Formula rate = geometry[Irrigation].Value();
        Formula AtSurface(Species one) =>
            above?[one.Index].Replace(node => node.Payload == Symbol.X ? Formula.Of(0, Dimension.Length) : null) ?? 0;
        return chemistry with
        {
            Reactions =
            [
                .. chemistry.Reactions,
                .. species
                    .Where(one => one.Dissolved is not null)
                    .Select(one => new Process(
                        $"irrigation({one})",
                        [new(one, 1)],
                        rate * (AtSurface(one) - one.Concentration)
                    )
                    {
                        Kind = ProcessKind.Irrigation,
                    }),
            ],
        };
    }

    /// <summary>In free water: its own, or else the database's for its name or formula, or else the geometry's.</summary>
    private Formula ReadDiffusion(Species one, ModelSetting declarations, Formula tortuosity)
    {
        ModelSetting? declared = declarations.Items.FirstOrDefault(item => item.Name == one.Name);
        if (declared?[ModelKeys.Diffusion] is { IsGiven: true } own)
        {
            return own.Value();
        }

        Formula temperature = geometry[Temperature].ValueOr(RoomTemperature);
        FreeDiffusion database = new(temperature);
        if ((database.Of(one.DiffusingForm ?? one.Name) ?? database.Of(declared?[ModelKeys.Formula].Text)) is { } known)
        {
            if (temperature.At(0, 0) < FreeDiffusion.Range.From - 2 || temperature.At(0, 0) > FreeDiffusion.Range.To)
            {
                geometry[Temperature]
                    .Warn(
                        $"is outside the range of the database's diffusion coefficients, {FreeDiffusion.Range.From - 273.15:0} to {FreeDiffusion.Range.To - 273.15:0} degC."
                    );
            }

            return known;
        }

        if (geometry[PoreDiffusion].IsGiven)
        {
            return geometry[PoreDiffusion].Value() * tortuosity;
        }

        if (one.DiffusingForm is not null)
        {
            // What a total is mostly made of is not known, so an ion of middling speed stands in.
            return database.Of("HCO3-")!;
        }

        (declared ?? geometry).Refuse(
            $"{(declared is null ? $"holds {one}, which " : "")}has no \"diffusion\", and the database has none for that name.",
            $"{Spelling.Suggest(one.Name, FreeDiffusion.Species)} Give it one, or give the geometry a \"poreDiffusion\".".TrimStart()
        );
        return Formula.Invalid;
    }

    private Formula[] ReadDeposition(bool isNamed)
    {
        ModelSetting deposition = stage[ModelKeys.Deposition];
        if (isNamed && !deposition.IsGiven && !deposition.IsExcused)
        {
            stage.Refuse("names no deposition, but another stage does.", "Write \"deposition\": {} for none.");
        }

        Formula[] fluxes = [.. species.Select(_ => (Formula)0)];
        foreach (ModelSetting item in deposition.Items)
        {
            if (stage.Scope.Context.Species.RequireAny(item.Name, item) is not { } one)
            {
                continue;
            }

            Formula value = item.Value();
            Formula? flux = Amounts.Convert(item, value, one, SquareMetre.Dimension * Dimension.Time);
            foreach (var (part, moles) in stage.Scope.Context.Species.Parts(one, item))
            {
                fluxes[part.Index] += moles * (flux ?? Formula.Invalid);
            }

            if (flux is null)
            {
                item.Refuse(
                    $"must be an amount per area and time, like \"1 {one.AmountUnit}/cm2/yr\", but {item.Quoted()} is {value.Dimension.InWords()}."
                );
            }
            else if (
                flux.Constant != 0
                && burial.Constant == 0
                && geometry[Bioturbation].ValueOr(0).Constant == 0
                && one.Dissolved is null
            )
            {
                item.Refuse("would pile up at the surface.", "Give the geometry a \"burial\" or a \"bioturbation\".");
            }
        }

        return fluxes;
    }
}
