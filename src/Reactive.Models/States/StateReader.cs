using System.Globalization;
using Reactive.Formats;
using Reactive.Formats.Text;
using Reactive.Models.Aquifers;
using Reactive.Models.Description;
using Reactive.Models.Settings;
using Reactive.Models.Substances;

namespace Reactive.Models.States;

/// <summary>Reads <c>state.json</c> onto the variables of another model, losing none of what it holds.</summary>
internal static class StateReader
{
    public const double SameMedium = 1e-6;

    public static SavedState? Read(ModelSetting path, Domain domain)
    {
        ReadingContext context = path.Scope.Context;
        StateFile? file = context.Files.Open(path, Limits.StateMegabytes) is { } opened ? StateFile.Of(opened) : null;
        if (file is { Outline: null })
        {
            path.Refuse(
                $"names \"{path.Text}\", which is damaged{(file.FaultyLine is { } line ? $" on line {line}" : "")}."
            );
        }

        if (
            file?.Outline is not { } source
            || JsonTree.Parse(source, context.Problems) is not { } tree
            || !ModelReader.IsKnownFormat(tree, context.Problems)
        )
        {
            return null;
        }

        string? geometry = tree[StateKeys.Geometry.Name]?.Text;
        if (geometry is null || tree[StateKeys.Amounts.Name] is null)
        {
            path.Refuse(
                $"names \"{path.Text}\", which is not a saved state.",
                "Name the state.json of an earlier run."
            );
            return null;
        }

        if (geometry != StateKeys.NameOf(domain))
        {
            static string One(string kind) => $"{(kind == AquiferKeys.Aquifer.Name ? "an" : "a")} {kind}";
            path.Refuse($"is that of {One(geometry)}, but this is {One(StateKeys.NameOf(domain))}.");
            return null;
        }

        ModelSetting state = new ModelSetting(tree, StateKeys.State, "state", null, path.Scope).As(
            context.IsAquifer ? AquiferState.Keys : StateKeys.State
        );
        SavedState? saved = domain switch
        {
            { Aquifer: { } aquifer } => AquiferState.Read(path, state, file, aquifer),

            // The fault of its grid has been reported.
            { Kind: Results.GeometryKind.Aquifer } => null,
            _ => ReadPath(path, state, file, domain),
        };
        if (saved is null)
        {
            return null;
        }

        // A state of flow alone says nothing about the pores.
        if (state[StateKeys.Amounts].Items.Count > 0)
        {
            CheckMedium(path, state, domain);
        }

        double[] shells = Numbers(state[StateKeys.Shells], file);
        if (shells.Length > 0 != domain.Stagnant is not null)
        {
            path.Refuse($"has {(shells.Length > 0 ? "" : "no ")}stagnant water, unlike this geometry.");
        }
        else if (
            shells.Length > 0
            && (shells is not [0, .., 1] || shells.Skip(1).Where((edge, i) => edge <= shells[i]).Any())
        )
        {
            state[StateKeys.Shells].Refuse("must ascend from 0 to 1.");
        }

        int cells = domain.Aquifer?.Grid.Count ?? Math.Max(0, saved.Faces.Length - 1);
        if (
            !ModelSize.Holds(
                path,
                (double)cells * context.Species.Variables.Count * Math.Max(1, shells.Length),
                "values in its cells",
                Limits.StateValues
            )
        )
        {
            return null;
        }

        IReadOnlyList<ModelSetting> amounts = state[StateKeys.Amounts].Items;
        double[][] Gather(Func<ModelSetting, double[]> valuesOf)
        {
            double[][] totals =
            [
                .. Enumerable
                    .Range(0, context.Species.Variables.Count * Math.Max(1, shells.Length))
                    .Select(_ => new double[cells]),
            ];
            foreach (ModelSetting amount in amounts)
            {
                AddAmount(path, amount, valuesOf(amount), totals);
            }

            return totals;
        }

        return saved with
        {
            Totals = Gather(amount =>
                context.IsAquifer
                    ? AquiferState.Unpack(amount[AquiferState.Values], file)
                    : Numbers(
                        amount[StateKeys.Values],
                        file,
                        isSigned: context.Species.Find(amount[StateKeys.Species].Text ?? "")?.IsSigned ?? true
                    )
            ),
            Unsaturated = saved.Unsaturated is { } above
                ? above with
                {
                    Left = Gather(amount => AquiferState.Unpack(amount[AquiferState.Left], file)),
                    Untouched = Gather(amount => AquiferState.Unpack(amount[AquiferState.Untouched], file)),
                }
                : null,
            Shells = shells,
        };
    }

