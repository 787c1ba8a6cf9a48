using Reactive.Formats.Text;
using Reactive.Models.Aquifers;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using static Reactive.Tests.ReadingSample;

namespace Reactive.Tests;

public class ReadingTests
{
    private const double Day = 86400;

    [Fact]
    public void Layers_are_split_into_levels_and_keep_their_own_properties()
    {
        Model model = Lab.Model(
            Aquifer(
                "",
                $"{Layers}, 'conductivity': ['8.64 m/d', '4.32 m/d'], 'storativity': 0.0012, 'dispersivity': '20 m', 'porosity': '0.2 + y / (750 m)'"
            )
        );
        AquiferGrid grid = model.Domain.Aquifer!.Grid;
        AquiferStage flow = model.Stages[0].Aquifer!;
        double[] Down(Formula formula) =>
            [.. grid.Stack(1, 1).Select(cell => Math.Round(grid.At(formula, cell, 0), 15))];

        Assert.Equal([(10, 8), (8, 6), (6, 0)], grid.Stack(1, 1).Select(cell => (grid.Top(cell), grid.Bottom(cell))));
        Assert.Equal([5e-5, 5e-5, Math.Round(0.01 / Day, 15)], Down(flow.Conductivity.Y));
        Assert.Equal(Down(flow.Conductivity.X), Down(flow.Conductivity.Z));
        Assert.Equal([0.0003, 0.0003, 0.0002], Down(flow.SpecificStorage));
        Assert.Equal((2, 0.2), (flow.TransverseDispersivity.Constant, flow.VerticalDispersivity.Constant));
        Assert.Equal(100 * 75 * 10 * 0.25, model.Domain.PoreVolume, 1e-8);
        Assert.Contains(
            new("Transverse dispersivity", "a tenth of the dispersivity, by default"),
            ModelFacts.Of(model)
        );
        Assert.Contains(new("Cell size over dispersivity", "1.25"), ModelFacts.Of(model));
    }

    [Theory]
    [InlineData(
        "'type': 'head', 'side': ['east', 'north'], 'where': 'x > 75 m and y > 50 m', 'in': 'clay', 'head': '1 m'",
        "3,2,2 East 1; 3,2,2 North 1"
    )]
    [InlineData("'type': 'head', 'at': ['30 m', '30 m', '7 m'], 'head': '1 m'", "1,1,1 None 1")]
    [InlineData(
        "'type': 'well', 'at': ['30 m', '30 m'], 'flowRate': '-1 L/s', 'screen': ['7 m', '1.5 m']",
        "1,1,1 None 0.5; 1,1,2 None 0.75"
    )]
    [InlineData(
        "'type': 'river', 'side': 'south', 'stage': '20 m', 'bed': '17 m - x / 5', 'leakance': '1 1/d'",
        "0,0,0 None 1; 1,0,0 None 1; 2,0,2 None 1; 3,0,2 None 1"
    )]
    [InlineData(
        "'type': 'drain', 'side': ['south', 'east'], 'where': 'x > 75 m and y < 25 m', 'elevation': '7 m', 'leakance': '1 1/d'",
        "3,0,1 None 1"
    )]
    [InlineData(
        "'type': 'lake', 'at': ['30 m', '30 m'], 'in': 'sand', 'stage': '9 m', 'bed': '2 m', 'leakance': '1 1/d'",
        "1,1,1 None 1"
    )]
    public void A_boundary_finds_its_cells(string boundary, string expected)
    {
        Model model = Lab.Model(Aquifer("", $"{Layers}, {Boundaries($"{{ {boundary} }}")}"));
        AquiferGrid grid = model.Domain.Aquifer!.Grid;

        Assert.Equal(
            expected,
            string.Join(
                "; ",
                model
                    .Stages[0]
                    .Aquifer!.Boundaries[1]
                    .Contacts.Select(one =>
                        FormattableString.Invariant(
                            $"{grid.ColumnOf(one.Cell)},{grid.RowOf(one.Cell)},{grid.LevelOf(one.Cell)} {one.Side} {one.Share}"
                        )
                    )
            )
        );
    }

