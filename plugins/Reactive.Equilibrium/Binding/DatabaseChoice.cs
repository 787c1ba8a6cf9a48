using Reactive.Equilibrium.Thermodynamics;
using static Reactive.Equilibrium.EquilibriumKeys;

namespace Reactive.Equilibrium.Binding;

/// <summary>Finds the database that an entry names, with what the entry adds to it.</summary>
internal static class DatabaseChoice
{
    /// <summary>A table of analyses reads the same file for every row.</summary>
    private static Parsed? last;

    /// <summary>Null after reporting why there is none.</summary>
    public static ThermodynamicDatabase? Open(Setting entry)
    {
        if (!entry[Database].IsGiven)
        {
            return ThermodynamicDatabase.Bundled;
        }

        DataFile? file = entry[Database].File();
        try
        {
            if (file is null)
            {
                return null;
            }

            Parsed parsed =
                last is { } known && known.Text == file.Text
                    ? known
                    : new(file.Text, ThermodynamicDatabase.ParsePhreeqc(file.Text));
            last = parsed;
            return parsed.Database;
        }
        catch (DatabaseException fault)
        {
            file!.Refuse(Math.Max(1, fault.Line), fault.Message);
            return null;
        }
    }

    /// <summary>Null after reporting why the additions cannot be used.</summary>
    public static ThermodynamicDatabase? Extend(ThermodynamicDatabase database, Setting entry)
    {
        if (!entry[Reactions].IsGiven && !entry[Masters].IsGiven)
        {
            return database;
        }

        static double[]? Numbers(Setting list) =>
            list.IsGiven ? [.. list.Items.Select(item => item.Value().Constant ?? 0)] : null;
        static double? Optional(Setting value) => value.IsGiven ? value.Value().Constant : null;
        try
        {
            return database.With(
                entry[Masters]
                    .Items.Where(master => master[Master].Text is not null)
                    .Select(master => new MasterEntry(master.Name, master[Master].Text!)
                    {
                        Kind = MasterEntry.KindOf(master[Kind].Text),
                        Alkalinity = Optional(master[MasterAlkalinity]) ?? 0,
                        MolarMass = Optional(master[MolarMass]),
                    }),
                entry[Reactions]
                    .Items.Where(reaction => reaction[Equation].Text is not null)
                    .Select(reaction => new ReactionEntry(
                        reaction[Equation].Text!.Replace(" -> ", " = ", StringComparison.Ordinal),
                        reaction[LogK].Value().Constant ?? 0
                    )
                    {
                        Phase = reaction[PhaseName].Text,
                        DeltaH = Optional(reaction[DeltaH]) ?? 0,
                        Analytic = Numbers(reaction[Analytic]),
                        Gamma = Numbers(reaction[Gamma]),
                    })
            );
        }
        catch (DatabaseException fault)
        {
            entry[entry[Reactions].IsGiven ? Reactions : Masters]
                .Refuse($"cannot be added to the database. {fault.Message}");
            return null;
        }
    }

    /// <summary>Moles of an element, or of one of its valence states, in a mole of a species.</summary>
    public static double Share(this ThermodynamicDatabase database, string species, string total) =>
        database.FindMaster(total)!.IsValenceState
            ? database.ValenceShare(species, total)
            : database.FormulaOf(species)?.Elements.GetValueOrDefault(total) ?? 0;

    public static IEnumerable<string> ValenceStates(this ThermodynamicDatabase database, string element) =>
        database.MasterNames.Where(name =>
            database.FindMaster(name) is { IsValenceState: true } state && state.Element == element
        );

    private sealed record Parsed(string Text, ThermodynamicDatabase Database);
}
