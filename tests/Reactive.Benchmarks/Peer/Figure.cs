using System.Text.Json.Serialization;

namespace Reactive.Benchmarks.Peer;

/// <summary>One program's result on one case. The error is a share of the peak.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "program")]
[JsonDerivedType(typeof(PhreeqcFigure), "phreeqc"), JsonDerivedType(typeof(ReactiveFigure), "reactive")]
internal abstract record Figure(string Case, double Error, Cost Cost);

/// <summary><paramref name="Solves"/> counts the equilibrium solves of the transport, apart from those within kinetics.</summary>
internal sealed record PhreeqcFigure(string Case, string Input, int Cells, long Solves, double Error, Cost Cost)
    : Figure(Case, Error, Cost);

/// <summary>No <paramref name="Tolerance"/> means the default.</summary>
internal sealed record ReactiveFigure(string Case, double? Tolerance, double Error, Cost Cost)
    : Figure(Case, Error, Cost);
