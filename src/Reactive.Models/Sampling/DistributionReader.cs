using Reactive.Models.Settings;
using static Reactive.Models.Sampling.DistributionKeys;

namespace Reactive.Models.Sampling;

/// <summary>Reads the distribution of one parameter, whose value gives the dimension. A number that is wrong reads as NaN.</summary>
internal sealed class DistributionReader(ModelSetting setting, Formula nominal)
{
    /// <summary>In standard deviations; further out, the probability that a truncation leaves underflows.</summary>
    private const double FarthestTail = 30;

    /// <summary>What the other values must be like. A bare zero fits any unit, so the first value with one takes its place.</summary>
    private Formula pattern = nominal;

    public UncertainParameter? Read(string name)
    {
        if (setting[DistributionKeys.Type].Text is not { } type)
        {
            return null;
        }

        foreach (
            Key key in DistributionKeys
                .Distribution.Keys.Skip(1)
                .Except(OfType[type])
                .Where(key => setting[key].IsGiven)
        )
        {
            setting[key]
                .Refuse(
                    $"does not belong to the {type} distribution.",
                    $"Its keys are {string.Join(", ", OfType[type].Select(own => own.Name))}."
                );
        }

        Distribution distribution = type switch
        {
            "uniform" => Uniform(isLogarithmic: false),
            "loguniform" => new Distribution.Logarithmic(Uniform(isLogarithmic: true)),
            "piecewise-uniform" => Piecewise(isLogarithmic: false),
            "piecewise-loguniform" => new Distribution.Logarithmic(Piecewise(isLogarithmic: true)),
            "normal" => Normal(Value(setting[Mean]), Positive(setting[Sd], isDifference: true), isLogarithmic: false),
            "lognormal" => new Distribution.Logarithmic(
                Normal(
                    Math.Log(Positive(setting[Median])),
                    Math.Log(setting[GeometricSd].Number()),
                    isLogarithmic: true
                )
            ),
            "triangular" => Triangular(),
            "exponential" => new Distribution.Exponential(Positive(setting[Mean])),
            "beta" => ScaledBeta(),
            "gamma" => new Distribution.Gamma(setting[Shape].Number(), Positive(setting[Scale])),
            "weibull" => new Distribution.Weibull(setting[Shape].Number(), Positive(setting[Scale])),
            _ => Discrete(),
        };
        Unit unit = pattern.SpeltIn
            ?? (
                pattern.Dimension != Dimension.None
                    ? Unit.SI(pattern.Dimension)
                    : Unit.Parse(pattern.NamesMass ? "kg/kg" : "1")
            );
        IEnumerable<string> given = OfType[type]
            .Select(key => setting[key])
            .Where(part => part.IsGiven)
            .Select(part =>
                $"{part.Name} {(part.Key is ListKey ? string.Join(", ", part.Items.Select(item => item.Text)) : part.Text)}"
            );
        return new(name, unit, distribution, $"{type}: {string.Join("; ", given)}");
    }

    private Distribution.Piecewise Uniform(bool isLogarithmic)
    {
        var (min, max) = Ordered(Edge(setting[Min], isLogarithmic), Edge(setting[Max], isLogarithmic));
        return new([min, max], [1]);
    }

    private Distribution.Piecewise Piecewise(bool isLogarithmic)
    {
        IReadOnlyList<ModelSetting> items = Listed(Edges, least: 2);
        double[] edges = [.. items.Select(item => Edge(item, isLogarithmic))];
        for (int i = 1; i < edges.Length; i++)
        {
            if (edges[i] <= edges[i - 1])
            {
                items[i].Refuse("must be greater than the edge before it.");
            }
        }

        return new(edges, Probabilities(Math.Max(0, edges.Length - 1), "piece"));
    }

    private Distribution.Normal Normal(double mean, double sd, bool isLogarithmic)
    {
        // A lognormal that is cut at zero is not cut.
        bool hasMin = setting[Min].IsGiven && !(isLogarithmic && Value(setting[Min]) == 0);
        var (min, max) = Ordered(
            hasMin ? Edge(setting[Min], isLogarithmic) : double.NegativeInfinity,
            setting[Max].IsGiven ? Edge(setting[Max], isLogarithmic) : double.PositiveInfinity
        );
        if (Math.Max(min - mean, mean - max) > FarthestTail * sd)
        {
            setting[min > mean ? Min : Max]
                .Refuse($"cuts off the whole distribution: it is more than {FarthestTail} standard deviations out.");
        }

        return new(mean, sd, min, max);
    }

