using Reactive.Formats.Text;

namespace Reactive.Studies;

/// <summary>The input is wrong. The message gives the file, the line and the cause of every fault. What a plugin threw is the inner exception.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? fault = null)
        : base(message, fault) { }

    internal static void ThrowIfAny(IReadOnlyList<Problem> problems)
    {
        if (problems.Any(problem => !problem.IsWarning))
        {
            throw new InputException(
                string.Join('\n', problems.Where(problem => !problem.IsWarning)),
                problems.FirstOrDefault(problem => problem.Fault is not null)?.Fault
            );
        }
    }
}

/// <summary>The input is sound, but the computation failed.</summary>
public sealed class ComputationException : Exception
{
    internal ComputationException(string message)
        : base(message) { }
}
