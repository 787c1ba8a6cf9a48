using Reactive.Formats.Text;

namespace Reactive.Models.Cotam;

/// <summary>Ends an import. Values are known by their place alone, so that after one fault the rest means nothing.</summary>
internal sealed class ImportException(Place? place, string cause, string? hint = null) : Exception(cause)
{
    public Problem Problem { get; } = new(place, cause, hint);
}
