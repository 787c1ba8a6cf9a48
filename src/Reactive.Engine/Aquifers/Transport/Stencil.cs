using System.Runtime.InteropServices;
using Reactive.Engine.Algebra;

namespace Reactive.Engine.Aquifers.Transport;

/// <summary>
/// What each way passes, for all species of one diffusion: carry × c_from + mix × (c_from − c_to). That is central
/// differencing where it makes no new extreme. Elsewhere it is upwinding, and a limited correction takes the excess back.
/// </summary>
internal sealed class Stencil(Links links, Sweep sweep, DispersionTensor dispersion, Field diffusion)
{
    /// <summary>A correction below this share of the flow is left out, which keeps a linear model linear.</summary>
    private const double Negligible = 1e-3;

    /// <summary>Cross terms steepen a difference as if it were no more than this many times what either cell has left to its bound.</summary>
    private const double Steepest = 4;

    private readonly List<Correction> upwinded = [];
    private readonly List<Correction> blunted = [];

    /// <summary>For every way.</summary>
    public double[] Carry { get; } = new double[links.Count];

    /// <summary>For the inner ways.</summary>
    public double[] Mix { get; } = new double[links.Inner];

    /// <summary>What leaves each cell for each unit of its own concentration.</summary>
    public Field Leaving { get; } = new(diffusion.Cells);

    /// <summary>For each entry of the sweep, what comes in for each unit of the other cell's concentration.</summary>
    public double[] Incoming { get; } = new double[2 * links.Inner];

    /// <summary>For each entry of the sweep, what goes to the other cell for each unit of the cell's own.</summary>
    public double[] Outgoing { get; } = new double[2 * links.Inner];

    public bool IsSharpened => upwinded.Count + blunted.Count > 0;

    /// <summary>The conductance from a cell's centre to one of its faces.</summary>
    public double Half(int cell, int axis, double flow) =>
        dispersion.Half(cell, axis, flow) + dispersion.Diffusive(cell, axis) * diffusion[cell];

    /// <summary>Sets the inner ways from the present flow, and the outer ones to what their water carries.</summary>
    [MethodImpl(Field.Hot)]
    public void Join()
    {
        upwinded.Clear();
        blunted.Clear();
        Leaving.Clear();
        for (int way = 0; way < links.Inner; way++)
        {
            double flow = Carry[way] = links.Flow[way];
            Mix[way] = Math.Max(-flow, 0) + (way < links.Faces ? JoinFace(way, flow) : dispersion.Cross[way]);
            Leaving[links.From[way]] += flow + Mix[way];
            Leaving[links.To[way]] += Mix[way];
        }

        for (int way = links.Inner; way < links.Count; way++)
        {
            // Storage gives water of the cell's own concentration.
            Leaving[links.From[way]] += Carry[way] =
                way < links.Storage ? Math.Max(0, links.Flow[way]) : links.Flow[way];
        }

        for (int entry = 0; entry < sweep.Entries; entry++)
        {
            int way = sweep.Ways[entry];
            (Incoming[entry], Outgoing[entry]) =
                way >= 0 ? (Mix[way], Carry[way] + Mix[way]) : (Carry[~way] + Mix[~way], Mix[~way]);
        }
    }

    /// <summary>Lets an outer way also exchange this much with the water outside.</summary>
    public void Open(int way, double conductance)
    {
        Carry[way] = Carry[way] + conductance;
        Leaving[links.From[way]] = Leaving[links.From[way]] + conductance;
    }

    /// <summary>Adds the corrections, which Newton's iteration settles. Advection is then of third order, under the smooth limiter 3r / (r + 2), known as H-CUI.</summary>
    [MethodImpl(Field.Hot)]
    public void Sharpen(Span<double> flux, ReadOnlySpan<double> c, (double Lowest, double Highest) range)
    {
        foreach (Correction face in CollectionsMarshal.AsSpan(upwinded))
        {
            double ahead = c[face.Down] - c[face.Up];
            double behind = c[face.Up] - c[face.Before];
            flux[face.Way] += ahead * behind > 0 ? face.Strength * 3 * ahead * (behind / (ahead + 2 * behind)) : 0;
        }

        var (lowest, highest) = range;
        foreach (double value in blunted.Count > 0 ? c : [])
        {
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }

        foreach (Correction face in CollectionsMarshal.AsSpan(blunted))
        {
            double from = c[face.Up];
            double to = c[face.Down];
            double room =
                Steepest * double.MinNative(double.MinNative(from, to) - lowest, highest - double.MaxNative(from, to));
            flux[face.Way] += face.Strength * double.MaxNative(-room, double.MinNative(to - from, room));
        }
    }

    /// <summary>Returns what the face mixes besides upwinding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double JoinFace(int face, double flow)
    {
        int from = links.From[face];
        int to = links.To[face];
        byte axis = links.Axes[face];
        double conductance =
            dispersion.Cross[face]
            + DispersionTensor.InSeries(
                dispersion.Before[face] + dispersion.Diffusive(from, axis) * diffusion[from],
                dispersion.After[face] + dispersion.Diffusive(to, axis) * diffusion[to]
            );
        double faint = Negligible * sweep.Strongest[from];
        if (conductance < -faint)
        {
            blunted.Add(new(face, -1, from, to, -conductance));
        }

        var (before, up, down) = flow > 0 ? (links.Before[face], from, to) : (links.After[face], to, from);
        double weight = Math.Min(
            0.5,
            dispersion.Length(up, axis) / (dispersion.Length(up, axis) + dispersion.Length(down, axis))
        );
        double mix = Math.Max(0, conductance) - weight * Math.Abs(flow);
        if (mix < -faint && before >= 0)
        {
            upwinded.Add(new(face, before, up, down, Math.CopySign(mix, flow)));
        }

        return Math.Max(0, mix);
    }

    /// <summary>A face that mixes more than it should, with the cells in line before and around it.</summary>
    private readonly record struct Correction(int Way, int Before, int Up, int Down, double Strength);
}
