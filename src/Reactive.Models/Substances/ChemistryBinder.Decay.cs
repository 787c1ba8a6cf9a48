using Reactive.Models.Description;

namespace Reactive.Models.Substances;

/// <summary>The part that takes down first-order decay.</summary>
internal sealed partial class ChemistryBinder
{
    public override void AddDecay(FirstOrderDecay decay, Setting setting)
    {
        Species parent = decay.Parent;
        IReadOnlyDictionary<Species, double> products = decay.Products;
        bool onlyDissolved = decay.SparesSorbed;
        if (!CanDecay(parent, products.Keys, onlyDissolved, setting))
        {
            return;
        }

        // Atoms are counted in moles, or else in relative concentrations throughout.
        Dimension measure = products.Count == 0 || parent.Amount == Dimension.Volume ? parent.Amount : Dimension.Moles;
        double perParent = 1 / (Amounts.Factor(setting, parent, measure) ?? 1);
        ReactionTerm[] made =
        [
            .. products.Select(product => new ReactionTerm(
                product.Key,
                product.Value * perParent * (Amounts.Factor(setting, product.Key, measure) ?? 1)
            )),
        ];
        string name = $"decay of {parent}";
        string equation = new ChemicalEquation([
            new(parent.Name, -1),
            .. products.Select(product => new EquationTerm(product.Key.Name, product.Value)),
        ]).ToString();
        Formula constant = Formula.Of(decay.DecayConstant, Dimension.None / Dimension.Time);
        void Decay(Species from, Formula amount)
        {
            Process process = new(
                name,
                [new(from, -1), .. made],
                Adopt(constant * amount, parent.Amount * PerWaterAndTime)
            )
            {
                Equation = equation,
                ExtentUnit = parent.AmountUnit,
                DecaysIn = layers,
            };
            Name(name, new(AddProcess(process), parent.AmountUnit, IsShown: false));
        }

        Decay(parent, (onlyDissolved ? parent.Dissolved! : parent.Total).Formula);
        if (!onlyDissolved)
        {
            // A later entry may still give the parent slow sites.
            afterAll.Add(() =>
                system
                    .Pools.Keys.Where(pool => pool.Owner == parent)
                    .ToList()
                    .ForEach(pool => Decay(pool, pool.Total.Formula))
            );
        }
    }

    private bool CanDecay(Species parent, IEnumerable<Species> products, bool onlyDissolved, Setting setting)
    {
        List<Process> decays = system.Reactions.FindAll(process => process.DecaysIn?.Intersect(layers).Any() == true);
        HashSet<Species> visited = [];
        string? PathToParent(Species from)
        {
            if (from == parent || !visited.Add(from))
            {
                return from == parent ? parent.Name : null;
            }

            IEnumerable<ReactionTerm> daughters = decays
                .Where(process => process.Terms[0].Species == from)
                .SelectMany(process => process.Terms.Skip(1));
            return
                daughters.Select(term => PathToParent(term.Species)).FirstOrDefault(path => path is not null)
                    is { } rest
                ? $"{from} → {rest}"
                : null;
        }

        string? fault =
            products.Append(parent).FirstOrDefault(one => one.Derived is not null) is { } derived
                ? $"names {derived}, but only a total such as U(6) can decay or grow in."
            : onlyDissolved && parent.Dissolved is null ? $"is to act on what is dissolved, but {parent} is a solid."
            : decays.Exists(process => process.Terms[0].Species == parent) ? $"lets {parent} decay a second time."
            : products.Select(PathToParent).FirstOrDefault(path => path is not null) is { } loop
                ? $"closes a loop of decays: {parent} → {loop}."
            : null;
        if (fault is not null)
        {
            setting.Refuse(fault);
        }

        return fault is null;
    }
}
