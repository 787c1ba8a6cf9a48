namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>Which part of a database a tableau is to hold.</summary>
/// <param name="Elements">Elements or valence states, as the database names them. Under redox equilibrium a valence state stands for its element.</param>
/// <param name="Temperature">In K.</param>
/// <param name="IsRedoxAtEquilibrium">Whether the electron is a component and all valence states form, or each listed one is a component of its own.</param>
internal sealed record SystemRequest(IReadOnlyList<string> Elements, double Temperature, bool IsRedoxAtEquilibrium)
{
    public IReadOnlyList<string> Exchangers { get; init; } = [];

    public IReadOnlyList<SurfaceRequest> Surfaces { get; init; } = [];
}

/// <param name="Name">Such as "Hfo".</param>
/// <param name="Sites">Such as "Hfo_s" and "Hfo_w".</param>
/// <param name="HasDiffuseLayer">Whether it has a potential.</param>
internal sealed record SurfaceRequest(string Name, IReadOnlyList<string> Sites, bool HasDiffuseLayer);
