namespace Reactive.Equilibrium.Thermodynamics.Phreeqc;

/// <summary>The words that start a data block in PHREEQC's input.</summary>
internal static class Keywords
{
    public const string SolutionMasters = "SOLUTION_MASTER_SPECIES";
    public const string ExchangeMasters = "EXCHANGE_MASTER_SPECIES";
    public const string SurfaceMasters = "SURFACE_MASTER_SPECIES";
    public const string SolutionSpecies = "SOLUTION_SPECIES";
    public const string ExchangeSpecies = "EXCHANGE_SPECIES";
    public const string SurfaceSpecies = "SURFACE_SPECIES";
    public const string Phases = "PHASES";
    public const string Expressions = "NAMED_EXPRESSIONS";
    public const string Llnl = "LLNL_AQUEOUS_MODEL_PARAMETERS";
    public const string Pitzer = "PITZER";
    public const string Sit = "SIT";
    public const string Include = "INCLUDE$";
    public const string End = "END";

    /// <summary>These also come with _RAW, _MODIFY, _MIX or MIX_.</summary>
    private const string Reactants =
        "SOLUTION EXCHANGE SURFACE EQUILIBRIUM_PHASES EQUILIBRIUM_PHASE KINETICS SOLID_SOLUTIONS SOLID_SOLUTION GAS_PHASE "
        + "REACTION REACTION_TEMPERATURE REACTION_PRESSURE MIX";

    private const string Others =
        "ADVECTION CALCULATE_VALUES COMMENT COPY DATABASE DEBUG DELETE DUMP EQUILIBRIA EQUILIBRIUM GAS_BINARY_PARAMETERS "
        + "INCREMENTAL INCREMENTAL_REACTIONS INVERSE_MODELING ISOTOPES ISOTOPE_ALPHAS ISOTOPE_RATIOS KNOBS MEAN_GAMMAS PRINT PURE PURE_PHASES RATES "
        + "RATE_PARAMETERS_HERMANSKA RATE_PARAMETERS_PK RATE_PARAMETERS_SVD REACTION_PRESSURES RUN_CELLS SAVE SELECTED_OUT SELECTED_OUTPUT SELECT_OUT "
        + "SELECT_OUTPUT SOLUTION_S SOLUTION_SPREAD SPREAD_SOLUTION TITLE TRANSPORT USE USER_GRAPH USER_PRINT USER_PUNCH";

    private static readonly Dictionary<string, string> All = List();

    /// <summary>The keyword in its usual spelling; null if the word is none.</summary>
    public static string? Find(string word) => All.GetValueOrDefault(word);

    private static Dictionary<string, string> List()
    {
        Dictionary<string, string> all = new(StringComparer.OrdinalIgnoreCase)
        {
            ["LLNL_AQUEOUS_MODEL"] = Llnl,
            ["NAMED_ANALYTICAL_EXPRESSION"] = Expressions,
            ["NAMED_ANALYTICAL_EXPRESSIONS"] = Expressions,
            ["NAMED_LOG_K"] = Expressions,
            ["INCLUDE_FILE"] = Include,
            ["EOF"] = End,
        };
        string[] read =
        [
            SolutionMasters,
            ExchangeMasters,
            SurfaceMasters,
            SolutionSpecies,
            ExchangeSpecies,
            SurfaceSpecies,
            Phases,
            Expressions,
            Llnl,
            Pitzer,
            Sit,
            Include,
            End,
        ];
        foreach (string keyword in read.Concat(Others.Split(' ')))
        {
            all[keyword] = keyword;
        }

        foreach (string reactant in Reactants.Split(' '))
        {
            foreach (
                string keyword in (string[])
                    [reactant, reactant + "_RAW", reactant + "_MODIFY", reactant + "_MIX", "MIX_" + reactant]
            )
            {
                all[keyword] = keyword;
            }
        }

        return all;
    }
}
