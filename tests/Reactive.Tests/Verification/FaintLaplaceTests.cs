using System.Numerics;
using MathNet.Numerics;

namespace Reactive.Tests;

/// <summary>The references of faint results keep their own digits.</summary>
public class FaintLaplaceTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(0.05)]
    [InlineData(0.01)]
    [InlineData(0.002)]
    public void The_foot_of_a_diffusion_front_is_the_error_function(double time)
    {
        double exact = SpecialFunctions.Erfc(1 / Math.Sqrt(4 * time));

        Assert.Equal(1, FaintLaplace.Invert(p => Complex.Exp(-Complex.Sqrt(p)) / p, time) / exact, 1e-8);
    }

    [Theory]
    [InlineData(5, 0.1)]
    [InlineData(5, 25)]
    [InlineData(100, 1)]
    [InlineData(100, 3)]
    [InlineData(3000, 0.85)]
    [InlineData(3000, 1.3)]
    public void The_foot_and_the_tail_of_a_pulse_follow_the_inverse_Gaussian(double peclet, double time)
    {
        const double Length = 0.05;
        ExactColumn column = new([new(1, 1, 1, 1 / peclet)], Outlet: "semi-infinite");
        double Density(double t) =>
            Math.Sqrt(peclet / (4 * Math.PI * t * t * t)) * Math.Exp(-peclet * (1 - t) * (1 - t) / (4 * t));

        double inverted = new SquarePulse(Length, peclet / 4).Response(p => column.Transfer(p, 1).Flowing, time);

        Assert.Equal(1, inverted / Integrate.GaussLegendre(Density, time - Length, time), 1e-7);
    }
}
