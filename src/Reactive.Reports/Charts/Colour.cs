namespace Reactive.Reports.Charts;

internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    public static Colour Of(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    public Colour Toward(Colour other, double share)
    {
        byte Mix(byte from, byte to) => (byte)Math.Round(from + share * (to - from));
        return new(Mix(Red, other.Red), Mix(Green, other.Green), Mix(Blue, other.Blue));
    }

    /// <summary>One of <paramref name="count"/> shades from light to dark, which keep their order in grey and for every eye.</summary>
    public Colour Shade(int index, int count)
    {
        double darkness = count == 1 ? 0 : 2.0 * index / (count - 1) - 1;
        return darkness < 0
            ? Toward(Of(0xFFFFFF), -0.55 * darkness)
            : Toward(Of(0x000000), (count == 2 ? 0.35 : 0.7) * darkness);
    }
}
