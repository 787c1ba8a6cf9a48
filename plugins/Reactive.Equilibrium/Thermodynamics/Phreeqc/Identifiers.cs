using static Reactive.Equilibrium.Thermodynamics.PhreeqcConstants;

namespace Reactive.Equilibrium.Thermodynamics.Phreeqc;

/// <summary>The identifiers that follow a reaction or a named expression. Their order decides what an abbreviation means, so it is PHREEQC's.</summary>
internal static class Identifiers
{
    private const string Constants = "log_k logk delta_h deltah analytical_expression a_e ae ";
    private const string Additions = "add_logk add_log_k add_constant ";

    public static string[] Aqueous { get; } =
        (
            "no_check check gamma mb mass_balance "
            + Constants
            + "mole_balance llnl_gamma co2_llnl_gamma activity_water "
            + Additions
            + "dw erm_ddl millero vm viscosity"
        ).Split(' ');

    public static string[] Exchange { get; } =
        (
            "no_check check mb mass_balance "
            + Constants
            + "mole_balance gamma davies offset llnl_gamma "
            + Additions
            + "vm"
        ).Split(' ');

    public static string[] Surface { get; } =
        (
            "no_check check mb mass_balance " + Constants + "mole_balance offset " + Additions + "cd_music music vm"
        ).Split(' ');

    public static string[] Phase { get; } = ("no_check check " + Constants + Additions + "t_c p_c omega vm").Split(' ');

    public static string[] Expression { get; } = (Constants + "ln_alpha1000 " + Additions + "vm").Split(' ');

    public static void Apply(
        string identifier,
        InputLine line,
        Definition definition,
        DatabaseDraft draft,
        bool isExchange
    )
    {
        switch (identifier)
        {
            case "no_check" or "check":
                definition.IsChecked = identifier == "check";
                break;
            case "mb" or "mass_balance" or "mole_balance":
                definition.MoleBalance = draft
                    .Equations.Formula(line.Words() is [_, string formula, ..] ? formula : "", line.Number)
                    .Elements;
                break;
            case "gamma":
                double[] values = line.Numbers(isExchange ? 3 : 2);
                definition.Rule = ActivityRule.DebyeHuckel;
                definition.IonSize = values[0];
                definition.Linear = values.Length > 1 ? values[1] : null;
                if (values is [_, _, not 0])
                {
                    draft.Skip(definition.Unsupported = "a third value of -gamma (active fraction of an exchanger)");
                }

                break;
            case "davies":
                definition.Rule = ActivityRule.Davies;
                break;
            case "llnl_gamma":
                definition.Rule = ActivityRule.BDot;
                definition.IonSize = line.Numbers(1)[0];
                break;
            case "co2_llnl_gamma":
                definition.Rule = ActivityRule.Drummond;
                break;
            case "activity_water":
                draft.Skip(definition.Unsupported = "-activity_water (isotopic forms of water)");
                break;
            case "cd_music" or "music":
                draft.Skip(definition.Unsupported = "-cd_music (the CD-MUSIC model)");
                break;
            default:
                Apply(identifier, line, definition.Constant, draft);
                break;
        }
    }

    public static void Apply(string identifier, InputLine line, EquilibriumConstant constant, DatabaseDraft draft)
    {
        switch (identifier)
        {
            case "log_k" or "logk":
                constant.LogK = line.Numbers(1)[0];
                break;
            case "offset":
                constant.LogK += line.Numbers(1)[0];
                break;
            case "delta_h" or "deltah":
                constant.DeltaH = Enthalpy(line);
                break;
            case "analytical_expression" or "a_e" or "ae" or "ln_alpha1000":
                constant.Analytic = line.Numbers(EquilibriumConstant.AnalyticTerms);
                for (int i = 0; identifier == "ln_alpha1000" && i < constant.Analytic.Length; i++)
                {
                    constant.Analytic[i] /= 1000 * Ln10;
                }

                break;
            case "add_logk" or "add_log_k":
                string[] words = line.Words();
                constant.Added.Add(
                    new(
                        words.Length > 1 ? words[1] : throw line.Error("-add_logk needs the name of an expression."),
                        words.Length > 2 ? line.NumberAt(words, 2) : 1
                    )
                );
                break;
            case "add_constant":
                constant.Constant += line.Numbers(1)[0];
                break;
            default:
                draft.Skip(
                    identifier switch
                    {
                        "vm" or "millero" => "-Vm (molar volumes)",
                        "dw" => "-dw (diffusion coefficients)",
                        "erm_ddl" => "-erm_ddl (enrichment in the diffuse layer)",
                        "t_c" or "p_c" or "omega" => "-T_c, -P_c and -Omega (fugacity coefficients)",
                        _ => "-" + identifier,
                    }
                );
                break;
        }
    }

    /// <summary>In J/mol. Without a unit it is given in kJ/mol.</summary>
    private static double Enthalpy(InputLine line)
    {
        string[] words = line.Words();
        string unit = words.Length > 2 && char.IsLetter(words[2][0]) ? words[2].ToLowerInvariant() : "kj";
        double value = line.NumberAt(words, 1) * (unit[0] == 'k' ? 1000 : 1);
        if (unit.Contains("cal", StringComparison.Ordinal) || unit.StartsWith("kc", StringComparison.Ordinal))
        {
            return value * Calorie;
        }

        return unit.Contains('j', StringComparison.Ordinal)
            ? value
            : throw line.Error($"\"{words[2]}\" is no unit of enthalpy: use kJ, kcal, J or cal.");
    }
}
