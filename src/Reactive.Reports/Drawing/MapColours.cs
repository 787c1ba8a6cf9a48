using Reactive.Reports.Charts;
using Reactive.Reports.Maps;

namespace Reactive.Reports.Drawing;

/// <summary>The colours of a map, from its lowest value to its highest. All ramps are safe for colour-blind readers.</summary>
internal static class MapColours
{
    private const int Levels = 80;

    /// <summary>Viridis, by van der Walt and Smith.</summary>
    private static readonly int[] Rising =
    [
        0x440154,
        0x472D7B,
        0x3B528B,
        0x2C728E,
        0x21918C,
        0x28AE80,
        0x5EC962,
        0xADDC30,
        0xFDE725,
    ];

    /// <summary>ColorBrewer's RdBu, by Cynthia Brewer.</summary>
    private static readonly int[] Diverging = [0x2166AC, 0x67A9CF, 0xD1E5F0, 0xF7F7F7, 0xFDDBC7, 0xEF8A62, 0xB2182B];

    /// <summary>The paler parts of ColorBrewer's GnBu, Blues and YlOrRd, on which lines and names stay legible.</summary>
    private static readonly int[] Heads = [0xF7FCF0, 0xE0F3DB, 0xCCEBC5, 0xA8DDB5, 0x7BCCC4, 0x4EB3D3];
    private static readonly int[] Drawdowns = [0xF7FBFF, 0xDEEBF7, 0xC6DBEF, 0x9ECAE1, 0x6BAED6];
    private static readonly int[] Substances =
    [
        0xFFFFCC,
        0xFFEDA0,
        0xFED976,
        0xFEB24C,
        0xFD8D3C,
        0xFC4E2A,
        0xE31A1C,
        0xBD0026,
    ];

    public static Colour[] For(Scale scale) => Ramp(scale, Rising, Levels, mayDiverge: true);

    /// <summary>A logarithmic scale has two classes to the decade.</summary>
    public static Colour[] For(AquiferMap map) =>
        map.Subject switch
        {
            Subject.Head => Ramp(map.Colour, Heads, Levels / 2, mayDiverge: false),
            Subject.Drawdown => Ramp(map.Colour, Drawdowns, Levels / 2, mayDiverge: true),
            _ when map.Colour.IsLogarithmic => Ramp(
                map.Colour,
                Substances,
                2 * (int)(map.Colour.Max - map.Colour.Min),
                mayDiverge: false
            ),
            _ => Ramp(map.Colour, [0xFFFFFF, .. Substances], Levels / 2, mayDiverge: true),
        };

    /// <summary>Where the values take both signs, white is zero.</summary>
    private static Colour[] Ramp(Scale scale, int[] rising, int levels, bool mayDiverge)
    {
        double size = Math.Max(-scale.Min, scale.Max);
        bool signed = mayDiverge && Math.Min(-scale.Min, scale.Max) > 0.01 * size;
        return
        [
            .. Enumerable
                .Range(0, levels)
                .Select(level => (level + 0.5) / levels)
                .Select(share =>
                    signed
                        ? Along(Diverging, 0.5 + 0.5 * double.Lerp(scale.Min, scale.Max, share) / size)
                        : Along(rising, share)
                ),
        ];
    }

    private static Colour Along(int[] ramp, double share)
    {
        double place = share * (ramp.Length - 1);
        int below = Math.Min((int)place, ramp.Length - 2);
        return Colour.Of(ramp[below]).Toward(Colour.Of(ramp[below + 1]), place - below);
    }
}
