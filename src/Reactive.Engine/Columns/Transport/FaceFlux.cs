using Reactive.Engine.Algebra;
using Reactive.Engine.Algebra.Lines;
using Reactive.Engine.Grids;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Columns.Transport;

/// <summary>
/// The flux of one concentration through each face: carry × c_before + mix × (c_before − c_after).
/// The values outside the ends stand in the cells −1 and n of the concentration's field.
/// </summary>
internal sealed class FaceFlux(Grid grid) : IFlux
{
    /// <summary>Upwinding of less than this share of the flow is rounding at a cell Péclet number of 2.</summary>
    private const double Negligible = 1e-3;

    private readonly int cells = grid.Cells;
    private Sharpening? sharpening;
    private Field? scratch;

    public Field Carry { get; } = new(grid.Cells);

    public Field Mix { get; } = new(grid.Cells);

    /// <summary>Where the gradient goes on, the last face also passes this times the last cell's excess over the one before.</summary>
    public double LastLean { get; set; }

    /// <summary>The same for the first face, and the first cell's excess over the second.</summary>
    public double FirstLean { get; set; }

    /// <summary>What enters at the first face whatever the concentrations are.</summary>
    public double Deposition { get; set; }

    /// <summary>Null without sources.</summary>
    public List<Backflow>? Backflows { get; set; }

    public bool IsSharpened { get; private set; }

    /// <summary>Call this before the faces are joined anew.</summary>
    public void Reset()
    {
        sharpening?.Clear();
        IsSharpened = false;
    }

    /// <summary>
    /// Joins two half cells so that concentration and flux are continuous, which on an even grid is central differencing.
    /// Where that would overshoot (a cell Péclet number above 2), the upstream conductance is raised, which is upwinding.
    /// </summary>
    /// <param name="face">Its index.</param>
    /// <param name="flow">Through the face.</param>
    /// <param name="joining">Clean water that joins just after it.</param>
    /// <param name="before">The conductance from the centre before it; infinite where the value is held at the face.</param>
    /// <param name="after">The same for the centre after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(int face, double flow, double joining, double before, double after)
    {
        double upwinded = flow > 0 ? (face > 0 ? flow - before : 0) : (face < cells ? -flow - after : 0);

        // The wide cells far past the outlet are not worth making a linear system iterate.
        bool matters = face <= grid.Inside || IsSharpened || flow < 0;
        if (matters && upwinded > Negligible * Math.Abs(flow) && joining == 0 && !double.IsInfinity(before + after))
        {
            (sharpening ??= new(grid)).Set(face, Math.CopySign(upwinded, flow));
            IsSharpened = true;
        }

        before = Math.Max(before, flow);
        after = Math.Max(after, -flow);
        double all = before + after + joining;
        (Carry[face], Mix[face]) =
            double.IsInfinity(before) ? (flow, after)
            : double.IsInfinity(after) ? (flow, before - flow)
            : all == 0 ? (0, 0)
            : (flow + (before - flow) * (joining / all), (before - flow) * (after / all));
    }

    public double At(int face, Field c)
    {
        Field flux = scratch ??= new(cells);
        Evaluate(flux, c, adds: false);
        return flux[face];
    }

    public void Evaluate(Field target, Field c, bool adds)
    {
        EvaluateTangent(target, c, adds);
        target[0] += Deposition;
        for (int i = 0; i < Backflows?.Count; i++)
        {
            target[Backflows[i].Face] -= Backflows[i].Rate;
        }

        if (IsSharpened)
        {
            sharpening!.AddTo(target, c);
        }
    }

    [MethodImpl(Field.Hot)]
    public void EvaluateTangent(Field target, Field c, bool adds)
    {
        Field carry = Carry;
        Field mix = Mix;
        for (int j = 0, end = target.Padded; j < end; j += Lanes.Count)
        {
            Lanes before = c.Load(j - 1);
            Lanes flux = carry.Load(j) * before + mix.Load(j) * (before - c.Load(j));
            target.Store(j, adds ? target.Load(j) + flux : flux);
        }

        target[0] += FirstLean * (c[0] - c[1]);
        target[cells] += LastLean * (c[cells - 1] - c[cells - 2]);
    }

    [MethodImpl(Field.Hot)]
    public void Linearise(MatrixEntry coupling, double step, Field slope)
    {
        var neighbours = (LineNeighbours)(coupling.Neighbours ??= new LineNeighbours(cells));
        Field lower = neighbours.Lower;
        Field upper = neighbours.Upper;
        Field local = coupling.Local;
        Field carry = Carry;
        Field mix = Mix;
        Field inverseWater = grid.InverseWater;
        bool adds = coupling.HasNeighbourValues;
        for (int i = 0, end = local.Padded; i < end; i += Lanes.Count)
        {
            Lanes factor = step * inverseWater.Load(i);
            Lanes entering = mix.Load(i);
            Lanes leaving = mix.Load(i + 1);
            local.Store(i, local.Load(i) + factor * (carry.Load(i + 1) + leaving + entering) * slope.Load(i));
            lower.Store(
                i,
                (adds ? lower.Load(i) : Lanes.Zero) - factor * (carry.Load(i) + entering) * slope.Load(i - 1)
            );
            upper.Store(i, (adds ? upper.Load(i) : Lanes.Zero) - factor * leaving * slope.Load(i + 1));
        }

        double first = step * inverseWater[0] * FirstLean;
        double last = step * inverseWater[cells - 1] * LastLean;
        local[0] -= first * slope[0];
        upper[0] += first * slope[1];
        local[cells - 1] += last * slope[cells - 1];
        lower[cells - 1] -= last * slope[cells - 2];
        coupling.HasNeighbourValues = true;
    }
}