    private Distribution.Triangular Triangular()
    {
        var (min, max) = Ordered(Value(setting[Min]), Value(setting[Max]));
        double mode = Value(setting[Mode]);
        if (min < max && (mode < min || mode > max))
        {
            setting[Mode].Refuse("must lie from \"min\" to \"max\".");
        }

        return new(min, mode, max);
    }

    private Distribution.Beta ScaledBeta()
    {
        double min = setting[Min].IsGiven ? Value(setting[Min]) : 0;
        (min, double max) = Ordered(
            min,
            setting[Max].IsGiven || pattern.Dimension != Dimension.None || pattern.NamesMass || min >= 1
                ? Value(setting[Max])
                : 1
        );
        return new(setting[Alpha].Number(), setting[Beta].Number(), min, max);
    }

    private Distribution.Discrete Discrete()
    {
        double[] values = [.. Listed(Values, least: 1).Select(item => Value(item))];
        double[] probabilities = Probabilities(values.Length, "value");
        Array.Sort(values, probabilities);
        return new(values, probabilities);
    }

    private IReadOnlyList<ModelSetting> Listed(ListKey key, int least)
    {
        ModelSetting list = setting[key];
        if (list.Node is null)
        {
            list.RefuseAbsence();
        }
        else if (list.Items.Count < least)
        {
            list.Refuse(least == 1 ? "is empty." : $"needs at least {least} values.");
        }

        return list.Items;
    }

    private double[] Probabilities(int count, string what)
    {
        ModelSetting given = setting[Weights];
        double[] weights = given.Node is null
            ? [.. Enumerable.Repeat(1.0, count)]
            : [.. given.Items.Select(item => item.Number())];
        double sum = weights.Sum();
        if (count > 0 && (weights.Length != count || sum is 0 or double.PositiveInfinity))
        {
            given.Refuse(
                weights.Length == count
                    ? "must add up to a finite number above 0."
                    : $"needs one weight for each {what}, which is {count}, but has {weights.Length}."
            );
        }

        return weights.Length == count ? Array.ConvertAll(weights, weight => weight / sum) : new double[count];
    }

    private (double Min, double Max) Ordered(double min, double max)
    {
        if (max <= min)
        {
            setting[Max].Refuse("must be greater than \"min\".");
        }

        return (min, max);
    }

    private double Edge(ModelSetting edge, bool isLogarithmic) =>
        isLogarithmic ? Math.Log(Positive(edge)) : Value(edge);

    private double Positive(ModelSetting part, bool isDifference = false)
    {
        double value = Value(part, isDifference);
        if (value <= 0)
        {
            part.Refuse("must be above 0.");
            return double.NaN;
        }

        return value;
    }

    /// <summary>As a difference, 2 degC is 2 K.</summary>
    private double Value(ModelSetting part, bool isDifference = false)
    {
        Formula value = part.Value();
        if (value.Constant is not { } number || value.IsBareZero || !pattern.IsValid)
        {
            return value.Constant ?? double.NaN;
        }

        pattern = pattern.IsBareZero ? value : pattern;
        if (
            value.Dimension != pattern.Dimension
            || (value.Dimension == Dimension.None && pattern.NamesMass && !value.NamesMass)
        )
        {
            bool isBare = value.SpeltIn is null && value.Dimension == Dimension.None && pattern.SpeltIn is not null;
            part.Refuse(
                isBare
                    ? "needs a unit, like the parameter."
                    : $"must be {pattern.Dimension.InWords()} like the parameter, but {part.Quoted()} is {value.Dimension.InWords()}.",
                isBare ? $"Write it like \"{part.Text} {pattern.SpeltIn}\"." : null
            );
            return double.NaN;
        }

        return number - (isDifference ? value.SpeltIn?.Offset ?? 0 : 0);
    }
}
