namespace Reactive.Plugins.Tests;

/// <summary>A stranger's equilibrium of one total, T = c + c² in mmol/L, which can be told to misbehave.</summary>
internal sealed class ToyEquilibrium(string fault) : IPlugin
{
    public string Name => "toy";

    public string Help => "One sorbing total.";

    public IReadOnlyList<Key> Keys => [];

    public void Register(Setting entry, SpeciesRegistry species) => species.FindOrAddSpeciation(() => new Totals());

    public void Bind(Setting entry, Chemistry chemistry) =>
        chemistry.FindOrAddEquilibrium(() => new Sites(chemistry.FindSpecies("M", entry)!, fault));

    private sealed class Totals : Speciation
    {
        public override IReadOnlyList<Key> WaterKeys => [];

        public override IEnumerable<string> Names => ["M"];

        public override bool IsTotal(string name) => name == "M";

        public override void AddComponents(
            IReadOnlyList<Setting> waters,
            IReadOnlyCollection<string> mentioned,
            SpeciesRegistry species
        ) => species.FindOrAdd("M", "mmol/L", Phase.Dissolved);

        public override DerivedQuantity? Find(string qualifier, string name) => null;
    }

    private sealed class Sites(Species metal, string fault) : EquilibriumSystem
    {
        private readonly double[] shared = new double[10_000];

        public override IReadOnlyList<EquilibriumComponent> Components { get; } = [new(metal) { IsRetained = true }];

        public override IReadOnlyList<Formula> Properties => [];

        public override bool HasFronts => false;

        public override IEnumerable<string> Headings(bool inFull) => [];

        public override IReadOnlyList<Formula> ReadWater(Setting water, IReadOnlyList<Setting> totals) =>
            [totals is [var total] ? total.Value() : 0];

        public override EquilibriumSolver CreateSolver(EquilibriumCells cells, IReadOnlyList<string> quantities) =>
            new Solver(cells, fault, fault == "shares a buffer" ? shared : new double[cells.Count]);
    }

    private sealed class Solver(EquilibriumCells cells, string fault, double[] buffer) : EquilibriumSolver
    {
        private int calls;

        public override void Solve(double accuracy)
        {
            if (fault == "never solves again" && calls++ > 0)
            {
                return;
            }

            cells.Total(0)[..cells.Count].CopyTo(buffer);
            for (int i = 0; i < cells.Count; i++)
            {
                double total = buffer[i];
                double root = Math.Sqrt(1 + 4 * Math.Max(0, fault == "reads the first cell" ? buffer[0] : total));
                cells.Dissolved(0)[i] =
                    2 * total / (1 + root) * (fault == "makes matter" ? 1.01 : 1)
                    - (fault == "goes negative" ? 1e-6 : 0);
                cells.DissolvedSlope(0, 0)[i] = (fault == "has a wrong slope" ? 1.01 : 1) / root;
                cells.Total(0)[i] *= fault == "changes totals" ? 0.999 : 1;
            }
        }

        public override void FillSorbents()
        {
            for (int i = 0; i < cells.Count; i++)
            {
                double c = cells.Dissolved(0)[i];
                cells.Total(0)[i] = c + (fault == "fills otherwise" ? 2 : 1) * c * c;
            }
        }

        public override void Report(string id, Span<double> values) => values.Fill(double.NaN);
    }
}
