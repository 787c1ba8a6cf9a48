namespace Reactive.Engine.Planning;

/// <summary>A place that needs cells of this size, in m.</summary>
internal sealed record FinePlace(double X, double Size);
