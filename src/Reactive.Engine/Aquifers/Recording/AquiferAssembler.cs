using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Aquifers;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Aquifers.Recording;

/// <summary>Puts what a solution of an aquifer recorded into tables, in the user's units.</summary>
internal sealed class AquiferAssembler
{
    private readonly Model model;
    private readonly AquiferRecorder recorded;
    private readonly BoundaryBooks books;
    private readonly Unit time;
    private readonly Unit length;
    private readonly double[] seconds;
    private readonly double[] times;
    private readonly IReadOnlyList<Quantity> quantities;
    private readonly IReadOnlyList<Boundary> boundaries;

    public AquiferAssembler(Model model, AquiferRecorder recorded, BoundaryBooks books)
    {
        this.model = model;
        this.recorded = recorded;
        this.books = books;
        time = model.Output.TimeUnit;
        length = model.Output.LengthUnit;
        quantities = model.Output.Quantities;
        boundaries = model.Stages[0].Aquifer!.Boundaries;
        double end = (model.Variables.Count > 0 ? recorded.OfSolutes : recorded.OfFlow).End ?? -1;
        seconds = Array.FindAll(model.Output.Times, when => when <= end * (1 + Timeline.Rounding));
        times = Array.ConvertAll(seconds, time.FromSI);
    }

    /// <summary>The first column of the traces after those of the probes.</summary>
    private int AfterProbes => model.Output.Probes.Count * quantities.Count;

    public RunResult Assemble(Ledger? ledger, Results.Accuracy accuracy)
    {
        double[] water =
        [
            .. Enumerable
                .Range(0, boundaries.Count + 1)
                .SelectMany(b => (double[])[books[b, books.Water].In, -books[b, books.Water].Out]),
        ];
        return new()
        {
            Title = model.Title,
            Geometry = GeometryKind.Aquifer,
            TimeUnit = time.Text,
            LengthUnit = length.Text,
            Stages =
            [
                .. model.Stages.Select(stage => new StageSpan(
                    stage.Label,
                    time.FromSI(stage.Span.From),
                    time.FromSI(stage.Span.To)
                )),
            ],
            Probes =
            [
                .. model.Output.Probes.Select(
                    (probe, p) =>
                        new Probe(
                            probe.Name,
                            length.FromSI(probe.Position),
                            new(
                                times,
                                null,
                                [
                                    .. quantities.Select(
                                        (quantity, q) =>
                                            new Series(
                                                quantity.Name,
                                                quantity.Unit.Text,
                                                (recorded.IsHydraulic[q] ? recorded.OfFlow : recorded.OfSolutes).At(
                                                    p * quantities.Count + q,
                                                    seconds
                                                )
                                            )
                                    ),
                                ]
                            )
                        )
                ),
            ],
            Aquifer = new()
            {
                Grid = Map(model.Domain.Aquifer!),
                Snapshots = recorded.Snapshots,
                Places = model.Output.ProfilePlaces?.Select(InUnit).ToArray(),
                Probes = [.. model.Output.Probes.Select(probe => InUnit(probe.Place!.Value))],
                Boundaries =
                [
                    .. Enumerable.Range(0, boundaries.Count + (Stores() ? 1 : 0)).Select(Boundary),
                    .. Gases(ledger),
                ],
                WaterClosure = water.Sum(Math.Abs) is > 0 and var both ? 2 * Math.Abs(water.Sum()) / both : 0,
            },
            Balance = ledger?.ToBalance() ?? new(model.Domain.Basis, [], []),
            Accuracy = accuracy,
        };
    }

    /// <summary>Whether the storage has water, or solutes beyond the rounding of a steady flow.</summary>
    private bool Stores() =>
        books[books.Storage, books.Water] != default
        || Enumerable
            .Range(0, books.Water)
            .Any(k =>
                books[books.Storage, k].In + books[books.Storage, k].Out
                    > 1e-6 * Enumerable.Range(0, boundaries.Count).Sum(b => books[b, k].In + books[b, k].Out) + 1e-300
                && model.Domain.Aquifer!.IsConfined.Contains(false)
            );

