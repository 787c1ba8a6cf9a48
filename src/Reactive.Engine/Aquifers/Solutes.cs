using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Flow;
using Reactive.Engine.Aquifers.Recording;
using Reactive.Engine.Aquifers.Transport;
using Reactive.Engine.Coupling;
using Reactive.Engine.Formulas;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;
using Reactive.Models.States;

namespace Reactive.Engine.Aquifers;

/// <summary>What is dissolved and sorbed in an aquifer during one solution. It follows the flow, one stretch of constant flow at a time.</summary>
internal sealed class Solutes
{
    private readonly Plan plan;
    private readonly Model model;
    private readonly AquiferVolumes volumes;
    private readonly Field[] totals;
    private readonly BoundaryBooks books;
    private readonly AquiferRecorder recorder;
    private readonly SortedSet<string> stranded = new(StringComparer.Ordinal);
    private string? pluginWarning;
    private WaterTable? waterTable;
    private StageAtHand? stage;

    public Solutes(Plan plan, BoundaryBooks books, AquiferRecorder recorder, double tolerance, double[]? sizes)
    {
        this.plan = plan;
        model = plan.Model;
        this.books = books;
        this.recorder = recorder;
        volumes = new(plan.Model.Domain);
        totals = Field.Several(model.Variables.Count, volumes.Cells);
        Run = new(plan, volumes, totals, tolerance, sizes);
    }

    public SolutionState Run { get; }

    public AquiferVolumes Volumes => volumes;

    public IEnumerable<string> Warnings =>
        stranded
            .Select(name =>
                $"\"{name}\" lies in dry cells for some of the time, where what it brings reaches no water."
            )
            .Append(pluginWarning)
            .OfType<string>();

    public SavedState State =>
        new([], InitialTotals.ToSaved(model, volumes, totals), false)
        {
            Shells = plan.Shells?.Shares ?? [],
            Unsaturated = waterTable?.Above,
        };

    private AquiferSystem System => stage!.System;

    /// <summary>Takes up a stage's chemistry, whose steps end at the scheduled times if there are any, and are noted.</summary>
    public void Enter(Stage next, double[]? schedule, Action<double> stepped, WorkBudget budget, int threads)
    {
        stage?.System.BookHeld(Run.Ledger);
        AquiferSystem system = new(plan, volumes, next, totals, books, threads) { WaterTable = waterTable };
        Tape tape = new(volumes, system.FieldOf);
        Field[] fields =
        [
            .. model.Output.Quantities.Select(
                (quantity, q) => recorder.IsHydraulic[q] ? default : tape.Add(quantity.Value)
            ),
        ];
        stage = new(
            system,
            tape,
            fields,
            new(system, Run, plan, budget, schedule)
            {
                Stepped = time =>
                {
                    stepped(time);
                    if (waterTable?.IsHalfway != true)
                    {
                        Record();
                    }
                },
            }
        );
    }

    /// <summary>Starts a stretch in which no input jumps, on the flow at its start. The run's first one fills the cells.</summary>
    public void Start(Interval stretch, FlowField flow, bool isSteady)
    {
        bool isFirst = volumes.Water[0] == 0;
        for (int cell = 0; cell < volumes.Cells && (isFirst || isSteady); cell++)
        {
            volumes.Saturate(cell, flow.Saturated[cell]);
        }

        System.BookHeld(Run.Ledger);
        Run.Enter(stretch);
        System.Transport.SetFlow(flow);
        System.Transport.Refresh();
        Run.SetTime(System, 0);
        if (isFirst)
        {
            InitialTotals.Fill(System, model);
        }

        foreach (int k in System.Transport.Movers)
        {
            Run.Anticipate(k, System.Transport.Fluxes[k]!.Buildup(isSteady ? UnitSymbols.Year : stretch.Length));
        }

        Run.TakeUp(System);
        System.WaterTable = waterTable ??= model.Domain.Aquifer!.IsConfined.Contains(false)
            ? new(model, volumes, System, books)
            : null;
        stage!.Integrator.Restart();
        recorder.OfSolutes.Break();
    }

    /// <summary>Opens the books, and lets happen what takes no time: a water table without storage jumps, and sources release their amounts.</summary>
    public void Jump(double[] saturated)
    {
        Run.OpenBooks();
        if (waterTable?.Moves(saturated) == true)
        {
            waterTable.Move(System, saturated);
            Run.SetTime(System, 0);
        }

        System.Transport.ReleaseAtOnce(Run.Time, totals, (b, k, amount) =>
        {
            books.Add(b, k, amount, 0);
            Run.Ledger.BookInflow(k, amount);
        });
        Run.Watch(System);
        System.Bounds.Widen();
        Record();
    }

    /// <summary>Advances to a time on the stretch's clock, given the mean flow until then and the water table at that time.</summary>
    public void AdvanceTo(double end, FlowField mean, double[] saturated, double longestStep)
    {
        System.Transport.SetFlow(mean);
        double start = Run.Elapsed;
        double[]? from = waterTable is null ? null : volumes.Saturated.ToArray();
        if (waterTable?.Moves(saturated) != true)
        {
            stage!.Integrator.AdvanceTo(end, longestStep);
        }

        // The table moves evenly, and each step sees it where it stands halfway.
        double[] At(double elapsed) =>
            elapsed == end
                ? saturated
                :
                [
                    .. from!.Select(
                        (before, cell) => before + (saturated[cell] - before) * (elapsed - start) / (end - start)
                    ),
                ];
        while (Run.Elapsed < end)
        {
            double now = Run.Elapsed;
            double next = stage!.Integrator.NextEnd(end, longestStep);
            waterTable!.Begin(System, At((now + next) / 2));
            stage.Integrator.AdvanceTo(next, longestStep);
            waterTable.End(System, At(next), next - now);
            Record();
            System.Bounds.Widen();
        }

        books.Settle(Run.Ledger);
    }

    public void SolveSteady()
    {
        Close();
        System.Bounds.Widen();

        // What the steady state flushes out still sets the scale of its errors.
        Record();
        new SteadySolver(System, Run, stage!.Integrator, model.Numerics.Tolerance).Solve(null);
        Record();
        if (model.Duration == 0)
        {
            System.BookRates();
        }

        books.Settle(Run.Ledger);
    }

    /// <summary>Closes the books, which hold just the final state if no time has passed.</summary>
    public void Finish()
    {
        if (model.Duration == 0)
        {
            Run.OpenBooks();
        }

        Close();
    }

    private void Close()
    {
        stage?.System.BookHeld(Run.Ledger);
        books.Settle(Run.Ledger);
        Run.CloseBooks();
    }

    private void Record()
    {
        Array.ForEach(System.Partition.Equilibria, equilibrium => equilibrium.Report());
        System.Update();
        stage!.Tape.SetTime(Run.Time);
        stage.Tape.Run();
        recorder.RecordSolutes(Run.Time, stage.Quantities, System.Transport.Links);
        stranded.UnionWith(System.Transport.Stranded(Run.Time));
        pluginWarning ??= System.Partition.Warning;
    }

    private sealed record StageAtHand(AquiferSystem System, Tape Tape, Field[] Quantities, StageIntegrator Integrator);
}
