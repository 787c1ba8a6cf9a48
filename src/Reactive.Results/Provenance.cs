namespace Reactive.Results;

/// <summary>What a run was made from.</summary>
/// <param name="Version">Of the program.</param>
/// <param name="Inputs">The model file first, then every file that it names.</param>
/// <param name="ModelText">The model file as the user wrote it.</param>
/// <param name="Overrides">Parameters set on the command line.</param>
/// <param name="Plugins">Name and version of each plugin that took part.</param>
/// <param name="Facts">The model in brief, as <c>reactive check</c> prints it: length, pore volume, Péclet number, retardation.</param>
/// <param name="Seconds">The time that reading and solving took.</param>
internal sealed record Provenance(
    string Version,
    IReadOnlyList<InputFile> Inputs,
    string ModelText,
    IReadOnlyList<Fact> Overrides,
    IReadOnlyList<Fact> Plugins,
    IReadOnlyList<Fact> Facts,
    double Seconds
);

internal sealed record InputFile(string Path, string Sha256);

internal sealed record Fact(string Name, string Value);
