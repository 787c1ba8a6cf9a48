using Reactive.Models.Description;
using Reactive.Models.Settings;
using Reactive.Results;

namespace Reactive.Models.Fitting;

/// <summary>Whether the place and the clock of a file of measurements make sense in the model's geometry.</summary>
internal static class SiteRules
{
    /// <summary>Reports the first that is broken.</summary>
    public static bool Hold(ModelSetting entry, Model model, ColumnRole? clock, bool hasPlaces)
    {
        ModelSetting at = entry[FitKeys.At];
        ModelSetting fractions = entry[FitKeys.Fractions];
        bool isBatch = model.Domain.Kind == GeometryKind.Batch;
        bool isColumn = model.Domain.Kind == GeometryKind.Column;
        string[] sites =
        [
            .. isColumn ? [TrackBinder.Outlet] : (string[])[],
            .. model.Output.Probes.Select(probe => probe.Name),
        ];
        string advice =
            sites.Length > 0
                ? $"Give \"at\": {Spelling.Either(sites)}, or a column like \"x [cm]\"."
                : "Give the file a column like \"x [cm]\", or name one of output.probes.";
        (ModelSetting Setting, string Cause, string? Hint)? fault =
            isBatch && (at.IsGiven || hasPlaces)
                ? (at.IsGiven ? at : entry, "gives a place, but a batch is the same everywhere.", null)
            : at.IsGiven && hasPlaces
                ? (at, "cannot stand beside the file's column of places.", "Leave one of them out.")
            : at.Text is { } name && !sites.Contains(name)
                ? (at, $"names the unknown place \"{name}\".", Spelling.Suggest(name, sites) ?? advice)
            : !isBatch && !at.IsGiven && !hasPlaces ? (entry, "does not say where it was measured.", advice)
            : fractions.Flag == true && !(isColumn && at.Text == TrackBinder.Outlet)
                ? (fractions, "applies only at the outlet of a column.", null)
            : clock is ColumnRole.PoreVolumes or ColumnRole.Volume && !isColumn
                ? (entry, "is timed by a volume, which only a column has.", "Give the file a column like \"time [h]\".")
            : clock == ColumnRole.Volume && model.Domain.IsPerSquareMetre
                ? (entry, "is timed by the effluent volume, so the column needs a \"diameter\" or an \"area\".", null)
            : null;
        fault?.Setting.Refuse(fault.Value.Cause, fault.Value.Hint);
        return fault is null;
    }
}
