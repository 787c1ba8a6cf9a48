using Reactive.Formats.Text;
using Reactive.Models.Cotam.Files;
using static Reactive.Models.Cotam.Conversion.ModelText;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>The measurements of an <c>.EXP</c> as tables and <c>observations</c>.</summary>
internal static class Observations
{
    /// <summary>The probe whose concentration is CoTAM's curve.</summary>
    public const string Probe = "end";

    /// <summary>Null if there are none.</summary>
    public static string? Of(ExpFile exp, string? measured, Draft draft)
    {
        bool IsMeant(Solute solute) =>
            measured is null || solute.Name == measured || draft.Names[solute.Number] == measured;
        Solute solute = draft.Dat.Active.FirstOrDefault(IsMeant)
            ?? throw new ImportException(
                null,
                $"--measured names \"{measured}\", which is no active solute.",
                Spelling.SuggestOrList(measured!, [.. draft.Names.Values])
            );
        string name = draft.Names[solute.Number];

        string? Observe(MeasuredPoints data, string kind, string axis, double end, string? probe)
        {
            // CoTAM draws both the points and the solute divided by their own factors.
            double scale =
                data.NormalisingFactor > 0 && solute.NormalisingFactor > 0
                    ? solute.NormalisingFactor / data.NormalisingFactor
                    : 1;
            if (data.Skipped > 0)
            {
                draft.Assume(
                    Topic.Omitted,
                    $"{data.Skipped} of the {kind}'s points in {exp.Name}: marked as missing, or beyond its count."
                );
            }

            if (!data.Points.Exists(point => point.At >= 0 && point.At <= end))
            {
                if (data.Points.Count > 0)
                {
                    draft.Doubt(Topic.Omitted, $"The {kind} of {exp.Name}: all its points lie outside the run.");
                }

                return null;
            }

            if (scale != 1)
            {
                draft.Doubt(
                    Topic.Measurements,
                    $"The {kind}'s values are multiplied by {Figures.Of(scale)}: the normalising factor of {name}, {Figures.Of(solute.NormalisingFactor)}, "
                        + $"over their own, {Figures.Of(data.NormalisingFactor)}. Each is taken to divide what CoTAM drew."
                );
            }

            string file = draft.FileName($"measured-{kind}.csv");
            string unit = $" [{draft.Units.Concentration}]";
            draft.AddTable(
                file,
                [axis, $"measured{unit}"],
                data.Points.OrderBy(point => point.At).Select(point => (double[])[point.At, point.Value * scale])
            );
            return Members(
                Pair("file", Quote(file)),
                Pair("at", probe is null ? null : Quote(probe)),
                Pair("columns", Members(Pair("measured", Quote(name + unit))))
            );
        }

        string?[] both =
        [
            Observe(exp.Curve, "curve", $"time [{draft.Units.Time}]", draft.Dat.EndTime, Probe),
            Observe(exp.Profile, "profile", $"x [{draft.Units.Length}]", draft.Dat.Length, null),
        ];
        if (both is [null, null])
        {
            draft.Assume(Topic.Omitted, $"{exp.Name}: it has no point to compare.");
            return null;
        }

        draft.Assume(
            Topic.Measurements,
            $"{exp.Name} names no solute, and is taken to measure {name}{(measured is null && draft.Names.Count > 1 ? " (--measured names another)" : "")}. "
                + "A curve is taken at the end of the column, and a profile at the end of the run."
        );
        return Items(both);
    }
}