    /// <summary>The names in a state, before the species are known. Faults wait until it is read.</summary>
    public static IEnumerable<string> SpeciesIn(ModelSetting path) =>
        path.Text is not null
        && path.Scope.Context.Files.Open(path.Text, out _, out _, Limits.StateMegabytes) is { } file
        && StateFile.Of(file).Outline is { } source
            ? JsonTree
                .Parse(source, new())
                ?[StateKeys.Amounts.Name]?.Children.Select(amount => amount[StateKeys.Species.Name]?.Text)
                .OfType<string>()
                ?? []
            : [];

    private static SavedState? ReadPath(ModelSetting path, ModelSetting state, StateFile file, Domain domain)
    {
        double[] faces = Numbers(state[StateKeys.Faces], file);
        double length = state[StateKeys.Length].Number();
        if (Math.Abs(length / domain.Length - 1) > SameMedium)
        {
            path.Refuse($"is {Figures.Length(length)} long, but this geometry is {Figures.Length(domain.Length)}.");
            return null;
        }

        if (
            faces.Length < 2
            || faces[0] != 0
            || faces[^1] < length * (1 - SameMedium)
            || faces.Skip(1).Where((face, i) => face <= faces[i]).Any()
        )
        {
            state[StateKeys.Faces].Refuse("must ascend from 0 to the length.");
        }

        return new(faces, [], state[StateKeys.Reversed].Flag ?? false);
    }

    private static void CheckMedium(ModelSetting path, ModelSetting state, Domain domain)
    {
        double water = state[StateKeys.WaterContent].Number();
        if (Math.Abs(water / StateKeys.WaterContentOf(domain) - 1) > SameMedium)
        {
            path.Refuse(
                $"has a mean porosity of {Figures.Of(water)}, but this geometry has {Figures.Of(StateKeys.WaterContentOf(domain))}."
            );
        }
        else if (
            state[StateKeys.SolidContent].ValueOr(0).Number is > 0 and var solid
            && StateKeys.SolidContentOf(domain) is > 0 and var here
            && Math.Abs(solid / here - 1) > SameMedium
        )
        {
            path.Refuse(
                $"has a mean bulk density of {Figures.Of(solid)} kg/m3, but this geometry has {Figures.Of(here)}."
            );
        }
    }

    private static void AddAmount(ModelSetting path, ModelSetting amount, double[] values, double[][] totals)
    {
        SpeciesTable table = path.Scope.Context.Species;
        if (amount[StateKeys.Species].Text is not { } name || amount[StateKeys.Unit].AsUnit() is not { } unit)
        {
            return;
        }

        if (table.Find(name) is not { } species)
        {
            if (Array.Exists(values, value => value > 0) && !table.IsFaulty(name))
            {
                path.Refuse($"holds {name}, which this model does not have.", table.AdviceOn(name));
            }

            return;
        }

        Species variable = species;
        if (amount[StateKeys.Pool].IsGiven && amount[StateKeys.Pool].Number() is >= 1 and var ordinal)
        {
            variable = table.Variables.Where(pool => pool.Owner == species).ElementAtOrDefault((int)ordinal - 1)
                ?? species;
            if (variable == species)
            {
                path.Warn(
                    $"holds {name} on slow site {ordinal}, which this model does not have. That amount joins the rest of {name}."
                );
            }
        }

        double factor = Amounts.InWater(path, Formula.Of(1, unit), species).Number;
        int index = variable.Index + table.Variables.Count * (int)(amount[StateKeys.Shell].ValueOr(0).Constant ?? 0);
        if (index >= totals.Length || values.Length != totals[index].Length)
        {
            amount.Refuse(
                index >= totals.Length
                    ? "lies in a shell that the state does not have."
                    : $"has {values.Length} numbers for {totals[index].Length} cells."
            );
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            totals[index][i] += factor * values[i];
        }
    }

    /// <summary>Plain numbers are taken directly, since there may be a million of them.</summary>
    private static double[] Numbers(ModelSetting list, StateFile file, bool isSigned = false)
    {
        double[] numbers = file.Lifted(list)
            ??
            [
                .. list.Items.Select(item =>
                    double.TryParse(item.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                    && double.IsFinite(number)
                        ? number
                        : item.Number()
                ),
            ];
        if (!isSigned && Array.FindIndex(numbers, number => number < 0) is >= 0 and var at)
        {
            list.Refuse($"cannot be negative, but its number {at + 1} is {Figures.Of(numbers[at])}.");
        }

        return numbers;
    }
}
