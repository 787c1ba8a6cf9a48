using Reactive.Engine.Algebra;
using Reactive.Engine.Columns;
using Reactive.Engine.Columns.Grids;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models;
using Reactive.Models.Description;

namespace Reactive.Benchmarks;

/// <summary>A 1 m column with a front half way along, ready to be stepped.</summary>
internal sealed class Bench
{
    public const string Henry = """{ "isotherm": "henry", "kd": "1 L/kg" }""";
    public const string Langmuir = """{ "isotherm": "langmuir", "capacity": "12 mg/kg", "halfSaturation": "2 mg/L" }""";
    public const string Freundlich = """{ "isotherm": "freundlich", "kf": "1.5 mg/kg", "exponent": 0.6 }""";

    public Bench(int cells, string site, string splitting = "none")
        : this(Column(cells, site, splitting), threads: 1) { }

    public Bench(string json, int threads)
    {
        Plan plan = new(ModelReader.Read(new("bench", json), new(""), new([])).Model!);
        Model = plan.Model;
        Stage = plan.Model.Stages[0];
        Grid = new GridPlan(plan.Model, plan.Scheme).Build(0);
        Field[] totals = Field.Several(plan.Typical.Length, Grid.Cells);
        System = new(plan, Grid, Stage, totals, isReversed: false, threads);
        SolutionState run = new(plan, Grid, totals, 3e-5, null);
        run.Enter(Stage.Span);
        run.SetTime(System, 0);
        InitialTotals.Fill(System, plan.Model);
        run.Watch(System);
        System.Update();
        System.Bounds.Start();
        run.Measure();
        run.Ledger.Open(totals);
        Stepper = new(System, run);
    }

    public Model Model { get; }

    public Stage Stage { get; }

    public Grid Grid { get; }

    public ColumnSystem System { get; }

    public ImplicitStepper Stepper { get; }

    /// <summary>A whole step with its error estimate and bookkeeping, short enough for the front to stay in the column.</summary>
    public double Step() => Stepper.TryStep(0, 0.1, double.MaxValue);

    private static string Column(int cells, string site, string splitting) =>
        $$"""
            { "format": 1, "numerics": { "cells": {{cells}}, "splitting": "{{splitting}}" },
              "geometry": { "type": "column", "length": "1 m", "porosity": 0.4, "bulkDensity": "1.6 kg/L", "velocity": "1 m/d", "dispersivity": "1 cm" },
              "species": { "A": { "unit": "mg/L" } },
              "waters": { "feed": { "A": "10 mg/L" }, "front": { "A": "5 mg/L * (1.01 - tanh((x - 0.5 m) / (5 cm)))" } }, "initial": { "water": "front" },
              "chemistry": [{ "plugin": "sorption", "species": "A", "sites": [{{site}}] }],
              "stages": [{ "duration": "1000 d", "water": "feed" }] }
            """;
}
