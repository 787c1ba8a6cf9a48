using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Aquifers.Boundaries;

/// <summary>Checks that something fixes the head in each connected part of an aquifer whenever its flow is steady.</summary>
internal sealed class HeadAnchors(Aquifer aquifer, ModelSetting geometry)
{
    private readonly AquiferGrid grid = aquifer.Grid;

    /// <summary>For each cell, an earlier one of its part, or itself if it is the first.</summary>
    private readonly int[] parents = [.. Enumerable.Range(0, aquifer.Grid.Count)];

    public void Check(List<Stage> stages, bool hasStart)
    {
        Connect(stages[0].Aquifer!.Boundaries);
        int[] parts = [.. Enumerable.Range(0, grid.Count).Where(cell => parents[cell] == cell)];
        foreach (var (index, stage) in geometry.Scope.Problems.HasErrors ? [] : stages.Index())
        {
            AquiferStage flow = stage.Aquifer!;
            foreach (
                double time in flow
                    .Boundaries.SelectMany(one => one.Acts.Breaks(Symbol.Time, stage.Span.From, stage.Span.To))
                    .Prepend(stage.Span.From)
            )
            {
                HashSet<int> anchored =
                [
                    .. flow
                        .Boundaries.Where(one => one.Acts.At(0, time) != 0)
                        .SelectMany(one => Anchors(one, stage, time))
                        .Select(PartOf),
                ];
                foreach (int part in parts.Where(part => !anchored.Contains(part)))
                {
                    bool stores = !stage.IsSteady && Stores(part, flow);
                    if (!stores || (!hasStart && index == 0 && time == stage.Span.From))
                    {
                        Refuse(
                            parts.Length > 1 ? part : null,
                            stage,
                            stores,
                            stages.Count > 1 ? $" in stages[{index}]" : "",
                            time
                        );
                        return;
                    }
                }
            }
        }
    }

    private void Refuse(int? part, Stage stage, bool stores, string inStage, double time)
    {
        string where = part is { } first
            ? $" in a part of {Enumerable.Range(0, grid.Count).Count(cell => PartOf(cell) == first)} of its cells around {AquiferSite.Describe(grid, first)}, which inactive cells cut off"
            : "";
        string when = time > stage.Span.From ? $" from t = {Figures.Time(time)} on" : inStage;
        string outcome = stage.IsSteady ? "it has no steady state" : "without storage the head has no value";
        string otherCure =
            part is not null ? ", or leave that part out with \"active\""
            : stage.IsSteady ? ""
            : ", or storage and an \"initialHead\"";
        geometry.Refuse(
            $"has nothing to fix the head{when}{where}, so {(stores ? "there is no steady state to start from" : outcome)}.",
            stores
                ? "Give an \"initialHead\"."
                : $"Give it a head boundary, a river, a drain or a lake with an overflow{otherCure}."
        );
    }

    /// <summary>A lake's own storage holds the head while time passes; in a steady state only its overflow or its evaporation does.</summary>
    private IEnumerable<int> Anchors(Boundary boundary, Stage stage, double time)
    {
        Formula link = boundary switch
        {
            FixedHead => 1,
            River river => river.Leakance,
            Drain drain => drain.Leakance,
            Lake lake when !stage.IsSteady || double.IsFinite(lake.Overflow) || lake.Precipitation.At(0, time) < 0 =>
                lake.Leakance,
            _ => 0,
        };
        return link.Constant == 0
            ? []
            : boundary.Contacts.Select(contact => contact.Cell).Where(cell => grid.At(link, cell, time) > 0);
    }

    private bool Stores(int part, AquiferStage flow) =>
        (flow.SpecificStorage.Constant != 0 || flow.SpecificYield.Constant != 0)
        && Enumerable
            .Range(part, grid.Count - part)
            .Any(cell =>
                PartOf(cell) == part
                && (grid.At(flow.SpecificStorage, cell, 0) > 0 || grid.At(flow.SpecificYield, cell, 0) > 0)
            );

    private void Connect(IEnumerable<Boundary> boundaries)
    {
        for (int cell = 0; cell < grid.Count; cell++)
        {
            Join(cell, grid.Beyond(cell, Side.West));
            Join(cell, grid.Beyond(cell, Side.South));
            Join(cell, grid.Beyond(cell, Side.Top));
        }

        foreach (Boundary shared in boundaries.Where(one => one is Well or Lake))
        {
            foreach (Contact contact in shared.Contacts)
            {
                Join(contact.Cell, shared.Contacts[0].Cell);
            }
        }
    }

    private void Join(int cell, int other)
    {
        if (other >= 0 && (PartOf(cell), PartOf(other)) is var (a, b))
        {
            parents[Math.Max(a, b)] = Math.Min(a, b);
        }
    }

    private int PartOf(int cell)
    {
        while (parents[cell] != cell)
        {
            cell = parents[cell] = parents[parents[cell]];
        }

        return cell;
    }
}
