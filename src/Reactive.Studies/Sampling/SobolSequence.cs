using System.Numerics;
using System.Text.Json;

namespace Reactive.Studies.Sampling;

/// <summary>Sobol's sequence, with the direction numbers of Joe and Kuo.</summary>
internal static class SobolSequence
{
    private const int Bits = 32;

    /// <summary>From the second dimension on: the primitive polynomial's coefficients as bits, then the initial numbers m.</summary>
    private static readonly Lazy<uint[][]> Table = new(() =>
    {
        using JsonDocument file = Databases.Open("sobol.json");
        return
        [
            .. file
                .RootElement.GetProperty("dimensions")
                .EnumerateArray()
                .Select(row => row.EnumerateArray().Select(number => number.GetUInt32()).ToArray()),
        ];
    });

    /// <summary>One coordinate of the first points, in Gray-code order, as multiples of 2⁻³².</summary>
    public static uint[] Coordinates(int dimension, int count)
    {
        uint[] directions = Directions(dimension);
        uint[] points = new uint[count];
        for (int i = 1; i < count; i++)
        {
            points[i] = points[i - 1] ^ directions[BitOperations.TrailingZeroCount(i)];
        }

        return points;
    }

    /// <summary>Owen's nested scrambling: each bit flips by a toss that depends on the bits above it. Points become uniform and stay stratified.</summary>
    public static double Scrambled(uint point, ulong key)
    {
        uint flips = 0;
        for (int bit = 0; bit < Bits; bit++)
        {
            ulong node = (point | (1UL << Bits)) >> (bit + 1);
            flips |= (uint)(SplitMix.Mix(key ^ SplitMix.Mix(node)) >> 63) << bit;
        }

        return ((point ^ flips) + 0.5) / (1UL << Bits);
    }

    private static uint[] Directions(int dimension)
    {
        if (dimension == 0)
        {
            return [.. Enumerable.Range(1, Bits).Select(k => 1u << (Bits - k))];
        }

        uint[] row = Table.Value[dimension - 1];
        uint[] directions = new uint[Bits];
        int degree = row.Length - 1;
        for (int k = 0; k < Bits; k++)
        {
            directions[k] = k < degree ? row[k + 1] << (Bits - 1 - k) : directions[k - degree] >> degree;
            for (int back = 1; back <= degree && k >= degree; back++)
            {
                directions[k] ^= ((row[0] >> (degree - back)) & 1) * directions[k - back];
            }
        }

        return directions;
    }
}
