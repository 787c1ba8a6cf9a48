using Reactive.Formats;
using Reactive.Models.Geometry;
using Reactive.Models.Settings;
using Reactive.Models.Substances;

namespace Reactive.Models.Formulas;

/// <summary>The model's parameters. Each is read when first used, so they may stand in any order.</summary>
internal sealed class Parameters(ReadingContext context) : IVocabulary
{
    private readonly Dictionary<string, ModelSetting> definitions = [];
    private readonly Dictionary<string, Formula> values = [];
    private readonly List<string> reading = [];

    /// <summary>Says, for a message, who changed them.</summary>
    public string? Origin { get; private init; }

    public IEnumerable<string> Names => definitions.Keys;

    public void Define(IEnumerable<ModelSetting> parameters)
    {
        foreach (ModelSetting parameter in parameters)
        {
            string name = parameter.Name;
            if (name is "x" or "y" or "z" or "t" or "and" or "or" or "pH" || FormulaFunctions.Names.Contains(name))
            {
                parameter.RefuseName($"cannot hold \"{name}\", which has a meaning in formulas.");
            }
            else if (
                name.Length == 0
                || char.IsDigit(name[0])
                || !name.All(letter => char.IsLetterOrDigit(letter) || letter == '_')
            )
            {
                parameter.RefuseName(
                    $"cannot hold \"{name}\".",
                    "A name starts with a letter, and has only letters, digits and _."
                );
            }
            else
            {
                definitions[name] = parameter.IsSection ? parameter[ModelKeys.ParameterValue] : parameter;
            }
        }
    }

    /// <summary>Checks the geometry's temperature, and lets formulas use it by its name unless a parameter has that name.</summary>
    public void DefineTemperature(ModelSetting setting)
    {
        if (!definitions.ContainsKey(setting.Name))
        {
            context.UsedParameters.Add(setting.Name);
            if (setting.IsGiven)
            {
                definitions[setting.Name] = setting;
            }
        }

        context.Temperature = setting;
        setting.ValueOr(0);
    }

    /// <summary>Gives a parameter another definition for the whole run.</summary>
    public void Override(string name, ModelSetting value)
    {
        // Its dimension is checked later, since it may name a species that a plugin is yet to add.
        ModelSetting? old = definitions.GetValueOrDefault(name);
        if (old is null)
        {
            value.RefuseUnknown("parameter", name, Names);
            return;
        }

        definitions[name] = value;
        values.Clear();
        context.Deferred.Add(() =>
            Fits(old.In(new(context, this, context.IsAquifer ? Extent.Unknown : new())).Value(), value, Value(name))
        );
    }

    /// <summary>These parameters with some values changed; those that are computed from them follow.</summary>
    public Parameters With(ModelSetting changes)
    {
        Parameters changed = new(context) { Origin = $"This is with the values of {changes.Path}." };
        foreach (var (name, definition) in definitions)
        {
            changed.definitions[name] = definition;
        }

        foreach (ModelSetting change in changes.Items)
        {
            if (!definitions.ContainsKey(change.Name))
            {
                change.RefuseUnknown("parameter", change.Name, Names);
            }
            else if (
                (context.IsAquifer ? change.In(change.Scope with { Extent = Extent.Unknown }) : change).Value()
                    is var value
                && Fits(Value(change.Name), change, value)
            )
            {
                changed.values[change.Name] = value;
            }
        }

        return changed;
    }

    /// <summary>Reads the parameters that nothing has used, for their faults and to warn of them and of names that are units.</summary>
    public void CheckUnused()
    {
        bool isSure = !context.Problems.HasErrors;
        foreach (
            var (name, definition) in definitions
                .Where(parameter => !context.UsedParameters.Contains(parameter.Key))
                .ToList()
        )
        {
            if (Value(name).IsValid && isSure)
            {
                definition.Warn("is not used.");
            }
        }

        // Where the dimensions differ, taking one for the other is an error anyway.
        foreach (
            var (name, value) in values.Where(known =>
                isSure && UnitSymbols.Find(known.Key)?.Dimension == known.Value.Dimension
            )
        )
        {
            definitions[name]
                .Warn(
                    $"has the name of the unit of {value.Dimension.InWords()}, so \"2 {name}\" and \"2 1/{name}\" do not use it.",
                    "Give it another name."
                );
        }
    }

