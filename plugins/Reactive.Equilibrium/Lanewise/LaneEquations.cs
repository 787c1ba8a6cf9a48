using Reactive.Equilibrium.Binding;
using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Lanewise;

/// <summary>
/// Mass action and the balances of a tableau for eight cells at a time. The unknowns are ln a of each component, the
/// amount of each listed phase, and last ln I. With I among them Newton's method stays quadratic.
/// </summary>
internal sealed class LaneEquations
{
    private readonly Solute[] solutes;
    private readonly ActivityModel[] models;
    private readonly LaneArray lnGammas;
    private readonly LaneArray gammaSlopes;
    private readonly int aqueous;

    /// <summary>Each species' molality m, and after those each ∂m/∂ln I.</summary>
    private readonly LaneArray amounts;
    private readonly WeightedSums ofAqueous;
    private readonly WeightedSums ofSorbed;

    public LaneEquations(ChemicalSystem system)
    {
        Tableau tableau = system.Tableau;
        Components = tableau.Components.Length;
        Size = tableau.Components.Length + system.Phases.Count + 1;
        Pattern = new bool[Size * Size];
        List<ActivityModel> distinct = [];
        solutes = Array.ConvertAll(tableau.Species, species => Describe(species, system.Pe, distinct));
        models = [.. distinct];
        aqueous = Array.FindAll(tableau.Species, species => species.Kind == ConstituentKind.Aqueous).Length;
        lnGammas = new(models.Length);
        gammaSlopes = new(models.Length);
        Matrix = new(Size * Size + Size);
        Sums = Matrix.From(Size * Size);
        amounts = new(2 * solutes.Length);
        ofAqueous = new(Terms(0, aqueous));
        ofSorbed = new(Terms(aqueous, solutes.Length));
    }

    public int Components { get; }

    public int Size { get; }

    /// <summary>The index of ln I, and of the row that sums it.</summary>
    public int Ionic => Size - 1;

    /// <summary>Of filling the sums and the matrix for one cell. An exponential counts as thirty.</summary>
    public double Operations =>
        2.0 * Size * Size
        + solutes.Sum(solute => 30 + 2 * solute.Powers.Length)
        + ofAqueous.Operations
        + ofSorbed.Operations;

    public bool[] Pattern { get; }

    public LaneArray Matrix { get; }

    /// <summary>What the species hold of each component, and their ionic strength.</summary>
    public LaneArray Sums { get; }

    /// <summary>Starts the sums and the matrix with the aqueous species. Returns their total molality.</summary>
    [MethodImpl(LaneArray.Hot)]
    public Lanes AddAqueous(LaneArray unknowns, Lanes lnWater, LaneArray molalities)
    {
        LaneArray matrix = Matrix;
        for (int i = 0, count = Size * Size + Size; i < count; i++)
        {
            matrix[i] = Lanes.Zero;
        }

        Lanes lnIonic = unknowns[Ionic];
        Lanes root = LaneMath.Exp(0.5 * lnIonic);
        Lanes ionic = root * root;
        for (int c = 0; c < models.Length; c++)
        {
            var (alpha, beta, linear, drummond, logarithmic) = models[c];
            Lanes shielded = alpha == 0 ? Lanes.Zero : Lanes.One / (Lanes.One + beta * root);
            Lanes saturating = drummond == 0 ? Lanes.Zero : Lanes.One / (Lanes.One + ionic);
            Lanes debye = -alpha * root * shielded;
            Lanes salting = drummond * ionic * saturating;
            lnGammas[c] = debye + linear * ionic - salting + logarithmic * lnIonic;
            gammaSlopes[c] =
                0.5 * debye * shielded + linear * ionic - salting * saturating + Vector.Create(logarithmic);
        }

        matrix[Size * Size - 1] = -ionic;
        Lanes all = Speciate(0, aqueous, unknowns, lnWater, molalities, molalities);
        ofAqueous.AddTo(matrix, amounts);
        return all;
    }

    /// <summary>Adds the species of exchangers and surfaces, given each component's scale.</summary>
    public void AddSorbed(LaneArray unknowns, Lanes lnWater, LaneArray molalities, LaneArray scales)
    {
        Speciate(aqueous, solutes.Length, unknowns, lnWater, molalities, scales);
        ofSorbed.AddTo(Matrix, amounts);
    }

    /// <summary>Adds weight × ∂m/∂unknowns of a species to a gradient, with the activity coefficients of the last sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddGradient(int species, Lanes weighted, LaneArray gradient)
    {
        Solute solute = solutes[species];
        foreach (Entry power in solute.Powers)
        {
            gradient[power.Index] += power.Value * weighted;
        }

        gradient[Ionic] -= weighted * gammaSlopes[solute.Model];
    }

    /// <summary>Mass action: ln m = ln K + Σ ν ln a − ln γ. Returns the sum of the molalities.</summary>
    [MethodImpl(LaneArray.Hot)]
    private Lanes Speciate(int from, int to, LaneArray unknowns, Lanes lnWater, LaneArray molalities, LaneArray scales)
    {
        LaneArray own = amounts;
        LaneArray byIonic = amounts.From(solutes.Length);
        Lanes all = Lanes.Zero;
        for (int i = from; i < to; i++)
        {
            Solute solute = solutes[i];
            Lanes ln = Vector.Create(solute.LnK) + solute.Water * lnWater - lnGammas[solute.Model];
            foreach (Entry power in solute.Powers)
            {
                ln = Vector.MultiplyAddEstimate(Vector.Create(power.Value), unknowns[power.Index], ln);
            }

            own[i] = ln;
        }

        for (int i = from; i < to; i++)
        {
            Solute solute = solutes[i];
            Lanes m = solute.Scale < 0 ? LaneMath.Exp(own[i]) : scales[solute.Scale] * LaneMath.Exp(own[i]);
            molalities[i] = m;
            own[i] = m;
            byIonic[i] = -m * gammaSlopes[solute.Model];
            all += m;
        }

        return all;
    }

    /// <summary>What each species adds to the sums that it has a share in, and to their slopes.</summary>
    private List<(int Target, Entry Source)> Terms(int from, int to)
    {
        List<(int Target, Entry Source)> terms = [];
        for (int i = from; i < to; i++)
        {
            foreach (var (row, share) in solutes[i].Shares)
            {
                terms.Add((Size * Size + row, new(i, share)));
                terms.Add((row * Size + Ionic, new(solutes.Length + i, share)));
                Pattern[row * Size + Ionic] = true;
                foreach (var (column, power) in solutes[i].Powers)
                {
                    terms.Add((row * Size + column, new(i, share * power)));
                    Pattern[row * Size + column] = true;
                }
            }
        }

        return terms;
    }

    private Solute Describe(Constituent species, double pe, List<ActivityModel> distinct)
    {
        double[] shares = new double[Size];
        species.Balance.CopyTo(shares, 0);
        shares[Ionic] = species.Kind == ConstituentKind.Aqueous ? species.Charge * species.Charge / 2 : 0;
        Entry[] powers = Entry.Of(species.Stoichiometry);
        if (!distinct.Contains(species.Activity))
        {
            distinct.Add(species.Activity);
        }

        return new(
            species.LnK - species.Electrons * pe * Math.Log(10),
            species.Water,
            distinct.IndexOf(species.Activity),
            species.Scale,
            powers,
            Entry.Of(shares)
        );
    }

    /// <summary>A species: its powers in mass action, and its shares in the sums.</summary>
    private sealed record Solute(double LnK, double Water, int Model, int Scale, Entry[] Powers, Entry[] Shares);
}