    [Fact]
    public void Each_stage_reads_the_boundaries_with_its_own_parameters_and_water()
    {
        Model model = Lab.Model(
            Aquifer(
                """
                'parameters': { 'q': '-86.4 m3/d' }, 'waters': { 'feed': { 'A': '1 mg/L * y / (12.5 m)' } },
                'sources': [{ 'at': ['25 m', '12.5 m'], 'rates': { 'A': '1 g/s' } }],
                'stages': [{ 'duration': '10 d', 'water': 'feed' }, { 'duration': '10 d', 'set': { 'q': '2 * q' } }]
                """,
                $"'recharge': '100 mm/yr', {Boundaries("{ 'type': 'well', 'at': ['80 m', '30 m'], 'flowRate': 'q', 'from': '5 d' }")}"
            )
        );
        IReadOnlyList<Boundary> first = model.Stages[0].Aquifer!.Boundaries;
        IReadOnlyList<Boundary> second = model.Stages[1].Aquifer!.Boundaries;

        Assert.Equal(["head 1", "well 1", "source 1", "recharge"], second.Select(one => one.Name));
        Assert.Equal((0, 1, 1), (first[1].Acts.At(0, 4 * Day), first[1].Acts.At(0, 6 * Day), second[1].Acts.Constant));
        Assert.Equal(-0.002, ((Well)second[1]).FlowRate.Number, 1e-15);
        Assert.Equal([new(0, Share: 0.5), new(1, Share: 0.5)], first[2].Contacts);
        Assert.Equal(0, second[0].Water[0].Constant);
        Assert.Equal(5e-3, ModelFacts.HighestInput(model, model.Variables[0]), 1e-15);
    }

