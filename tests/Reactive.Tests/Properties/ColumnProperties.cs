using FsCheck.Fluent;
using Reactive.Engine;
using Reactive.Results;

namespace Reactive.Tests;

public class ColumnProperties
{
    [Fact]
    public void The_balance_closes_and_nothing_is_negative() => RandomColumn.Any.ForAll(40, column =>
        {
            Outcome outcome = Lab.Solve(column.ToString());

            Assert.InRange(outcome.Result.Balance.WorstClosure, 0, 1e-12);
            Assert.All(outcome.Result.AllSeries(), series => Assert.InRange(series.Values.Min(), 0, double.MaxValue));
            Assert.All(outcome.State!.Totals, totals => Assert.InRange(totals.Min(), 0, double.MaxValue));
            Assert.All(outcome.Result.Balance.Rows, row => Assert.InRange(row.Terms.Min(), 0, double.MaxValue));
        });

    [Fact]
    public void Cip_closes_the_balance_and_leaves_nothing_negative() => RandomColumn.Any.ForAll(15, column =>
        {
            Outcome outcome = Lab.Solve(
                column.Json(Units.Lab).Replace("'numerics': {", "'numerics': { 'advection': 'cip', 'cells': 40,")
            );

            Assert.InRange(outcome.Result.Balance.WorstClosure, 0, 1e-12);
            Assert.All(outcome.State!.Totals, totals => Assert.InRange(totals.Min(), 0, double.MaxValue));
        });

    [Fact]
    public void A_tracer_stays_within_its_inputs() =>
        RandomColumn
            .Any.Select(column => column with { Sorbate = [0, 0, 0] })
            .ForAll(40, column =>
            {
                RunResult result = Lab.Run(column.ToString());
                double[] inputs =
                [
                    column.Tracer[0],
                    .. column.Stages.Select(stage => column.Tracer[stage.Water]),
                    column.Tracer[column.Outlet.Contains("w1") ? 1 : 0],
                ];

                // Where dispersion crosses the outlet, the effluent is a flux over a flow, and may truly lie outside.
                IEnumerable<Series> series =
                    column.Outlet == "'free'" && column.Inlet == "'flux'"
                        ? result.AllSeries()
                        : result.AllSeries().Except(result.Breakthrough!.Series);
                Assert.All(series.Where(one => one.Name == "T").SelectMany(one => one.Values), c =>
                    Assert.InRange(c, inputs.Min() * (1 - 1e-12), inputs.Max() * (1 + 1e-12))
                );
            });

    [Fact]
    public void Other_units_give_the_same_answer() => RandomColumn.Any.ForAll(20, column =>
        {
            RunResult lab = Lab.Run(column.ToString());
            RunResult field = Lab.Run(column.Json(Units.Field));

            // Rounding can tip the choice of a step, which moves the result by a small part of the tolerance.
            foreach (var (one, other) in lab.AllSeries().Zip(field.AllSeries()))
            {
                double peak = (one.Name == "T" ? column.Tracer : column.Sorbate).Max();
                Assert.All(one.Values.Zip(other.Values), pair =>
                    Assert.Equal(pair.First, pair.Second * Units.Field.Mg, 1e-3 * RandomColumn.Tolerance * peak)
                );
            }
        });

    [Fact]
    public void A_run_split_by_a_restart_matches_the_whole() =>
        RandomColumn
            .Any.Where(column => !column.DrawsBack)
            .ForAll(20, column =>
            {
                using Folder folder = new();
                string start = column.Json(Units.Lab, ..1);
                Outcome first = Lab.Solve(start);
                folder.Save("state.json", start, first);
                RunResult second = Lab.Run(column.Json(Units.Lab, 1.., "'state': 'state.json'"), folder.Path);
                RunResult whole = Lab.Run(column.ToString());

                foreach (var (name, inputs) in new[] { ("T", column.Tracer), ("A", column.Sorbate) })
                {
                    Assert.All(whole.Profiles[^1].Series.Of(name).Zip(second.Profiles[^1].Series.Of(name)), pair =>
                        Assert.Equal(pair.First, pair.Second, 2 * RandomColumn.Tolerance * inputs.Max())
                    );
                }

                Assert.All(first.Result.Balance.Rows.Zip(second.Balance.Rows), rows =>
                    Assert.Equal(rows.First.Final, rows.Second.Initial, 1e-12 * rows.First.Final)
                );
            });
}
