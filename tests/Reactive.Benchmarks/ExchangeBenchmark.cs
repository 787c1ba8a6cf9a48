using System.Diagnostics;
using Reactive.Engine.Algebra;

namespace Reactive.Benchmarks;

/// <summary>Cation exchange with its fronts spread through the column: the cost of a step against cells and threads, and of one warm solve.</summary>
internal static class ExchangeBenchmark
{
    public static void Run()
    {
        Bench small = Developed(320, threads: 1);
        ModelBenchmarks.Fastest(() => small.Step(), 2000);
        Console.WriteLine($"A warm equilibrium solve, with its slopes: {1e9 * WarmSolve(small) / 320:0} ns a cell\n");
        Console.WriteLine("| Cells | ns per cell and step, one thread | Two threads | Gain |\n|--:|--:|--:|--:|");
        foreach (int cells in (int[])[1_000, 10_000, 100_000])
        {
            double one = Step(cells, threads: 1);
            double two = Step(cells, threads: 2);
            Console.WriteLine($"| {cells} | {1e9 * one / cells:0} | {1e9 * two / cells:0} | {one / two:0.00} |");
        }
    }

    /// <summary>The median of steps in turn, in s.</summary>
    private static double Step(int cells, int threads)
    {
        Bench bench = Developed(cells, threads);
        double[] seconds = new double[Math.Max(11, 1_000_000 / cells)];
        for (int i = 0; i < seconds.Length; i++)
        {
            long start = Stopwatch.GetTimestamp();
            bench.Stepper.TryStep(0, 1, double.MaxValue);
            seconds[i] = Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        return seconds.Order().ElementAt(seconds.Length / 2);
    }

    /// <summary>Back and forth between the states before and after one of PHREEQC's shifts, so that every cell has changed.</summary>
    private static double WarmSolve(Bench bench)
    {
        Field[] totals = bench.System.Totals;
        Field[] Snapshot() => Array.ConvertAll(totals, total => Field.Of(total.Cells, i => total[i]));
        Field[] before = Snapshot();
        bench.Stepper.TryStep(0, 90, double.MaxValue);
        Field[][] states = [before, Snapshot()];
        return ModelBenchmarks.Fastest(() => Array.ForEach(states, state =>
                    {
                        for (int k = 0; k < totals.Length; k++)
                        {
                            state[k].CopyTo(totals[k]);
                        }

                        bench.System.Partition.Update();
                    }), 2000) / 2;
    }

    /// <summary>After 0.8 pore volumes.</summary>
    private static Bench Developed(int cells, int threads)
    {
        Bench bench = new(
            $$"""
            { "format": 1, "numerics": { "cells": {{cells}} },
              "geometry": { "type": "column", "length": "8 cm", "porosity": 0.3, "velocity": "1 cm/h", "dispersivity": "2 mm" },
              "waters": { "start": { "Na": "1 mmol/kgw", "K": "0.2 mmol/kgw", "N(5)": "1.2 mmol/kgw", "chargeBalance": "pH" },
                          "feed": { "Ca": "0.6 mmol/kgw", "Cl": "1.2 mmol/kgw", "chargeBalance": "pH" } },
              "initial": { "water": "start" }, "chemistry": [{ "plugin": "equilibrium", "exchangers": { "X": "1.1 mmol/kgw" } }],
              "stages": [{ "duration": "20 h", "water": "feed" }] }
            """,
            threads
        );
        for (double time = 0, step = 10; time < 6.4 * 3600; step = Math.Min(step, 600))
        {
            (time, step) = double.IsNaN(bench.Stepper.TryStep(time, step, double.MaxValue))
                ? (time, step / 4)
                : (time + step, 2 * step);
        }

        return bench;
    }
}
