namespace Reactive.Equilibrium;

/// <summary>
/// Mass action and the balances of a tableau for eight cells at a time. The unknowns are ln a of each component, the
/// amount of each listed phase, and last ln I. With I among them Newton's method stays quadratic.
/// </summary>
internal sealed class LaneEquations
{
    private readonly Solute[] solutes;
    private readonly ActivityModel[] models;
    private readonly LaneArray lnGammas, gammaSlopes;
    private readonly int aqueous;

    public LaneEquations(ChemicalSystem system)
    {
        Tableau tableau = system.Tableau;
        (Components, Size) = (tableau.Components.Length, tableau.Components.Length + system.Phases.Count + 1);
        Pattern = new bool[Size * Size];
        List<ActivityModel> distinct = [];
        solutes = Array.ConvertAll(tableau.Species, species => Describe(species, system.Pe, distinct));
        (models, aqueous) = ([.. distinct], Array.FindAll(tableau.Species, species => species.Kind == ConstituentKind.Aqueous).Length);
        (lnGammas, gammaSlopes) = (new(models.Length), new(models.Length));
        (Matrix, Sums) = (new(Size * Size), new(Size));
    }

    public int Components { get; }

    public int Size { get; }

    /// <summary>The index of ln I, and of the row that sums it.</summary>
    public int Ionic => Size - 1;

    /// <summary>Of filling the sums and the matrix for one cell. An exponential counts as thirty.</summary>
    public double Operations => 2.0 * Size * Size + solutes.Sum(solute => 30 + 2 * (solute.Powers.Length + 2 * solute.Shares.Length + solute.Entries.Length));

    public bool[] Pattern { get; }

    public LaneArray Matrix { get; }

    /// <summary>What the species hold of each component, and their ionic strength.</summary>
    public LaneArray Sums { get; }

    /// <summary>Starts the sums and the matrix with the aqueous species. Returns their total molality.</summary>
    [MethodImpl(LaneArray.Hot)]
    public Lanes AddAqueous(LaneArray unknowns, Lanes lnWater, LaneArray molalities)
    {
        LaneArray matrix = Matrix, sums = Sums;
        for (int i = 0; i < Size * Size; i++)
        {
            matrix[i] = Lanes.Zero;
        }

        for (int i = 0; i < Size; i++)
        {
            sums[i] = Lanes.Zero;
        }

        Lanes lnIonic = unknowns[Ionic], root = LaneMath.Exp(0.5 * lnIonic), ionic = root * root;
        for (int c = 0; c < models.Length; c++)
        {
            var (alpha, beta, linear, drummond, logarithmic) = models[c];
            Lanes shielded = alpha == 0 ? Lanes.Zero : Lanes.One / (Lanes.One + beta * root), saturating = drummond == 0 ? Lanes.Zero : Lanes.One / (Lanes.One + ionic);
            Lanes debye = -alpha * root * shielded, salting = drummond * ionic * saturating;
            lnGammas[c] = debye + linear * ionic - salting + logarithmic * lnIonic;
            gammaSlopes[c] = 0.5 * debye * shielded + linear * ionic - salting * saturating + Vector.Create(logarithmic);
        }

        matrix[Size * Size - 1] = -ionic;
        return Add(0, aqueous, unknowns, lnWater, molalities, molalities);
    }

    /// <summary>Adds the species of exchangers and surfaces, given each component's scale.</summary>
    public void AddSorbed(LaneArray unknowns, Lanes lnWater, LaneArray molalities, LaneArray scales) => Add(aqueous, solutes.Length, unknowns, lnWater, molalities, scales);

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

    [MethodImpl(LaneArray.Hot)]
    private Lanes Add(int from, int to, LaneArray unknowns, Lanes lnWater, LaneArray molalities, LaneArray scales)
    {
        LaneArray matrix = Matrix, sums = Sums;
        Lanes all = Lanes.Zero;
        for (int i = from; i < to; i++)
        {
            Solute solute = solutes[i];
            Lanes ln = Vector.Create(solute.LnK) + solute.Water * lnWater - lnGammas[solute.Model];
            foreach (Entry power in solute.Powers)
            {
                ln = Vector.MultiplyAddEstimate(Vector.Create(power.Value), unknowns[power.Index], ln);
            }

            molalities[i] = solute.Scale < 0 ? LaneMath.Exp(ln) : scales[solute.Scale] * LaneMath.Exp(ln);
        }

        for (int i = from; i < to; i++)
        {
            Solute solute = solutes[i];
            Lanes m = molalities[i], byIonic = -m * gammaSlopes[solute.Model];
            all += m;
            foreach (Entry share in solute.Shares)
            {
                Lanes weight = Vector.Create(share.Value);
                sums[share.Index] = Vector.MultiplyAddEstimate(weight, m, sums[share.Index]);
                ref Lanes last = ref matrix[share.Index * Size + Size - 1];
                last = Vector.MultiplyAddEstimate(weight, byIonic, last);
            }

            foreach (Entry entry in solute.Entries)
            {
                matrix[entry.Index] = Vector.MultiplyAddEstimate(Vector.Create(entry.Value), m, matrix[entry.Index]);
            }
        }

        return all;
    }

    private Solute Describe(Constituent species, double pe, List<ActivityModel> distinct)
    {
        double[] shares = new double[Size];
        species.Balance.CopyTo(shares, 0);
        shares[Ionic] = species.Kind == ConstituentKind.Aqueous ? species.Charge * species.Charge / 2 : 0;
        Entry[] powers = Entry.Of(species.Stoichiometry);
        List<Entry> entries = [];
        foreach (Entry share in Entry.Of(shares))
        {
            Pattern[share.Index * Size + Ionic] = true;
            foreach (Entry power in powers)
            {
                entries.Add(new(share.Index * Size + power.Index, share.Value * power.Value));
                Pattern[entries[^1].Index] = true;
            }
        }

        if (!distinct.Contains(species.Activity))
        {
            distinct.Add(species.Activity);
        }

        return new(species.LnK - species.Electrons * pe * Math.Log(10), species.Water, distinct.IndexOf(species.Activity), species.Scale, powers, Entry.Of(shares), [.. entries]);
    }

    /// <summary>A species: its powers in mass action, its shares in the sums, and what it adds to the matrix for each mole.</summary>
    private sealed record Solute(double LnK, double Water, int Model, int Scale, Entry[] Powers, Entry[] Shares, Entry[] Entries);
}
