using System.Text.Json.Nodes;
using Reactive.Formats.Text;

namespace Reactive.Tests;

public class BadModelTests
{
    [Fact]
    public void An_error_shows_the_line_with_a_caret_and_the_likely_key()
    {
        string json = """
            { 'format': 1, 'species': { 'A': { 'unit': 'mg/L' } }, 'stages': [{ 'duration': '1 d' }],
              'geometry': { 'type': 'column', 'length': '1 m', 'porosity': 0.3,
                'dispersivity': '1.4 cm2/d' } }
            """;

        Assert.Equal(
            """
            model.json:3:21: geometry.dispersivity is a length, but "1.4 cm2/d" is an area per time.
                3 |     "dispersivity": "1.4 cm2/d" } }
                  |                     ^
               Did you mean "dispersion"?
            """,
            Lab.Errors(json)
        );
    }

    [Theory]
    [InlineData(
        "",
        "'porosity': null, 'porosty': 0.4",
        "geometry has no key \"porosty\"",
        "Did you mean \"porosity\"?"
    )]
    [InlineData("", "'porosity': 1.3", "geometry.porosity must be above 0 and at most 1, but is 1.3", "")]
    [InlineData("", "'porosity': 40", "but is 40", "\"40 %\"")]
    [InlineData("", "'porosity': null", "geometry needs \"porosity\"", "")]
    [InlineData("", "'length': 10", "needs a unit", "\"10 cm\"")]
    [InlineData("", "'length': '10 cn'", "\"cn\" is an unknown unit", "\"cm\"")]
    [InlineData("", "'length': '10 cm * t / (1 h)'", "cannot depend on time", "")]
    [InlineData("", "'dispersivity': '5 mm - x / 10'", "must be 0 or more", "at x = ")]
    [InlineData("", "'darcyFlux': '1 cm/h'", "cannot stand beside \"velocity\"", "")]
    [InlineData("", "'velocity': null, 'flowRate': '1 mL/min'", "needs the cross-section", "")]
    [InlineData("", "'outlet': 'closed', 'velocity': 0, 'inlet': 'fix'", "cannot be \"fix\"", "\"fixed\"")]
    [InlineData("", "'type': 'colum'", "cannot be \"colum\"", "\"column\"")]
    [InlineData("", "'porosity': '0.3 + x / (1 m)'", "cannot be the same all along", "darcyFlux")]
    [InlineData("", "'layers': [{ 'length': '3 cm' }, { 'length': '3 cm' }]", "the layers add up to 6 cm", "")]
    [InlineData(
        "",
        "'layers': [{ 'length': '5 cm' }, { 'length': '5 cm', 'velocity': '0.5 cm/h' }]",
        "less than the flow before it",
        ""
    )]
    [InlineData("'format': 2", "", "reads files of format 1", "newer")]
    [InlineData("'stages': []", "", "stages is empty", "")]
    [InlineData("'stages': [{ 'duration': '1 h', 'water': 'fed' }]", "", "unknown water \"fed\"", "\"feed\"")]
    [InlineData(
        "'stages': [{ 'duration': '1 h', 'water': 'feed' }, { 'duration': '1 h' }]",
        "",
        "lets water in but names none",
        ""
    )]
    [InlineData("'stages': [{ 'duration': '1 PV', 'velocity': 0 }]", "", "no water flows", "")]
    [InlineData(
        "'stages': [{ 'duration': '9 PV', 'velocity': '1 cm/h * exp(-t / (1 h))' }]",
        "",
        "more pore volumes than the flow ever brings",
        ""
    )]
    [InlineData("'stages': [{ 'duration': '1 h' }]", "'outlet': 'closed'", "is closed, but water flows", "")]
    [InlineData(
        "'parameters': { 'n': 0.4 }, 'stages': [{ 'duration': '1 h', 'set': { 'n': 0.3 } }]",
        "'porosity': 'n'",
        "stay the same through a run",
        ""
    )]
    [InlineData(
        "'parameters': { 'a': '1 cm' }, 'stages': [{ 'duration': '1 h', 'set': { 'a': '1 h' } }]",
        "'dispersivity': 'a'",
        "must be a length like the parameter",
        ""
    )]
    [InlineData("'parameters': { 'a': 'b', 'b': '2 * a' }", "'porosity': 'a'", "a → b → a", "")]
    [InlineData("'waters': { 'feed': { 'A': '1 mmol/L' }, 'clean': {} }", "", "needs A in moles", "molarMass")]
    [InlineData("'waters': { 'feed': { 'A': '1 mg/kg' }, 'clean': {} }", "", "per mass of solid", "kgw")]
    [InlineData("'waters': { 'feed': { 'a': '1 mg/L' }, 'clean': {} }", "", "unknown species \"a\"", "\"A\"")]
    [InlineData(
        "'waters': { 'feed': { 'A': { 'file': 'none.csv', 'column': 'A' } }, 'clean': {} }",
        "",
        "\"none.csv\", which does not exist",
        ""
    )]
    [InlineData("'species': { 'A': { 'unit': 'mg' } }", "", "must be an amount per volume", "")]
    [InlineData("'initial': { 'state': 'none.json' }", "", "does not exist", "")]
    [InlineData("'output': { 'times': ['26 h'] }", "", "beyond the end, which is at 25 h", "")]
    [InlineData("'output': { 'times': { 'every': '1 ms' } }", "", "the limit is", "")]
    [InlineData("'output': { 'probes': { 'p': '11 cm' } }", "", "beyond the end", "")]
    [InlineData("'output': { 'quantities': ['sorbd(A)'] }", "", "unknown quantity", "\"sorbed(A)\"")]
    [InlineData("'output': { 'timeUnit': 'cm' }", "", "must be the unit of a time", "")]
    [InlineData("'chemistry': [{ 'plugin': 'sorbtion' }]", "", "unknown plugin \"sorbtion\"", "\"sorption\"")]
    [InlineData("'chemistry': [{ 'plugin': 'plain-loop', 'in': 'clay' }]", "", "unknown layer \"clay\"", "")]
    [InlineData(
        "'chemistry': [{ 'plugin': 'plain-loop', 'fault': 'bind' }]",
        "",
        "by the plugin \"plain-loop\": Out of order.",
        ""
    )]
    [InlineData("'chemistry': [{ 'plugin': 'plain-loop', 'fault': 'dimension' }]", "", "It gave a time", "")]
    [InlineData(
        "'chemistry': [{ 'plugin': 'plain-loop' }]",
        "'bulkDensity': null",
        "refers to the mass of the solid",
        "bulkDensity"
    )]
    public void One_fault_gives_one_error(string changes, string geometry, string cause, string hint) =>
        AssertOnly(Lab.Column(changes, geometry), cause, hint);

