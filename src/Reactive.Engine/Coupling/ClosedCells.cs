using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;
using Reactive.Engine.Stepping;
using Reactive.Models.States;

namespace Reactive.Engine.Coupling;

/// <summary>Some cells of a system, with nothing passing between them: d total/dt = production.</summary>
internal sealed class ClosedCells : CellSystem
{
    public ClosedCells(CellSystem whole, int first, int cells)
        : base(
            whole.Plan,
            new Window(whole.Volumes, first, cells),
            whole.Stage,
            Field.Several(whole.Variables.Count, cells),
            threads: 1
        )
    {
        Movements = [.. Variables.Select(_ => Array.Empty<Movement>())];
        Rules = whole.Rules;
        Partition.Accuracy = whole.Partition.Accuracy;

        // Without transport no front passes a cell.
        HasBuffers = false;
    }

    public override int Ways => 0;

    public override StepRules Rules { get; }

    public override CoupledMatrix CreateMatrix() => new CellMatrix(Variables.Count, Volumes.Cells, Team);

    public override void NetInflow(Field passed, Field target) => target.Clear();

    public override double Outflow(Field passed, int cell) => 0;

    public override void Recall(Field passed, Field total, int cell, double share) { }

    public override void KeepBounds(Transfers transfers) { }

    public override void Book(Transfers transfers, Ledger ledger) { }

    public override CellFailure? CheckInflow() => null;

    protected override bool SetTransportTime(double time) => false;

    /// <summary>A run of cells out of many.</summary>
    private sealed class Window : Volumes
    {
        private readonly Volumes whole;
        private readonly int first;

        public Window(Volumes whole, int first, int cells)
            : base(cells)
        {
            this.whole = whole;
            this.first = first;
            Water = Part(whole.Water);
            InverseWater = Part(whole.InverseWater);
            WaterInside = Part(whole.WaterInside);
        }

        public override Field Medium(Symbol symbol) => Part(whole.Medium(symbol));

        public override double Mean(Formula formula, int cell) => whole.Mean(formula, first + cell);

        public override void Load(SavedState saved, int variable, Field target)
        {
            Field all = new(whole.Cells);
            whole.Load(saved, variable, all);
            Part(all).CopyTo(target);
        }

        private Field Part(Field field) => Field.Of(Cells, i => field[first + i]);
    }
}
