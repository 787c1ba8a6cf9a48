namespace Reactive.Engine.Stepping;

/// <summary>One step of transport and reactions, coupled or split.</summary>
internal interface IStepper
{
    /// <summary>Forgets the steps so far, after something has jumped.</summary>
    void Restart();

    /// <summary>
    /// Takes one step and returns its error over the tolerance. If that is above <paramref name="acceptable"/>, or NaN
    /// because the step could not be solved, the state is left as it was.
    /// </summary>
    double TryStep(double time, double step, double acceptable);
}