    [Theory]
    [InlineData("'isotherm': 'henry'", "needs \"kd\"")]
    [InlineData("'isotherm': 'henry', 'Kd': '1 L/kg'", "Did you mean \"kd\"?")]
    [InlineData("'isotherm': 'henry', 'kd': '-1 L/kg'", "must be 0 or more")]
    [InlineData("'isotherm': 'henry', 'kd': '1 L/kg', 'exponent': 0.5", "belongs to a freundlich isotherm")]
    [InlineData("'isotherm': 'langmuir', 'capacity': 12, 'halfSaturation': '1 mg/L'", "must be an amount per solid")]
    [InlineData("'isotherm': 'langmuir', 'capacity': '1 mg/kg', 'affinity': '1 mg/L'", "inverse of a concentration")]
    [InlineData("'isotherm': 'two-site', 'kd': '1 L/kg', 'equilibriumFraction': 0.5", "needs \"rate\"")]
    [InlineData("'isotherm': 'henry', 'kd': '1 L/kg', 'desorptionRate': '1 1/h'", "needs a \"rate\"")]
    public void A_faulty_site_gives_one_error(string site, string cause) =>
        AssertOnly(Lab.Column(Lab.Sorption($"{{ {site} }}")), cause, "");

    [Theory]
    [InlineData("", "The file is empty")]
    [InlineData("{ 'format': 1\n 'title': 'x' }", "2:2: This is not valid JSON")]
    [InlineData("{ 'format': 1, 'title': 10 cm }", "stands in quotes")]
    [InlineData("{ “format”: 1 }", "straight double quotes")]
    [InlineData("{ 'format': 1, 'a': [", "ends before")]
    [InlineData("{ 'title': 'µµ', 'title': 'b' }", "1:18: \"title\" is given twice")]
    [InlineData("[]", "must be an object")]
    public void Broken_JSON_is_explained(string json, string cause) => Assert.Contains(cause, Lab.Errors(json));

