using System.Text.Json;
using Reactive.Models.Cotam.Files;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>A column of the table of coefficients that has a rate somewhere.</summary>
/// <param name="Number">Of the column, from 1.</param>
/// <param name="Name">Its name in the database; null if its coefficients are the user's own.</param>
/// <param name="Equation">What a negative u runs. Its own has only solutes, and the electrons that balance their charge.</param>
internal sealed record RunningHalf(int Number, string? Name, ChemicalEquation Equation);

/// <summary>Finds which half-reactions a table of coefficients stands for.</summary>
internal static class HalfReactions
{
    public const string Electron = "e-";

    /// <summary>CoTAM's first solutes, once there are half-reactions.</summary>
    public static readonly string[] Solutes =
    [
        "O2",
        "NO2-",
        "NH4+",
        "Mn+2",
        "Fe+2",
        "SO4-2",
        "HS-",
        "CH4",
        "NO3-",
        "HCO3-",
        "H+",
    ];

    private static readonly string[] Usual =
    [
        "O2/H2O",
        "NO3-/NO2-",
        "NO3-/N2",
        "NO3-/NH4+",
        "NO2-/N2",
        "NO2-/NH4+",
        "MnO2/Mn+2",
        "FeOOH/Fe+2",
        "SO4-2/HS-",
        "HCO3-/CH4",
    ];

    public static List<RunningHalf> Of(UmsFile ums, Draft draft)
    {
        using JsonDocument database = Databases.Open("half-reactions.json");
        ChemicalEquation[] usual =
        [
            .. Usual.Select(name =>
                ChemicalEquation.Parse(
                    database
                        .RootElement.GetProperty("halfReactions")
                        .GetProperty(name)
                        .GetProperty("equation")
                        .GetString()!
                )
            ),
        ];
        bool IsUsual(int column, int sign) =>
            column < usual.Length
            && ums.Coefficients[column]
                .Index()
                .All(entry =>
                    sign * entry.Item == (entry.Index < Solutes.Length ? usual[column].Net(Solutes[entry.Index]) : 0)
                );

        // A solute changes by coefficient × u, so reactants are positive. The usual columns show if a table has it the other way round.
        int sign =
            Enumerable
                .Range(0, usual.Length)
                .Sum(column => (IsUsual(column, 1) ? 1 : 0) - (IsUsual(column, -1) ? 1 : 0)) > 0
                ? 1
                : -1;
        List<RunningHalf> halves = [];
        foreach (
            int column in Enumerable
                .Range(0, ums.Cells[0].Rates.Length)
                .Where(column => ums.Cells.Any(cell => cell.Rates[column] != 0))
        )
        {
            if (Array.TrueForAll(ums.Coefficients[column], coefficient => coefficient == 0))
            {
                draft.Doubt(
                    Topic.Omitted,
                    $"Half-reaction {column + 1}: it has a rate in {ums.Name}, but no coefficient."
                );
            }
            else
            {
                halves.Add(
                    IsUsual(column, sign)
                        ? new(column + 1, Usual[column], usual[column])
                        : Own(column + 1, [.. ums.Coefficients[column].Select(value => sign * value)], draft)
                );
            }
        }

        return halves;
    }

    private static RunningHalf Own(int number, double[] made, Draft draft)
    {
        string NameOf(int index) =>
            index < Solutes.Length
                ? Solutes[index]
                : draft.Names.GetValueOrDefault(index + 1)
                    ?? draft.Dat.Solutes.ElementAtOrDefault(index)?.Name
                    ?? $"solute{index + 1}";
        EquationTerm[] terms =
        [
            .. made.Select((coefficient, index) => new EquationTerm(NameOf(index), coefficient))
                .Where(term => term.Coefficient != 0),
        ];
        double electrons = terms.Sum(term => term.Coefficient * (ChemicalFormula.TryParse(term.Name)?.Charge ?? 0));
        ChemicalEquation equation = new(Math.Abs(electrons) < 1e-9 ? terms : [.. terms, new(Electron, electrons)]);
        draft.Doubt(
            Topic.Reactions,
            $"Half-reaction {number} has coefficients of its own, read as {equation}. The electrons follow from the charges in the solutes' names."
        );
        return new(number, null, equation);
    }
}
