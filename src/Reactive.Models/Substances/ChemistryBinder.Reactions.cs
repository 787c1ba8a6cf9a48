using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Substances;

/// <summary>The part that takes down reactions.</summary>
internal sealed partial class ChemistryBinder
{
    private const string Water = "H2O";
    private static readonly Dimension PerWaterAndTime = Dimension.None / Dimension.Volume / Dimension.Time;

    public override ChemicalFormula? CompositionOf(string name) =>
        Table.Find(name) switch
        {
            { } own => own.IsCompositionInferred ? null : own.Composition,
            null when name == Water => ChemicalFormula.TryParse(Water),
            null => Table.Speciation?.Find("species", name)?.Composition,
        };

    public override Formula Rate(Setting setting, ChemicalEquation equation, RateBasis? basis)
    {
        Formula rate = setting.Value();
        Species? first = equation
            .Terms.Select(term => Table.Find(term.Name))
            .FirstOrDefault(species => species is not null);
        bool isRelative = first?.Amount == Dimension.Volume;
        if (!rate.IsValid || rate.IsBareZero)
        {
            return rate.IsValid
                ? Formula.Of(0, (isRelative ? Dimension.Volume : Dimension.Moles) * PerWaterAndTime)
                : rate;
        }

        // mg/kg/d, a relative concentration per day and a bare rate constant all have the same dimension.
        bool Counts(Dimension measure) =>
            Species.Measures.Contains(measure)
            && isRelative == (measure == Dimension.Volume)
            && (measure != Dimension.Mass || rate.NamesMass);
        bool perVolume = Counts(rate.Dimension / PerWaterAndTime);
        bool perMass = !perVolume && Counts(rate.Dimension * Dimension.Mass * Dimension.Time);
        if (!perVolume && !perMass)
        {
            setting.Refuse(
                $"must be an amount per time and per volume of water or mass of solid, like {(isRelative ? "1" : $"{first?.AmountUnit.Text ?? "mol"}/L")}/d, but {setting.Quoted()} is {rate.Dimension.InWords()}.",
                rate.Dimension == Dimension.None / Dimension.Time
                    ? $"Multiply a rate constant by a concentration, like \"{setting.Text} * [{first?.Name ?? "A"}]\"."
                    : "Check the units of its constants."
            );
            return Formula.Invalid;
        }

        if (basis is { } stated && stated == RateBasis.Solid != perMass)
        {
            setting.Refuse(
                $"is per {(perMass ? "mass" : "volume")}, but \"per\" says {stated.ToString().ToLowerInvariant()}.",
                "A rate per solid is per mass, and the others are per volume."
            );
            return Formula.Invalid;
        }

        system.Readings.Add(
            new(
                $"Rate of {equation}",
                perMass ? "per mass of solid"
                    : basis == RateBasis.Bulk ? "per bulk volume"
                    : domain.IsRiver ? "per volume of water"
                    : "per volume of pore water"
            )
        );
        return perMass ? rate * Formula.SolidToWater
            : basis == RateBasis.Bulk ? rate / Symbol.Porosity.Formula
            : rate;
    }

    public override Formula AddReaction(Reaction reaction, Setting setting)
    {
        List<Species?> found =
        [
            .. reaction
                .Equation.Terms.Select(term => term.Name)
                .Distinct()
                .Where(name => !reaction.Untracked.Contains(name) && (name != Water || Table.Find(name) is not null))
                .Select(name =>
                    Table.RequireAny(
                        name,
                        setting,
                        reaction.Untracked.Count > 0
                            ? "Declare it under \"species\", or list it under \"untracked\"."
                            : null
                    )
                ),
        ];
        Dimension measure = reaction.Rate.IsBareZero ? Dimension.Moles : reaction.Rate.Dimension / PerWaterAndTime;
        if (!reaction.Rate.IsValid || found.Contains(null))
        {
            return Formula.Invalid;
        }

        List<Species> species = found!;
        if (
            reaction.Rate.Constant == 0
            && species.Count > 0
            && !species.TrueForAll(one => one.From(measure) is not null)
        )
        {
            // Zero has no unit, so it takes the one that fits.
            measure = species[0].Amount;
        }
        else if (
            reaction.IsByMass
                ? measure != Dimension.Mass
                : measure != Dimension.Moles && measure != Dimension.Volume && species.Count > 1
        )
        {
            setting.Refuse(
                reaction.IsByMass
                    ? "has coefficients by mass, so its rate must be a mass too."
                    : "has mole ratios for coefficients, but its rate is not in moles.",
                measure == Dimension.Mass ? "Add \"coefficients\": \"mass\", or divide the rate by a molar mass." : null
            );
            return Formula.Invalid;
        }

        ReactionTerm[] terms =
        [
            .. species
                .SelectMany(one =>
                    Table
                        .Parts(one, setting)
                        .Select(part =>
                            part with
                            {
                                Coefficient =
                                    part.Coefficient
                                    * reaction.Equation.Net(one.Name)
                                    * (Amounts.Factor(setting, one, measure) ?? 1),
                            }
                        )
                )
                .GroupBy(term => term.Species)
                .Where(same =>
                    Math.Abs(same.Sum(term => term.Coefficient)) > 1e-13 * same.Sum(term => Math.Abs(term.Coefficient))
                )
                .Select(same => new ReactionTerm(same.Key, same.Sum(term => term.Coefficient))),
        ];
        Unit unit = species.Find(one => one.Amount == measure)?.AmountUnit ?? Unit.Parse(measure.ToString());
        Formula rate = reaction.Rate.Constant == 0 ? 0 : reaction.Rate;
        Formula effect = AddProcess(
            new(reaction.Name, terms, Adopt(rate, measure * PerWaterAndTime))
            {
                Equation = reaction.Equation.ToString(),
                Declared = (entry.Plugin, reaction),
                ExtentUnit = unit,
            }
        );
        Name(reaction.Name, new(effect, unit, reaction.IsShown));
        return effect;
    }

    public override void ShowRate(string name, Formula rate)
    {
        if (rate.IsValid && rate.Constant is null)
        {
            Dimension measure = rate.Dimension / PerWaterAndTime;
            Name(
                name,
                new(
                    rate,
                    system.Reactions.FindLast(process => process.ExtentUnit?.Dimension == measure)?.ExtentUnit
                        ?? Unit.Parse(measure.ToString()),
                    IsShown: true
                )
            );
        }
    }

    /// <summary>Returns the rate that takes effect.</summary>
    private Formula AddProcess(Process process)
    {
        Dictionary<int, Symbol> effects = entry.Setting.Scope.Context.Effects;
        effects.TryAdd(
            system.Reactions.Count,
            new($"rate({process.Name})", process.ExtentUnit!.Dimension * PerWaterAndTime, Variation.State)
        );
        system.Reactions.Add(process with { Effect = effects[system.Reactions.Count] });
        return system.Reactions[^1].Effect!.Formula;
    }

    /// <summary>Rates of one name add up, as when a reaction has a rate law for each layer.</summary>
    private void Name(string name, NamedRate rate)
    {
        if (system.Rates.GetValueOrDefault(name) is { } earlier && earlier.Value.Dimension != rate.Value.Dimension)
        {
            entry.Setting.Refuse(
                $"has a second reaction called \"{name}\", whose rate is counted in another way.",
                "Give it a \"name\" of its own."
            );
            return;
        }

        system.Rates[name] = system.Rates.GetValueOrDefault(name) is { } same
            ? same with
            {
                Value = same.Value + rate.Value,
            }
            : rate;
    }
}