    [Fact]
    public void All_problems_are_listed_in_the_order_of_their_lines()
    {
        var problems = Lab.Read(
            Lab.Column("'chemistry': [{ 'plugin': 'none' }], 'titel': 'x'", "'porosity': 1.3, 'length': '1 s'")
        ).Problems;

        Assert.Equal(4, problems.Count);
        Assert.Equal(
            problems.Select(problem => problem.Place!.Value.Line).Order(),
            problems.Select(problem => problem.Place!.Value.Line)
        );
    }

    [Fact]
    public void What_is_unused_is_a_warning()
    {
        var reading = Lab.Read(
            Lab.Column("'parameters': { 'kd': '1 L/kg' }, 'stages': [{ 'duration': '1 h', 'water': 'feed' }]")
        );

        Assert.NotNull(reading.Model);
        Assert.Equal(
            ["waters.clean is not used.", "parameters.kd is not used."],
            reading.Problems.Select(problem => problem.Cause)
        );
    }

    [Theory]
    [MemberData(nameof(ExampleTests.Names), MemberType = typeof(ExampleTests))]
    public void No_damage_to_an_example_makes_the_reader_throw(string name)
    {
        string?[] damages =
        [
            null,
            "null",
            "-1",
            "0",
            "1e999",
            "true",
            "\"\"",
            "\"x\"",
            "\"1 / 0\"",
            "[]",
            "[[]]",
            "{}",
            "{\"a\":1}",
        ];
        JsonNode example = JsonNode.Parse(
            File.ReadAllText(Path.Combine(ExampleTests.Folder, name)),
            documentOptions: new() { CommentHandling = System.Text.Json.JsonCommentHandling.Skip }
        )!;
        for (int i = 1; i < Nodes(example).Count(); i++)
        {
            foreach (string? damage in damages)
            {
                JsonNode copy = example.DeepClone();
                JsonNode node = Nodes(copy).ElementAt(i);
                _ = damage is null && node.Parent is JsonObject parent && parent.Remove(node.GetPropertyName());
                if (damage is not null)
                {
                    node.ReplaceWith(JsonNode.Parse(damage));
                }

                var reading = Lab.Read(copy.ToJsonString(), ExampleTests.Folder);
                Assert.True(reading.Model is not null || reading.Problems.Any(problem => !problem.IsWarning));
                Assert.DoesNotContain(reading.Problems, problem => problem.ToString().Contains("threw"));
            }
        }
    }

    internal static void AssertOnly(string json, string cause, string hint = "")
    {
        var reading = Lab.Read(json);

        Assert.Null(reading.Model);
        Problem problem = Assert.Single(reading.Problems, one => !one.IsWarning);
        Assert.Contains(cause, problem.ToString());
        Assert.Contains(hint, problem.Brief);
    }

    private static IEnumerable<JsonNode> Nodes(JsonNode node) =>
        (
            node switch
            {
                JsonObject members => members.Select(member => member.Value!),
                JsonArray items => items!,
                _ => [],
            }
        )
            .SelectMany(Nodes)
            .Prepend(node);
}
