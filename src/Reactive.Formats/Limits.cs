using System.Globalization;
using Reactive.Formats.Text;

namespace Reactive.Formats;

/// <summary>How large the input may be. docs/limits.md states each; a release may raise one, but never lower it.</summary>
internal static class Limits
{
    public const int ModelMegabytes = 32;
    public const int DataMegabytes = 256;
    public const int UnpackedMegabytes = 512;
    public const int StateMegabytes = 2000;
    public const int CotamMegabytes = 16;

    /// <summary>As many as a file of the largest size can hold, at 8 bytes in Base64.</summary>
    public const int StateValues = 200_000_000;

    public const int JsonDepth = 64;
    public const int JsonValues = 2_000_000;

    /// <summary>Of any list or object in a model that has no limit of its own.</summary>
    public const int Items = 10_000;

    public const int Species = 500;
    public const int Variables = 1000;
    public const int Reactions = 2000;
    public const int Layers = 1000;
    public const int ColumnCells = 1_000_000;
    public const int AquiferCells = 20_000_000;
    public const int CellValues = 100_000_000;
    public const int FixedSteps = 100_000_000;

    /// <summary>In a set of times or places.</summary>
    public const int Points = 1_000_000;

    public const int ResultRows = 50_000_000;
    public const int ResultValues = 200_000_000;
    public const int Rasters = 100_000;
    public const int PathLines = 100_000;
    public const int FormulaDepth = 100;
    public const int FormulaParts = 5000;
    public const int ParameterChain = 50;

    /// <summary>In what plugins add up for one species. A formula of the most parts is as deep, and fits a stack of 1 MB.</summary>
    public const int Terms = 2500;

    public const int TableRows = 2_000_000;
    public const int TableColumns = 20_000;
    public const int TableCells = 20_000_000;
    public const int Realisations = 5_000_000;

    /// <summary>Sobol indices take two dimensions of the sequence for each.</summary>
    public const int DrawnParameters = 256;

    /// <summary>The end of a refusal, such as "12,000 items, and the limit is 10,000."</summary>
    public static string Exceeded(double count, string things, int limit) =>
        FormattableString.Invariant(
            $"{(count < 1e15 ? count.ToString("N0", CultureInfo.InvariantCulture) : Figures.Of(count))} {things}, and the limit is {limit:N0}."
        );
}
