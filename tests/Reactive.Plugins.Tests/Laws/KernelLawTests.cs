using Reactive.Testing;

namespace Reactive.Plugins.Tests;

public class KernelLawTests
{
    [Fact]
    public void A_kink_a_cancellation_and_an_infinite_slope_at_zero_are_no_faults()
    {
        Sketch.OfKernel(new Loop(c => Math.Min(c, 2), c => c < 2 ? 1 : 0)).CheckDerivatives();
        Sketch.OfKernel(new Loop(c => 1 - Math.Exp(-1e-3 * c), c => 1e-3 * Math.Exp(-1e-3 * c))).CheckDerivatives();
        Sketch.OfKernel(new Loop(Math.Sqrt, c => 0.5 / Math.Sqrt(c))).CheckDerivatives();
        Sketch.OfKernel(new Loop(c => c / (1 + c))).CheckAll();
    }

    [Fact]
    public void A_slope_that_is_wrong_by_a_thousandth_is_found() =>
        Breach.Says(
            @"""sketch"" breaks the law of right derivatives\. Loop gives 1\.001 for its slope by argument 0, but finite differences give 1 \(off by 0\.0999 %\) at c = \S+ mmol/L",
            Sketch.OfKernel(new Loop(c => c / (1 + c), c => 1.001 / Math.Pow(1 + c, 2))).CheckAll
        );

    [Theory]
    [InlineData(1e-10, 1e-9)]
    [InlineData(100, 1000)]
    public void A_slope_that_is_wrong_in_one_decade_is_found(double from, double to) =>
        Breach.Says(
            "off by 50 %",
            Sketch
                .OfKernel(new Loop(c => c / (1 + c), c => (c > from && c < to ? 2 : 1) / Math.Pow(1 + c, 2)))
                .CheckDerivatives
        );

    [Fact]
    public void A_value_that_differs_beside_its_slope_is_found() =>
        Breach.Says(
            "TryDifferentiate gives the value .* but Evaluate gives",
            Sketch.OfKernel(new Faulty("forgets the value")).CheckDerivatives
        );

    [Theory]
    [InlineData("skips the tail", "block size .* in one block of 257 cells, but .* in blocks of 1 ")]
    [InlineData("reads the first cell", "block size .* in blocks of 1 .*off by")]
    [InlineData("remembers", "earlier calls.* when that call is repeated")]
    [InlineData("adds", "non-negativity.* adds to what the span held before")]
    [InlineData("shares a buffer", "threads.* alone, but .* while other threads use it")]
    [InlineData("throws", "threw ArithmeticException in the check of .*: Too concentrated")]
    public void A_faulty_loop_is_found(string fault, string message) => Breach.Says(message, () =>
        {
            PluginTrial trial = Sketch.OfKernel(new Faulty(fault));
            (fault == "shares a buffer" ? trial.CheckThreads : (Action)trial.CheckAll)();
        });

    [Fact]
    public void A_run_that_fails_has_no_closed_ledger() =>
        Breach.Says(
            "conservation. The run failed.*near x = .* at t = ",
            Sketch.OfKernel(new Loop(c => c < 1 ? c * c : double.NaN)).CheckConservation
        );

    /// <summary>s = c / (1 + c), with one fault.</summary>
    private sealed class Faulty(string fault) : Kernel
    {
        private readonly double[] buffer = new double[1000];
        private double last;

        public override void Evaluate(KernelArguments arguments, Span<double> value)
        {
            Span<double> c = fault == "shares a buffer" ? buffer : new double[value.Length];
            arguments[0].CopyTo(c);
            for (int i = 0; i < value.Length; i++)
            {
                value[i] = fault switch
                {
                    "skips the tail" when i >= (value.Length & ~3) => 0,
                    "reads the first cell" => c[i] / (1 + c[0]),
                    "remembers" => last = (last + c[i] / (1 + c[i])) / 2,
                    "adds" => value[i] + c[i] / (1 + c[i]),
                    "throws" when c[i] > 100 => throw new ArithmeticException("Too concentrated."),
                    _ => c[i] / (1 + c[i]),
                };
            }
        }

        public override bool TryDifferentiate(
            KernelArguments arguments,
            int argument,
            Span<double> value,
            Span<double> slope
        )
        {
            for (int i = 0; i < value.Length; i++)
            {
                slope[i] = Math.Pow(1 + arguments[0][i], -2);
            }

            return fault == "forgets the value";
        }
    }
}
