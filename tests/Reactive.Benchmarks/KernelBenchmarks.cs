using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Reactive.Engine.Algebra;
using Reactive.Engine.Algebra.Lines;
using Reactive.Engine.Columns.Transport;
using Reactive.Engine.Formulas;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Benchmarks;

/// <summary>Time per cell and step, each kernel beside a plain loop that is checked to give the same numbers.</summary>
[MemoryDiagnoser]
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class KernelBenchmarks
{
    private const int Cells = 512;
    private const double Step = 300;

    private readonly Bench henry = new(Cells, Bench.Henry);
    private readonly Bench split = new(Cells, Bench.Henry, "strang");
    private readonly Bench langmuir = new(Cells, Bench.Langmuir);
    private readonly Bench freundlich = new(Cells, Bench.Freundlich);
    private readonly PlainLoops plain;
    private readonly MatrixEntry row = new(0, 0, Cells);
    private readonly Tridiagonal line = new(Cells);
    private readonly Field flux = new(Cells);
    private readonly Field change = new(Cells);
    private readonly ExplicitAdvection advection;
    private readonly Transfers transfers;
    private readonly Tape langmuirTape;
    private readonly Tape freundlichTape;

    public KernelBenchmarks()
    {
        plain = new(henry);
        advection = new(split.System, Advection.Quickest, split.Model);
        transfers = new(split.System);
        PlainDispersion();
        Dispersion();
        Agree(change, 0);
        PlainAdvection();
        Advect();
        Agree(transfers.Faces[0], 1);
        PlainLangmuir();
        Agree(Isotherm(langmuir, out langmuirTape), 0);
        PlainFreundlich();
        Agree(Isotherm(freundlich, out freundlichTape), 0);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Cells), BenchmarkCategory("implicit transport")]
    public void PlainDispersion() => plain.Disperse(Step);

    [Benchmark(OperationsPerInvoke = Cells), BenchmarkCategory("implicit transport")]
    public void Dispersion()
    {
        FaceFlux faces = henry.System.Water.Fluxes[0]!;
        faces.Evaluate(flux, henry.System.Partition.Dissolved[0], adds: false);
        for (int i = 0; i < Cells; i += Field.Margin)
        {
            change.Store(i, Step * (flux.Load(i) - flux.Load(i + 1)) * henry.Grid.InverseWater.Load(i));
        }

        row.Local.Segment(0, row.Local.Padded).AsSpan().Fill(1);
        row.HasNeighbourValues = false;
        faces.Linearise(row, Step, henry.System.Partition.Mobilities[0][0].Values);
        var neighbours = (LineNeighbours)row.Neighbours!;
        line.Factor(neighbours.Lower, row.Local, neighbours.Upper);
        line.Solve(change);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Cells), BenchmarkCategory("explicit advection")]
    public void PlainAdvection() => plain.Advect(Step);

    [Benchmark(OperationsPerInvoke = Cells), BenchmarkCategory("explicit advection")]
    public void Advect() => advection.Advect(Step, transfers);

    [Benchmark(Baseline = true, OperationsPerInvoke = Cells), BenchmarkCategory("Langmuir")]
    public void PlainLangmuir() => plain.Langmuir(4000 * 12e-6, 2e-3);

    [Benchmark(OperationsPerInvoke = Cells), BenchmarkCategory("Langmuir")]
    public void Langmuir() => langmuirTape.Run();

    [Benchmark(Baseline = true, OperationsPerInvoke = Cells), BenchmarkCategory("Freundlich")]
    public void PlainFreundlich() => plain.Freundlich(4000 * 1.5e-6, 1e-3, 0.6);

    [Benchmark(OperationsPerInvoke = Cells), BenchmarkCategory("Freundlich")]
    public void Freundlich() => freundlichTape.Run();

    [Benchmark(OperationsPerInvoke = Cells), BenchmarkCategory("whole step")]
    public double HenryStep() => henry.Step();

    [Benchmark(OperationsPerInvoke = Cells), BenchmarkCategory("whole step")]
    public double LangmuirStep() => langmuir.Step();

    [Benchmark(OperationsPerInvoke = Cells), BenchmarkCategory("whole step")]
    public double FreundlichStep() => freundlich.Step();

    /// <summary>The plugin's kernel with its slope, called as the host calls it.</summary>
    private Field Isotherm(Bench bench, out Tape tape)
    {
        SharedIsotherm isotherm = bench.Stage.Chemistry.Isotherms[0];
        tape = new(bench.Grid, symbol =>
            symbol == isotherm.Sum ? henry.System.Partition.Dissolved[0] : bench.Grid.Medium(symbol)
        );
        Field sorbed = tape.Add(isotherm.Sorbed);
        tape.Add(isotherm.Sorbed.Derivative(isotherm.Sum));
        tape.SetTime(0);
        tape.Run();
        return sorbed;
    }

    private void Agree(Field engine, int from)
    {
        if (
            Enumerable
                .Range(from + 1, Cells - from - 1)
                .Any(i => !(Math.Abs(engine[i] - plain.Values[i]) <= 1e-10 * engine.Peak()))
        )
        {
            throw new InvalidOperationException("A kernel and its plain loop disagree.");
        }
    }
}
