using Reactive.Engine.Algebra;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Aquifers.Transport;

/// <summary>The flux of one species through the ways of an aquifer.</summary>
internal sealed class LinkFlux(Links links, Stencil stencil, Field inverseWater) : IFlux
{
    public Stencil Stencil => stencil;

    /// <summary>What each contact of the boundaries brings, per s, whatever the cell holds.</summary>
    public double[] Brought { get; } = new double[links.Storage - links.Inner];

    /// <summary>The concentrations that there have been at a jump of the inputs, or that have entered.</summary>
    public (double Lowest, double Highest) Range { get; private set; } =
        (double.PositiveInfinity, double.NegativeInfinity);

    public bool IsSharpened => stencil.IsSharpened;

    public void Include(double c) =>
        Range = (c < Range.Lowest ? c : Range.Lowest, c > Range.Highest ? c : Range.Highest);

    /// <summary>About the highest concentration that what now enters would build up in its cell within this time.</summary>
    public double Buildup(double duration) =>
        Brought
            .Select((rate, i) => (Rate: Math.Abs(rate), Cell: links.From[links.Inner + i]))
            .Select(one =>
                one.Rate == 0
                    ? 0
                    : one.Rate / (Math.Abs(stencil.Leaving[one.Cell]) + 1 / (inverseWater[one.Cell] * duration))
            )
            .DefaultIfEmpty()
            .Max();

    [MethodImpl(Field.Hot)]
    public void Evaluate(Field target, Field c, bool adds)
    {
        EvaluateTangent(target, c, adds);
        Span<double> contacts = target.Slice(links.Inner, Brought.Length);
        for (int i = 0; i < contacts.Length; i++)
        {
            contacts[i] -= Brought[i];
        }

        stencil.Sharpen(target.Span, c.Span, Range);
    }

    [MethodImpl(Field.Hot)]
    public void EvaluateTangent(Field target, Field c, bool adds)
    {
        int[] from = links.From;
        int[] to = links.To;
        double[] carry = stencil.Carry;
        double[] mix = stencil.Mix;
        Span<double> flux = target.Span;
        Span<double> values = c.Span;
        for (int way = 0; way < to.Length; way++)
        {
            double own = values[from[way]];
            flux[way] = (adds ? flux[way] : 0) + carry[way] * own + mix[way] * (own - values[to[way]]);
        }

        for (int way = to.Length; way < from.Length; way++)
        {
            flux[way] = (adds ? flux[way] : 0) + carry[way] * values[from[way]];
        }
    }

    [MethodImpl(Field.Hot)]
    public void Linearise(MatrixEntry coupling, double step, Field slope)
    {
        ((LinkNeighbours)(coupling.Neighbours ??= new LinkNeighbours(links, stencil, slope, inverseWater))).Step = step;
        Field local = coupling.Local;
        Field leaving = stencil.Leaving;
        for (int i = 0, end = local.Padded; i < end; i += Lanes.Count)
        {
            local.Store(i, local.Load(i) + step * inverseWater.Load(i) * leaving.Load(i) * slope.Load(i));
        }
    }
}

/// <summary>The effect of a total in the cells that a cell is linked to: −step × incoming × slope / water.</summary>
internal sealed class LinkNeighbours(Links links, Stencil stencil, Field slope, Field inverseWater) : INeighbours
{
    public Stencil Stencil => stencil;

    public Field Slope => slope;

    public double Step { get; set; }

    [MethodImpl(Field.Hot)]
    public void Subtract(Field target, Field x)
    {
        for (int way = 0; way < links.Inner; way++)
        {
            int from = links.From[way];
            int to = links.To[way];
            target[from] += Step * inverseWater[from] * stencil.Mix[way] * slope[to] * x[to];
            target[to] += Step * inverseWater[to] * (stencil.Carry[way] + stencil.Mix[way]) * slope[from] * x[from];
        }
    }
}
