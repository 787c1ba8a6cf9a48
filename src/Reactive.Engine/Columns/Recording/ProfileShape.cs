using Reactive.Engine.Accuracy;

namespace Reactive.Engine.Columns.Recording;

/// <summary>A profile as it was at one time, along the user's unit of length.</summary>
internal sealed class ProfileShape(ProfileSampler frozen, double[] places, Unit length) : IShape
{
    public double[] Places => places;

    public double[] Values => frozen.Cells.Span[..places.Length].ToArray();

    public double[] Breaks => Array.ConvertAll(frozen.Breaks, length.FromSI);

    public double At(double place) => frozen.At(place * length.Factor);
}
