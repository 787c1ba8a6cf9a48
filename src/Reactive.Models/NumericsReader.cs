using Reactive.Formats;
using Reactive.Models.Description;
using Reactive.Models.Settings;
using Reactive.Results;

namespace Reactive.Models;

internal static class NumericsReader
{
    private const double UsualTolerance = 1e-3;

    public static Numerics Read(ModelSetting numerics, Domain domain, double duration)
    {
        ModelSetting cells = numerics[ModelKeys.Cells];
        ModelSetting step = numerics[ModelKeys.TimeStep];
        ModelSetting advection = numerics[ModelKeys.Advection];
        int? count = cells.IsGiven ? (int)cells.WholeNumber() : null;
        Numerics read = new(
            numerics[ModelKeys.Tolerance].IsGiven ? numerics[ModelKeys.Tolerance].Number() : UsualTolerance,
            domain.Kind == GeometryKind.Batch ? null : count,
            step.IsGiven ? step.Number() : null,
            advection.Text switch
            {
                "upwind" => Advection.Upwind,
                "lax-wendroff" => Advection.LaxWendroff,
                "quickest" => Advection.Quickest,
                "cip" => Advection.Cip,
                _ => null,
            },
            numerics[ModelKeys.Splitting].Text switch
            {
                "none" => Splitting.None,
                "lie" => Splitting.Lie,
                "strang" => Splitting.Strang,
                _ => null,
            }
        )
        {
            WorkLimit = numerics[ModelKeys.WorkLimit].IsGiven
                ? numerics[ModelKeys.WorkLimit].Number()
                : Numerics.UsualWorkLimit,
            Coupling = ReadCoupling(numerics[ModelKeys.Coupling], domain),
        };

        if (duration / read.TimeStep is > Limits.FixedSteps and var steps)
        {
            step.Refuse($"would take {Limits.Exceeded(steps, "steps", Limits.FixedSteps)}");
        }

        if (domain.Kind == GeometryKind.Sediment && (read.Advection is not null || read.Splitting > Splitting.None))
        {
            (advection.IsGiven ? advection : numerics[ModelKeys.Splitting]).Refuse(
                "does not apply to a sediment, which is never split."
            );
        }
        else if (read is { Advection: not null, Splitting: Splitting.None })
        {
            advection.Refuse("is an explicit scheme, which needs \"splitting\" to be \"lie\" or \"strang\".");
        }

        return read;
    }

    private static CouplingMethod? ReadCoupling(ModelSetting coupling, Domain domain)
    {
        CouplingMethod? method = coupling.Text switch
        {
            "coupled" => CouplingMethod.Coupled,
            "sequential" => CouplingMethod.Sequential,
            "strang" => CouplingMethod.Strang,
            "iterated" => CouplingMethod.Iterated,
            _ => null,
        };

        if (domain.Kind == GeometryKind.Batch && method is not (null or CouplingMethod.Coupled))
        {
            coupling.Refuse("does not apply to a batch, which has no transport to split off.");
        }

        return method;
    }
}
