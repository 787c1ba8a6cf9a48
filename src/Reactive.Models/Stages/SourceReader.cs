using Reactive.Models.Description;
using Reactive.Models.Settings;
using Reactive.Models.Substances;
using Reactive.Results;

namespace Reactive.Models.Stages;

/// <summary>Reads the releases inside the path.</summary>
internal static class SourceReader
{
    private static readonly ValueKey At = new("at", "m", "Its distance from the inlet.")
    {
        Required = true,
        Bounds = Bounds.Any,
    };
    private static readonly MapKey Rates = new(
        "rates",
        "What it releases over time, by species.",
        new ValueKey("rate", null, "An amount per time.") { Varies = Variation.Time }
    );
    private static readonly MapKey AtOnce = new(
        "amounts",
        "What it releases at once at its start, by species.",
        new ValueKey("amount", null, "In moles, mass or Bq.")
    );
    private static readonly ValueKey FlowRate = new(
        "flowRate",
        "m3/d",
        "The water that comes with it; by default none."
    )
    {
        Varies = Variation.Time,
    };

    /// <summary>The keys of a source besides its place.</summary>
    public static Key[] OfRelease { get; } = [Rates, AtOnce, FlowRate, Schedule.From, Schedule.Until];

    public static ListKey Sources { get; } =
        new(
            "sources",
            "Releases inside a column or a river.",
            new SectionKey("source", "A release at one place.", [At, .. OfRelease])
        );

    public static IEnumerable<string> NamesIn(ModelSetting model) =>
        model[Sources]
            .Items.SelectMany(source => source[Rates].Items.Concat(source[AtOnce].Items))
            .Select(item => item.Name);

    /// <summary>The stage with its sources, which are read with its parameters.</summary>
    public static Stage AddTo(Stage stage, ModelSetting model, Scope scope, Domain domain)
    {
        if (model[Sources].Items.Count == 0)
        {
            return stage;
        }

        if (domain.Kind is GeometryKind.Batch or GeometryKind.Sediment)
        {
            model[Sources]
                .Refuse(
                    "applies only to a column, a river or an aquifer.",
                    "Elsewhere a source is a kinetic reaction without reactants, like \"-> A\"."
                );
            return stage;
        }

        List<Source> sources =
        [
            .. model[Sources]
                .Items.Select(setting =>
                    Read(setting, Math.Clamp(setting[At].Value().Number, 0, domain.Length), stage, scope)
                ),
        ];
        return stage with
        {
            Sources = sources,
            Chemistry = stage.Chemistry with
            {
                Reactions = [.. stage.Chemistry.Reactions, .. sources.SelectMany(source => source.Processes())],
            },
        };
    }

    /// <summary>Checks what needs the whole run.</summary>
    public static void Check(ModelSetting model, Domain domain, List<Stage> stages)
    {
        foreach (ModelSetting source in model[Sources].Items)
        {
            double x = source[At].Value().Number;
            bool isOnOutlet = stages.Count > 0 && Math.Abs(x / domain.Length - 1) <= Source.SamePlace;
            if (x < 0 || x > domain.Length * (1 + 1e-12))
            {
                source[At].Refuse($"lies outside the path, which runs from 0 to {domain.Length:G6} m.");
            }

            if (
                stages.Count > 0
                && x >= 0
                && x <= Source.SamePlace * domain.Length
                && stages[0].Inlet == Inlet.Fixed
                && domain.Kind == GeometryKind.Column
            )
            {
                source[At]
                    .Refuse(
                        "lies on the fixed inlet, which would take up the whole release.",
                        "Move it into the path, or use a flux inlet."
                    );
            }
            else if (isOnOutlet && stages[0].Outlet is Outlet.Water or Outlet.Transmissive)
            {
                source[At]
                    .Refuse(
                        "lies on an outlet whose concentration or gradient is given.",
                        "Move it into the path, or use a free outlet."
                    );
            }
            else if (isOnOutlet && stages[0].Sources.Count > 0 && source[AtOnce].Items.Count > 0)
            {
                source[AtOnce]
                    .Warn(
                        "comes at once on the outlet, where it has no finite peak, so the run may refine until its work limit.",
                        "Move it into the path, or spread it over a time with \"rates\" and \"until\"."
                    );
            }

            if (domain.LacksArea)
            {
                source.Refuse("needs the cross-section.", "Give the geometry a \"diameter\" or an \"area\".");
            }

            CheckRelease(source, stages);
        }
    }

    public static void CheckRelease(ModelSetting source, List<Stage> stages)
    {
        Schedule.Check(source, stages, "releases nothing", source[AtOnce].IsGiven);
        if (
            source.IsSection
            && !source[Rates].IsGiven
            && !source[AtOnce].IsGiven
            && !source[FlowRate].IsGiven
            && !source.Scope.Problems.HasErrors
        )
        {
            source.Refuse("needs \"rates\", \"amounts\" or \"flowRate\".");
        }
    }

    public static Source Read(ModelSetting setting, double x, Stage stage, Scope scope)
    {
        Schedule schedule = new(setting, stage);
        Interval active = schedule.Active;
        setting = setting.In(scope with { Extent = new() { Time = active } });

        List<Release> releases = [];
        foreach (var (species, rate) in ReadAmounts(setting[Rates], Dimension.Time))
        {
            releases.Add(new(species, schedule.Gate(rate), 0));
        }

        foreach (var (species, amount) in ReadAmounts(setting[AtOnce], Dimension.None))
        {
            releases.Add(new(species, 0, amount.Number));
        }

        Formula flow = schedule.Gate(setting[FlowRate].ValueOr(0));
        if (flow is { IsValid: true, Constant: not 0 } && stage.Outlet == Outlet.Closed)
        {
            setting[FlowRate].Refuse("brings water, but the outlet is closed.");
        }
        else if (
            flow is { IsValid: true, Constant: not 0 }
            && active.Divide(32).Any(time => stage.Flow.At(0, time) < 0)
        )
        {
            setting[FlowRate]
                .Refuse("brings water while the flow is reversed.", "Water that joins always leaves by the outlet.");
        }

        return new(x, flow, releases, schedule.Span.From);
    }

    private static IEnumerable<(Species Species, Formula Value)> ReadAmounts(ModelSetting amounts, Dimension per)
    {
        SpeciesTable table = amounts.Scope.Context.Species;
        foreach (ModelSetting item in amounts.Items)
        {
            if (table.RequireAny(item.Name, item) is not { } one)
            {
                continue;
            }

            Formula value = item.Value();
            if (one.Dissolved is null)
            {
                item.Refuse(
                    "is a solid, which cannot be put at a point.",
                    "Give it a stretch of the path under initial.solids."
                );
            }
            else if (Amounts.Convert(item, value, one, per) is { } converted)
            {
                foreach (var (part, moles) in table.Parts(one, item))
                {
                    yield return (part, moles * converted);
                }
            }
            else
            {
                string wanted =
                    per == Dimension.Time
                        ? $"an amount per time, like \"1 {one.AmountUnit}/d\""
                        : $"an amount, like \"1 {one.AmountUnit}\"";
                item.Refuse($"must be {wanted}, but {item.Quoted()} is {value.Dimension.InWords()}.");
            }
        }
    }
}
