using Reactive.Models;
using Reactive.Models.Description;

namespace Reactive.Benchmarks;

/// <summary>An aquifer of 10 m cells between two fixed heads, with recharge and a well. Its ln K is normal with a variance of 4, and each level has its own.</summary>
/// <param name="Side">The cells along x and along y.</param>
/// <param name="Levels">They share a thickness of 50 m.</param>
/// <param name="Range">The cells over which ln K is correlated.</param>
/// <param name="IsConfined">Otherwise the water table lies in the upper half.</param>
internal sealed record RandomAquifer(int Side, int Levels, int Range, bool IsConfined = true)
{
    public override string ToString() =>
        $"{Side} × {Side}{(Levels > 1 ? $" × {Levels}" : "")}, {(IsConfined ? "confined" : "unconfined")}";

    public Model Build()
    {
        Model model = ModelReader
            .Read(
                new(
                    "bench",
                    $$"""
                    { "format": 1, "stages": [{ "duration": "steady" }],
                      "geometry": { "type": "aquifer", "size": ["{{10 * Side}} m", "{{10
                        * Side}} m"], "cells": [{{Side}}, {{Side}}], "top": "50 m", "confined": {{(
                        IsConfined ? "true" : "false"
                    )}},
                        "layers": [{{string.Join(
                        ", ",
                        Enumerable.Repeat($$"""{ "thickness": "{{50.0 / Levels}} m" }""", Levels)
                    )}}], "conductivity": "1e-4 m/s", "recharge": "50 mm/yr",
                        "boundaries": [{ "type": "head", "side": "west", "head": "42 m" }, { "type": "head", "side": "east", "head": "28 m" },
                          { "type": "well", "at": ["{{5 * Side + 5}} m", "{{5 * Side
                        + 5}} m"], "flowRate": "-100 m3/d" }] } }
                    """
                ),
                new(""),
                new([])
            )
            .Model!;
        Stage stage = model.Stages[0];
        Formula conductivity = model.Domain.ByLayer(level =>
            new Symbol("k", stage.Aquifer!.Conductivity.X.Dimension, Variation.Place)
            {
                Raster = Conductivities(level),
            }.Formula
        );
        return model with
        {
            Stages =
            [
                stage with
                {
                    Aquifer = stage.Aquifer! with { Conductivity = (conductivity, conductivity, conductivity) },
                },
            ],
        };
    }

    /// <summary>White noise, summed over a moving square.</summary>
    private double[] Conductivities(int seed)
    {
        double[] field = new double[Side * Side];
        MathNet.Numerics.Distributions.Normal.Samples(new Random(seed), field, 0, 2.0 / Range);
        foreach (int stride in (int[])[1, Side])
        {
            double[] terms = [.. field];
            for (int i = 0; i < field.Length; i++)
            {
                for (int shift = 1; shift < Range; shift++)
                {
                    field[i] += terms[(i + shift * stride) % terms.Length];
                }
            }
        }

        return Array.ConvertAll(field, logarithm => 1e-4 * Math.Exp(logarithm));
    }
}