    private Point InUnit(Point place) => new(length.FromSI(place.X), length.FromSI(place.Y), place.Z / length.Factor);

    private MapGrid Map(Aquifer aquifer)
    {
        AquiferGrid grid = aquifer.Grid;
        double[] tops = [.. Enumerable.Repeat(double.NaN, grid.Slots)];
        double[] bottoms = [.. tops];
        for (int cell = 0; cell < grid.Count; cell++)
        {
            tops[grid.SlotOf(cell)] = length.FromSI(grid.Top(cell));
            bottoms[grid.SlotOf(cell)] = length.FromSI(grid.Bottom(cell));
        }

        return new(
            grid.Columns,
            grid.Rows,
            [.. Enumerable.Range(0, grid.Levels).Select(level => model.Domain.Layers[grid.LayerOfLevel(level)].Name)],
            length.FromSI(grid.Dx),
            length.FromSI(grid.Dy),
            aquifer.Origin,
            length.Factor,
            tops,
            bottoms
        )
        {
            UnconfinedLevels =
            [
                .. Enumerable.Range(0, grid.Levels).Where(level => !aquifer.IsConfined[grid.LayerOfLevel(level)]),
            ],
        };
    }

    private BoundaryResult Boundary(int b)
    {
        Boundary? boundary = boundaries.ElementAtOrDefault(b);
        double[] Hydraulic(int column, double factor) =>
            Array.ConvertAll(
                recorded.OfFlow.At(AfterProbes + AquiferRecorder.PerBoundary * b + column, seconds),
                value => value * factor
            );
        List<Series> series =
        [
            Flow("inflow", Hydraulic(AquiferRecorder.Inflow, time.Factor)),
            Flow("outflow", Hydraulic(AquiferRecorder.Outflow, time.Factor)),
        ];
        series.AddRange(
            boundary is Well or Lake
                ? [new("level", length.Text, Hydraulic(AquiferRecorder.Level, 1 / length.Factor))]
                : []
        );
        series.AddRange(
            boundary is null
                ? []
                : recorded.Discharged.Select(
                    (q, i) =>
                        new Series(
                            quantities[q].Name,
                            quantities[q].Unit.Text,
                            recorded.OfSolutes.At(AfterProbes + b * recorded.Discharged.Length + i, seconds)
                        )
                )
        );
        return new(
            boundary?.Name ?? "storage",
            boundary?.Type ?? "storage",
            boundary is null or Recharge
                ? []
                : [.. boundary.Contacts.Select(contact => model.Domain.Aquifer!.Grid.SlotOf(contact.Cell)).Distinct()],
            new(times, null, series),
            Budget(k => books[b, k])
        );
    }

    private BoundaryResult[] Gases(Ledger? ledger) =>
        ledger?.Gases.Any(amounts => amounts != default) == true
            ?
            [
                new(
                    "gases",
                    "gases",
                    [],
                    new(
                        times,
                        null,
                        [Flow("inflow", new double[times.Length]), Flow("outflow", new double[times.Length])]
                    ),
                    Budget(k => ledger.Gases.ElementAtOrDefault(k))
                ),
            ]
            : [];

    private Series Flow(string name, double[] values) => new(name, $"m3/{time}", values);

    /// <summary>Without a timed stage the books hold one second of the steady state.</summary>
    private BudgetRow[] Budget(Func<int, (double In, double Out)> amounts)
    {
        var (per, factor) = model.Duration == 0 ? ($"/{time}", time.Factor) : ("", 1);
        BudgetRow Row(string name, Unit unit, IEnumerable<int> variables) =>
            new(
                name,
                unit.Text + per,
                unit.FromSI(factor * variables.Sum(k => amounts(k).In)),
                unit.FromSI(factor * variables.Sum(k => amounts(k).Out))
            );
        return
        [
            Row("water", Unit.Parse("m3"), [books.Water]),
            .. model
                .Variables.Where(species => species.MovesWithWater && !species.IsSigned)
                .Select(species =>
                    Row(
                        species.Name,
                        species.AmountUnit,
                        model.Variables.Where(one => (one.Owner ?? one) == species).Select(one => one.Index)
                    )
                ),
        ];
    }
}