    /// <summary>The geometry's temperature with these parameters.</summary>
    public Formula Temperature =>
        context.Temperature?.In(new(context, this, new())).ValueOr(GeometryKeys.RoomTemperature)
        ?? GeometryKeys.RoomTemperature;

    public Formula? Find(string name)
    {
        if (!definitions.ContainsKey(name))
        {
            return name switch
            {
                "x" => Symbol.X.Formula,
                "y" or "z" when !context.IsAquifer => throw new WrongTextException(
                    $"Only an aquifer has the coordinate {name}.",
                    "Along a column or a river, and down a sediment, the place is x."
                ),
                "y" => Symbol.Y.Formula,
                "z" => Symbol.Z.Formula,
                "head" or "drawdown" when context.IsAquifer => throw new WrongTextException(
                    $"A formula cannot use the {name}.",
                    "It is a quantity of the results. A river or a drain is a flow that follows the head."
                ),
                "t" => Symbol.Time.Formula,
                "pi" => Math.PI,
                "temperature" when context.Temperature is not null => GeometryKeys.RoomTemperature,
                "pH" or "pe" or "ionicStrength" => context.Species.FindDerived("", name)?.Formula
                    ?? (context.Species.IsSpeciationFaulty ? Formula.Invalid : null),
                _ => null,
            };
        }

        context.UsedParameters.Add(name);
        return Value(name);
    }

    public Formula Concentration(string name) =>
        context.Species.FindAny(name)?.Concentration
        ?? (
            context.Species.IsFaulty(name)
                ? Formula.Invalid
                : throw new WrongTextException($"\"{name}\" is not a species.", context.Species.AdviceOn(name))
        );

    public Formula Derived(string function, string name)
    {
        SpeciesTable table = context.Species;
        if (table.FindDerived(function, name) is { } symbol)
        {
            return symbol.Formula;
        }

        return table switch
        {
            { IsSpeciationFaulty: true } => Formula.Invalid,
            { Speciation.Names: var known } => throw new WrongTextException(
                $"\"{name}\" is not a {(function == "si" ? "phase" : "species")} of the database.",
                Spelling.Suggest(name, known)
            ),
            _ => throw new WrongTextException("This needs the equilibrium plugin."),
        };
    }

    private Formula Value(string name)
    {
        if (values.TryGetValue(name, out Formula? known))
        {
            return known;
        }

        ModelSetting definition = definitions[name];
        if (reading.Contains(name) || reading.Count == Limits.ParameterChain)
        {
            definition.Refuse(
                reading.Contains(name)
                    ? $"depends on itself: {string.Join(" → ", reading.SkipWhile(other => other != name))} → {name}."
                    : $"ends a chain of more than {Limits.ParameterChain} parameters, which is the limit."
            );
            return values[name] = Formula.Invalid;
        }

        reading.Add(name);
        // Whoever uses it checks it over the place and time of that use.
        Formula value = definition.In(new(context, this, Extent.Unknown)).Value();
        reading.RemoveAt(reading.Count - 1);
        return values[name] = value;
    }

    private static bool Fits(Formula old, ModelSetting change, Formula value)
    {
        if (
            old is { IsValid: true, IsBareZero: false }
            && value is { IsValid: true, IsBareZero: false }
            && old.Dimension != value.Dimension
        )
        {
            change.Refuse(
                $"must be {old.Dimension.InWords()} like the parameter, but {change.Quoted()} is {value.Dimension.InWords()}."
            );
            return false;
        }

        return true;
    }
}
