using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.Settings;
using Reactive.Models.Substances;

namespace Reactive.Models.Stages;

/// <summary>Reads the stages in turn, each with its own parameters.</summary>
internal abstract class StageReader(ModelSetting model, Domain domain, List<ChemistryEntry> chemistry)
{
    private readonly ReactionSystem usual = ChemistryEntry.BindAll(chemistry, domain, model.Scope);
    private Unit? durationUnit;

    /// <summary>The unit of time that the user works in, if the model shows one.</summary>
    public virtual Unit? TimeUnit => durationUnit;

    protected ModelSetting Model { get; } = model;

    protected Domain Domain { get; } = domain;

    protected IReadOnlyList<ModelSetting> Settings { get; } = model[ModelKeys.Stages].Items;

    public List<Stage> ReadAll()
    {
        List<Stage> stages = [];
        foreach (ModelSetting setting in Settings)
        {
            Scope scope = new(
                Model.Scope.Context,
                Sets(setting) ? Model.Scope.Parameters.With(setting[ModelKeys.Set]) : Model.Scope.Parameters,
                new()
            );
            stages.Add(Read(setting.In(scope), stages.Count == 0 ? 0 : stages[^1].Span.To));
            if (Sets(setting) && !scope.Problems.HasErrors)
            {
                CheckSameMedium(setting.In(scope)[ModelKeys.Set]);
            }
        }

        Check(stages);
        return stages;
    }

    protected static bool IsSteady(ModelSetting stage) => stage[ModelKeys.Duration].Text == "steady";

    /// <summary>Reads one stage, and gives its scope its stretch of time.</summary>
    protected abstract Stage Read(ModelSetting setting, double start);

    /// <summary>A stage cannot add or remove water or solid.</summary>
    protected abstract void CheckSameMedium(ModelSetting set);

    /// <summary>Checks what needs the whole run.</summary>
    protected abstract void Check(List<Stage> stages);

    protected ReactionSystem ChemistryOf(ModelSetting stage)
    {
        ReactionSystem system = Sets(stage) ? ChemistryEntry.BindAll(chemistry, Domain, stage.Scope) : usual;
        if (
            !stage.Scope.Problems.HasErrors
            && (
                system.Pools.Count != usual.Pools.Count
                || !system
                    .Reactions.SelectMany(one => one.Terms)
                    .SequenceEqual(usual.Reactions.SelectMany(one => one.Terms))
            )
        )
        {
            stage[ModelKeys.Set]
                .Refuse("changes the kinds of site or a reaction's coefficients, which stay the same through a run.");
        }

        return system;
    }

    protected double ReadDuration(ModelSetting setting, Formula flow, double start)
    {
        Formula duration = setting.Value();
        if (duration.Dimension == Dimension.Time)
        {
            durationUnit ??= duration.SpeltIn;
            if (start + duration.Number * 1e-3 == start)
            {
                setting.Refuse($"is too short to be told apart from the {Figures.Time(start)} before it.");
            }

            return duration.Number;
        }

        if (duration.Dimension == Dimension.PoreVolumes)
        {
            double time =
                flow.IsValid && double.IsFinite(start + Domain.PoreVolume)
                    ? PoreVolumeClock.Duration(flow, start, duration.Number * Domain.PoreVolume)
                    : double.NaN;
            if (!double.IsInfinity(time))
            {
                return time;
            }

            setting.Refuse(
                flow.Constant == 0
                    ? "is in pore volumes, but no water flows in."
                    : "is more pore volumes than the flow ever brings.",
                "Give a time."
            );
        }
        else if (duration.IsValid)
        {
            setting.Refuse(
                $"must be a time, pore volumes or \"steady\", but {setting.Quoted()} is {duration.Dimension.InWords()}.",
                "Write it like \"12 h\" or \"4 PV\"."
            );
        }

        return double.NaN;
    }

    private static bool Sets(ModelSetting stage) => stage[ModelKeys.Set].Items.Count > 0;
}
