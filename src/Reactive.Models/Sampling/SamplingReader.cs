using Reactive.Formats;
using Reactive.Models.Description;
using Reactive.Models.Formulas;
using Reactive.Models.Settings;
using static Reactive.Models.Sampling.SamplingKeys;

namespace Reactive.Models.Sampling;

/// <summary>Reads the parameters' distributions and the section <c>sampling</c>.</summary>
internal static class SamplingReader
{
    public static Model Read(ModelSetting root, Model model)
    {
        List<ModelSetting> uncertain =
        [
            .. root[ModelKeys.Parameters]
                .Items.Where(parameter => parameter.IsSection && parameter[DistributionKeys.Distribution].IsGiven),
        ];
        List<string> names = uncertain.ConvertAll(parameter => parameter.Name);
        List<UncertainParameter> parameters =
        [
            .. uncertain.Select(parameter => ReadParameter(parameter, root, names)).OfType<UncertainParameter>(),
        ];
        ModelSetting sampling = root[SamplingKeys.Sampling];
        if (sampling.Node is null)
        {
            return model;
        }

        if (names.Count == 0 && !root.Scope.Problems.HasErrors)
        {
            sampling.Refuse(
                "has nothing to draw, since no parameter has a distribution.",
                "Write one like \"k\": { \"value\": \"0.1 1/d\", \"distribution\": { \"type\": \"uniform\", \"min\": \"0.05 1/d\", \"max\": \"0.2 1/d\" } }."
            );
        }
        else if (names.Count > Limits.DrawnParameters)
        {
            sampling.Refuse(
                $"can draw at most {Limits.DrawnParameters} parameters, but {names.Count} have a distribution."
            );
        }

        int size = (int)Whole(sampling[Size]);
        bool hasIndices = sampling[Sensitivity].Flag == true;
        List<RankCorrelation> correlations = ReadCorrelations(sampling[Correlations], names);
        if (hasIndices && sampling[Correlations].Items.Count > 0)
        {
            sampling[Sensitivity]
                .Refuse(
                    "cannot stand beside \"correlations\", since Sobol indices need independent parameters.",
                    "Leave out one of them."
                );
        }

        if (hasIndices && sampling[SamplingKeys.Results].Items.Count == 0)
        {
            sampling[Sensitivity].Refuse("needs \"results\" to compute indices of.", SamplingKeys.Results.Help);
        }

        if (hasIndices && size * (names.Count + 2L) is > Limits.Realisations and var runs)
        {
            sampling[Size].Refuse($"makes {Limits.Exceeded(runs, "runs with \"sensitivity\"", Limits.Realisations)}");
        }

        if (correlations.Count > 0 && size > 0 && size <= names.Count)
        {
            sampling[Size]
                .Refuse($"must be greater than the number of parameters, {names.Count}, to give them correlations.");
        }

        uint seed = sampling[Seed].IsGiven ? (uint)Whole(sampling[Seed]) : 1;
        List<SampledResult> results = new SampledResultReader(model).ReadAll(sampling[SamplingKeys.Results], names);
        return model with
        {
            Sampling = new(
                sampling[Method].Text ?? "latin-hypercube",
                size,
                seed,
                hasIndices,
                parameters,
                correlations,
                results
            ),
        };
    }

    private static UncertainParameter? ReadParameter(ModelSetting parameter, ModelSetting root, List<string> uncertain)
    {
        ModelSetting value = parameter[ModelKeys.ParameterValue];
        ModelSetting distribution = parameter[DistributionKeys.Distribution];
        Formula nominal = value.Value();
        if (nominal.Varies != Variation.None)
        {
            value.Refuse(
                "must be a constant, since the parameter has a distribution.",
                "Draw a factor, and multiply by it."
            );
        }

        UncertainParameter? read = null;
        ReadingContext context = root.Scope.Context;
        if (
            distribution.Node is not null
            && UsedBy(context, () => read = new DistributionReader(distribution, nominal).Read(parameter.Name)).Count
                > 0
        )
        {
            // Parameters that have not been read yet show what they are computed from.
            Parameters unread = new(context);
            unread.Define(root[ModelKeys.Parameters].Items);
            if (
                UsedBy(context, () =>
                        new DistributionReader(distribution.In(root.Scope with { Parameters = unread }), nominal).Read(
                            parameter.Name
                        )
                    )
                    .Find(uncertain.Contains) is
                { } other
            )
            {
                distribution.Refuse(
                    $"cannot depend on \"{other}\", which is itself drawn.",
                    "Draw a ratio and multiply by it, or use \"correlations\"."
                );
            }
        }

        return read;
    }

    private static List<string> UsedBy(ReadingContext context, Action read)
    {
        string[] before = [.. context.UsedParameters];
        context.UsedParameters.Clear();
        read();
        List<string> used = [.. context.UsedParameters];
        context.UsedParameters.UnionWith(before);
        return used;
    }

    private static List<RankCorrelation> ReadCorrelations(ModelSetting list, List<string> names)
    {
        List<RankCorrelation> pairs = [];
        foreach (ModelSetting item in list.Items)
        {
            ModelSetting between = item[Between];
            double rank = item[Rank].Number();
            foreach (
                ModelSetting name in between.Items.Where(name => name.Text is not null && !names.Contains(name.Text))
            )
            {
                name.Refuse(
                    $"names \"{name.Text}\", which is not a parameter with a distribution.",
                    Spelling.SuggestOrList(name.Text!, names)
                );
            }

            if (between.Items is not [{ Text: { } first }, { Text: { } second }] || first == second)
            {
                if (between.Node is not null)
                {
                    between.Refuse("must name two different parameters.");
                }
            }
            else if (
                pairs.Exists(pair =>
                    (pair.First, pair.Second) == (first, second) || (pair.First, pair.Second) == (second, first)
                )
            )
            {
                between.Refuse($"repeats the pair of \"{first}\" and \"{second}\".");
            }
            else if (Math.Abs(rank) == 1)
            {
                item[Rank]
                    .Refuse(
                        "must lie strictly between -1 and 1.",
                        "Compute one parameter from the other with a formula."
                    );
            }
            else if (!double.IsNaN(rank))
            {
                pairs.Add(new(first, second, rank));
            }
        }

        if (pairs.Count > 0 && CorrelationMatrix.Cholesky(CorrelationMatrix.Of(names, pairs, rank => rank)) is null)
        {
            list.Refuse(
                "contradict each other: their matrix is not positive definite.",
                "Pairs that are left out count as 0. Weaken the correlations, or add the pairs that they imply."
            );
        }

        return pairs;
    }

    private static double Whole(ModelSetting setting) =>
        setting.WholeNumber() is var number && double.IsNaN(number) ? 0 : number;
}
