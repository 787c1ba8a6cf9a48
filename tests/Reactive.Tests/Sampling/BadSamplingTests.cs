using Reactive.Formats.Text;
using static Reactive.Tests.Uncertain;

namespace Reactive.Tests;

public class BadSamplingTests
{
    private static readonly string Three =
        $"{Uniform("a", "0", "1")}, {Uniform("b", "0", "1")}, {Uniform("c", "0", "1")}";

    [Theory]
    [InlineData("'unifrom'", "Did you mean \"uniform\"")]
    [InlineData("'uniform', 'min': '1 cm'", "needs \"max\"")]
    [InlineData("'uniform', 'min': '2 cm', 'max': '1 cm'", "max must be greater")]
    [InlineData("'uniform', 'min': '1 h', 'max': '2 cm'", "must be a length like the parameter")]
    [InlineData("'uniform', 'min': 1, 'max': '2 cm'", "Write it like \"1 cm\"")]
    [InlineData("'uniform', 'min': '1 cm', 'max': '2 cm', 'sd': '1 cm'", "sd does not belong")]
    [InlineData("'uniform', 'min': '1 cm', 'max': 'twice'", "cannot depend on \"a\"")]
    [InlineData("'loguniform', 'min': 0, 'max': '2 cm'", "min must be above 0")]
    [InlineData("'normal', 'mean': '1 cm', 'sd': 0", "sd must be above 0")]
    [InlineData("'normal', 'mean': '1 cm', 'sd': '1 mm', 'min': '1 m'", "cuts off the whole")]
    [InlineData("'lognormal', 'median': '1 cm', 'geometricSd': 0.3", "must be above 1")]
    [InlineData("'triangular', 'min': '1 cm', 'mode': '3 cm', 'max': '2 cm'", "mode must lie")]
    [InlineData("'beta', 'alpha': 1, 'beta': 2", "needs \"max\"")]
    [InlineData("'piecewise-uniform', 'edges': ['1 cm']", "at least 2")]
    [InlineData("'piecewise-uniform', 'edges': ['2 cm', '1 cm']", "greater than the edge before")]
    [InlineData("'discrete', 'values': []", "is empty")]
    [InlineData("'discrete', 'values': ['1 cm'], 'weights': [1, 2]", "one weight for each value")]
    [InlineData("'discrete', 'values': ['1 cm'], 'weights': [0]", "above 0")]
    public void A_wrong_distribution_is_refused_at_its_line(string distribution, string cause) =>
        AssertRefused(
            Batch(
                $"{Three}, 'twice': '2 cm * (1 + a)', 'p': {{ 'value': '1 cm', 'distribution': {{ 'type': {distribution} }} }}",
                "'size': 8"
            ),
            2,
            cause
        );

    [Theory]
    [InlineData("", "needs \"size\"")]
    [InlineData("'size': 8.5", "whole number")]
    [InlineData("'size': 8, 'seed': -1", "seed must be from 0")]
    [InlineData("'size': 8, 'sensitivity': true", "needs \"results\"")]
    [InlineData("'size': 2e6, 'sensitivity': true, 'results': { 'r': { 'final': 'A' } }", "makes 10,000,000 runs")]
    [InlineData(
        "'size': 8, 'sensitivity': true, 'results': { 'r': { 'final': 'A' } }, 'correlations': { 'between': ['a', 'b'], 'rank': 0.5 }",
        "independent parameters"
    )]
    [InlineData(
        "'size': 8, 'correlations': [{ 'between': ['a', 'b'], 'rank': 0.9 }, { 'between': ['a', 'c'], 'rank': 0.9 }]",
        "not positive definite"
    )]
    [InlineData(
        "'size': 8, 'correlations': [{ 'between': ['a', 'b'], 'rank': 0.1 }, { 'between': ['b', 'a'], 'rank': 0.2 }]",
        "repeats the pair"
    )]
    [InlineData(
        "'size': 8, 'correlations': { 'between': ['a', 'd'], 'rank': 0.5 }",
        "not a parameter with a distribution"
    )]
    [InlineData("'size': 8, 'correlations': { 'between': ['a', 'a'], 'rank': 0.5 }", "two different")]
    [InlineData(
        "'size': 3, 'correlations': { 'between': ['a', 'b'], 'rank': 0.5 }",
        "greater than the number of parameters"
    )]
    [InlineData("'size': 8, 'results': { 'r': {} }", "needs \"final\"")]
    [InlineData("'size': 8, 'results': { 'r': { 'final': 'A', 'peak': 'A' } }", "cannot stand beside")]
    [InlineData("'size': 8, 'results': { 'r': { 'final': 'B' } }", "\"B\"")]
    [InlineData("'size': 8, 'results': { 'r [cm]': { 'final': 'A' } }", "results.r [cm].final")]
    [InlineData("'size': 8, 'results': { 'r [mg]': { 'timeOfPeak': 'A' } }", "needs a unit like d")]
    [InlineData("'size': 8, 'results': { 'r [blah]': { 'final': 'A' } }", "blah")]
    [InlineData("'size': 8, 'results': { 'r': { 'final': 'A', 'at': 'well' } }", "unknown probe")]
    [InlineData("'size': 8, 'results': { 'r': { 'released': 'A' } }", "nothing leaves a batch")]
    [InlineData("'size': 8, 'results': { 'a': { 'final': 'A' } }", "has that name")]
    public void A_wrong_study_is_refused_at_its_line(string sampling, string cause) =>
        AssertRefused(Batch(Three, sampling), 3, cause);

    [Fact]
    public void A_study_needs_a_distribution() => AssertRefused(Batch("", "'size': 8"), 3, "nothing to draw");

    private static void AssertRefused(string json, int line, string cause)
    {
        Problem problem = Assert.Single(Lab.Read(json).Problems, problem => !problem.IsWarning);
        Assert.StartsWith($"model.json:{line}:", problem.Brief);
        Assert.Contains(cause, problem.Brief);
    }
}