    [Fact]
    public void Flow_alone_needs_no_species_and_no_porosity()
    {
        Model model = Lab.Model(Aquifer("'species': null, 'stages': [{ 'duration': 'steady' }]", "'porosity': null"));

        Assert.Equal(("d", "head [m]"), (model.Output.TimeUnit.Text, model.Output.Quantities.Single().Heading));
        Assert.DoesNotContain(ModelFacts.Of(model), fact =>
            fact.ToString().Contains("Pore volume", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_retardation_is_the_mean_over_the_layers()
    {
        Model model = Lab.Model(
            Aquifer(
                "'chemistry': [{ 'plugin': 'sorption', 'in': 'clay', 'species': 'A', 'sites': [{ 'isotherm': 'henry', 'kd': 'if(z < 6 m, 1 L/kg, 9 L/kg)' }] }]",
                $"{Layers}, 'bulkDensity': '1.5 kg/L'"
            )
        );

        Assert.Contains(new("Retardation of A", "4.6"), ModelFacts.Of(model));
    }

    [Fact]
    public void Path_lines_start_on_a_ring_and_run_backward_from_the_end()
    {
        PathRequest ring = Lab.Model(
                Aquifer(
                    "'output': { 'pathLines': { 'at': ['50 m', '40 m'], 'direction': 'backward', 'count': 4, 'radius': '10 m' } }"
                )
            )
            .Output.PathLines.Single();

        Assert.Equal([new(60, 40), new(50, 50), new(40, 40), new(50, 30)], ring.Starts);
        Assert.Equal(("path 1", true, 10 * Day), (ring.Name, ring.IsBackward, ring.Time));
    }

    [Theory]
    [InlineData("", "'boundaries': null", "geometry has nothing to fix the head, so without storage", "")]
    [InlineData("", "'boundaries': null, 'storativity': 0.001", "no steady state to start from", "initialHead")]
    [InlineData(
        "'stages': [{ 'duration': 'steady' }]",
        "'boundaries': { 'type': 'lake', 'side': 'west', 'level': '9 m', 'bed': '8 m', 'leakance': '1 1/d' }",
        "it has no steady state",
        "overflow"
    )]
    [InlineData(
        "",
        "'boundaries': { 'type': 'head', 'side': 'west', 'head': '1 m', 'until': '4 d' }",
        "nothing to fix the head from t = 4 d on",
        ""
    )]
    [InlineData(
        "",
        "'active': 'x < 25 m or x > 50 m'",
        "in a part of 6 of its cells around x = 62.5 m, y = 12.5 m",
        "\"active\""
    )]
    [InlineData("", "'active': 'x > 25 m'", "side has no active cell", "\"where\"")]
    [InlineData(
        "'output': { 'probes': { 'P': ['5 m', '5 m'] } }",
        "'type': 'Aquifer', 'top': '10 m + y / 50'",
        "cannot be \"Aquifer\"",
        "Did you mean"
    )]
    [InlineData("", "'recharge': 'head / (100 yr)'", "A formula cannot use the head", "")]
    [InlineData("", "'active': 0", "geometry has no active cell", "")]
    [InlineData("", "'bottom': 'x / 5'", "puts the bottom 2.5 m above the top at x = 62.5 m, y = 12.5 m", "")]
    [InlineData("", "'top': '10 m + z'", "top cannot depend on z", "")]
    [InlineData("", "'cells': [5000, 5000]", "25,000,000 cells, and the limit is 20,000,000", "")]
    [InlineData("", "'cells': [1000, 1000, 30]", "30,000,000 cells", "")]
    [InlineData("", "'cells': [4.5, 3]", "must be a whole number", "")]
    [InlineData("", "'cells': 4", "cells must be [x, y] or [x, y, z]", "")]
    [InlineData("", "'size': [100, '75 m']", "needs a unit", "")]
    [InlineData("", "'conductivity': 0", "is zero everywhere", "")]
    [InlineData("", "'conductivity': null", "geometry needs \"conductivity\"", "")]
    [InlineData(
        "",
        "'conductivity': '1 m/d * (1 - y / (50 m))'",
        "must be 0 or more, but is -0.25 m/d at x = 12.5 m, y = 62.5 m",
        ""
    )]
    [InlineData("", "'storativity': 0.001, 'specificStorage': '1e-5 1/m'", "cannot stand beside", "")]
    [InlineData("", "'porosity': null", "geometry needs \"porosity\"", "")]
    [InlineData(
        "",
        "'stagnant': { 'porosity': 'y / (200 m)', 'exchangeRate': '1 1/d' }",
        "less than the porosity",
        "y = 62.5 m"
    )]
    [InlineData("", "'velocity': '1 m/d'", "flow follows from its boundaries", "")]
    [InlineData(
        "'stages': [{ 'duration': '1 d', 'flowRate': '1 L/s' }]",
        "",
        "flow follows from its boundaries",
        "\"set\""
    )]
    [InlineData("'stages': [{ 'duration': '2 PV' }]", "", "is in pore volumes", "Give a time")]
    [InlineData("'numerics': { 'cells': 100 }", "", "whose grid is geometry.cells", "")]
    [InlineData("'numerics': { 'advection': 'cip' }", "", "has one scheme", "")]
    [InlineData("'output': { 'outflow': 'g/d' }", "", "does not apply to an aquifer", "")]
    [InlineData("'output': { 'probes': { 'P': '5 m' } }", "", "must be [x, y] or [x, y, z]", "")]
    [InlineData(
        "'output': { 'probes': { 'P': ['90 m', '5 m'] } }",
        "'active': 'x < 75 m'",
        "lies in an inactive cell",
        ""
    )]
    [InlineData(
        "'output': { 'profiles': { 'positions': ['5 m', '5 m', '-3 m'] } }",
        "",
        "there runs from z = 0 to 10 m",
        ""
    )]
    [InlineData("'output': { 'quantities': ['head [mg/L]'] }", "", "needs a unit of length", "")]
    [InlineData(
        "'species': null, 'output': { 'pathLines': [{ 'at': ['5 m', '5 m'] }] }",
        "'porosity': null",
        "needs \"porosity\"",
        ""
    )]
    [InlineData(
        "'sources': [{ 'at': ['4500005 m', '5 m'], 'rates': { 'A': '1 g/d' } }]",
        "'origin': ['4500 km', '0 m']",
        "lies outside the grid",
        "subtract the origin"
    )]
    [InlineData(
        "'parameters': { 'b': '0 m' }, 'stages': [{ 'duration': '1 d', 'set': { 'b': '1 m' } }]",
        "'bottom': 'b'",
        "changes geometry.bottom",
        ""
    )]
    [InlineData(
        "'waters': { 'w': { 'A': '1 mg/L * (1 - z / (2 m))' } }, 'initial': { 'water': 'w' }",
        "",
        "waters.w.A must be 0 or more",
        "at x = 12.5 m"
    )]
    public void A_wrong_aquifer_is_refused_with_the_reason(string changes, string geometry, string cause, string hint)
    {
        Problem only = Assert.Single(Lab.Read(Aquifer(changes, geometry)).Problems);

        Assert.False(only.IsWarning);
        Assert.Contains(cause, only.Cause);
        Assert.Contains(hint, only.Brief);
    }

    [Theory]
    [InlineData(
        "'type': 'well', 'at': ['120 m', '30 m'], 'flowRate': '-1 L/s'",
        "lies outside the grid, which runs from 0 to 100 m in x and from 0 to 75 m in y"
    )]
    [InlineData("'type': 'well', 'where': 'x > 5 m', 'flowRate': '-1 L/s'", "one bore")]
    [InlineData(
        "'type': 'well', 'at': ['20 m', '30 m'], 'flowRate': '-1 L/s', 'screen': ['20 m', '30 m']",
        "elevations, not depths"
    )]
    [InlineData("'type': 'well', 'at': ['20 m', '30 m'], 'rate': '-1 L/s'", "Did you mean \"flowRate\"?")]
    [InlineData("'type': 'well', 'name': 'head 1', 'at': ['20 m', '30 m'], 'flowRate': '-1 L/s'", "a name of its own")]
    [InlineData(
        "'type': 'well', 'at': ['20 m', '30 m'], 'flowRate': '-1 L/s', 'from': '2 d', 'until': '1 d'",
        "later than"
    )]
    [InlineData("'type': 'head', 'where': 'x > 99 m', 'head': '1 m'", "holds at the centre of no active cell")]
    [InlineData("'type': 'head', 'head': '1 m'", "needs \"side\", \"where\" or \"at\"")]
    [InlineData("'type': 'head', 'side': 'all', 'head': '1 m'", "as geometry.boundaries[0] does")]
    [InlineData("'type': 'head', 'side': 'left', 'head': '1 m'", "cannot be \"left\"")]
    [InlineData("'type': 'head', 'side': 'east', 'head': '1 m', 'in': 'gravel'", "unknown layer")]
    [InlineData("'type': 'drain', 'side': 'east', 'bed': '1 m', 'leakance': '1 1/d'", "Did you mean \"elevation\"?")]
    [InlineData(
        "'type': 'river', 'side': 'east', 'level': '2 m', 'bed': '1 m', 'leakance': '1 1/d'",
        "Did you mean \"stage\"?"
    )]
    [InlineData(
        "'type': 'river', 'side': 'east', 'stage': '2 m', 'bed': '1 m', 'conductance': '1 m2/d'",
        "Give \"leakance\""
    )]
    [InlineData(
        "'type': 'river', 'side': 'east', 'stage': '2 m', 'bed': '7 m', 'leakance': '1 1/d'",
        "lies below the bed at x = 87.5 m"
    )]
    [InlineData("'type': 'lake', 'side': 'east', 'bed': '7 m', 'leakance': '1 1/d'", "needs \"level\"")]
    [InlineData("'type': 'concentration', 'side': 'east'", "needs \"water\"")]
    [InlineData("'type': 'wel'", "Did you mean \"well\"?")]
    public void A_wrong_boundary_is_refused_with_the_reason(string boundary, string message) =>
        Assert.Contains(message, Assert.Single(Lab.Read(Aquifer("", Boundaries($"{{ {boundary} }}"))).Problems).Brief);

    [Theory]
    [InlineData("'confined': false, 'specificYield': 0.3", "is above the porosity")]
    [InlineData("'specificYield': 0.2", "no effect where the aquifer is confined")]
    [InlineData("'confined': false, 'storativity': 0.001", "Give a \"specificYield\"")]
    public void Doubtful_storage_gives_a_warning(string geometry, string message)
    {
        Problem only = Assert.Single(Lab.Read(Aquifer("", geometry)).Problems);

        Assert.True(only.IsWarning);
        Assert.Contains(message, only.Brief);
    }

    [Fact]
    public void A_column_has_no_y() =>
        Assert.Contains("Only an aquifer has the coordinate y", Lab.Errors(Lab.Column("", "'dispersivity': 'y'")));

    [Fact]
    public void The_schema_tells_an_aquifer_from_a_column()
    {
        using Folder folder = new();
        Json.Schema.JsonSchema schema = Json.Schema.JsonSchema.FromText(folder.Reactive("schema").Output);
        bool Meets(string json) => schema.Evaluate(System.Text.Json.JsonDocument.Parse(json).RootElement).IsValid;
        const string Output =
            "'output': { 'probes': { 'P': ['5 m', '5 m'] }, 'pathLines': [{ 'at': ['5 m', '5 m'] }] }";

        Assert.True(Meets(Aquifer(Output, $"{Layers}, 'conductivity': {{ 'file': 'k.asc', 'unit': 'm/d' }}")));
        Assert.False(Meets(Lab.Column(Output)));
        Assert.False(Meets(Aquifer("", Boundaries("{ 'type': 'well', 'at': ['5 m', '5 m'], 'head': '1 m' }"))));
        Assert.False(Meets(Aquifer("'numerics': { 'cells': 100 }")));
    }
}
