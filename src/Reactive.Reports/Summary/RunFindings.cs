using System.Text.Json;
using Reactive.Results;

namespace Reactive.Reports.Summary;

/// <summary>What a run adds to its summary.</summary>
internal static class RunFindings
{
    public static void Write(Utf8JsonWriter json, RunResult result)
    {
        json.WriteAccuracy(result.Accuracy, result.Aquifer?.Grid);
        if (result.Aquifer is { } aquifer)
        {
            json.WriteFinite("waterClosure", aquifer.WaterClosure);
        }

        json.WriteBalance(result.Balance);
        json.WriteObjects("peaks", result.Peaks, peak =>
        {
            json.WriteString("quantity", peak.Name);
            json.WriteString("unit", peak.Unit);
            json.WriteFinite("value", peak.Value);
            json.WriteFinite("time", peak.Time);
            json.WriteString("timeUnit", result.TimeUnit);
        });
    }

    private static void WriteAccuracy(this Utf8JsonWriter json, Accuracy accuracy, MapGrid? grid)
    {
        json.WriteStartObject("grid");
        json.WriteNumber("cells", accuracy.Reported.Cells);
        if (grid is not null)
        {
            json.WriteNumber("columns", grid.Columns);
            json.WriteNumber("rows", grid.Rows);
            json.WriteNumber("levels", grid.Levels.Count);
            json.WriteFinite("cellWidth", grid.CellWidth * grid.Metres);
            json.WriteFinite("cellHeight", grid.CellHeight * grid.Metres);
            json.WriteFinite("west", grid.Origin.X);
            json.WriteFinite("south", grid.Origin.Y);
        }

        json.WriteEndObject();
        json.WriteNumber("steps", accuracy.Reported.Steps);
        json.WriteString("scheme", accuracy.Scheme);
        json.WriteFinite("tolerance", accuracy.Tolerance);
        json.WriteFinite("errorEstimate", accuracy.Estimate);
        json.WriteString("errorEstimateCovers", accuracy.Covers);
        json.WriteObjects("seriesErrors", accuracy.Series, error =>
        {
            json.WriteString("table", error.Table);
            json.WriteString("heading", error.Heading);
            json.WriteFinite("errorEstimate", error.Estimate);
            json.WriteString("norm", "max");
            json.WriteFinite("scale", error.Scale);
            json.WriteFinite("below", error.Below);
            json.WriteBoolean("controlled", error.IsControlled);
            json.WriteObjects("steps", error.Steps, step =>
            {
                json.WriteFinite("time", step.Time);
                json.WriteFinite("at", step.At);
                json.WriteFinite("error", step.Error);
                json.WriteString("unit", step.Unit);
            });
        });
        json.WriteObjects("refinements", accuracy.Refinements, refinement =>
        {
            json.WriteNumber("cells", refinement.Cells);
            json.WriteNumber("steps", refinement.Steps);
            json.WriteFinite("errorEstimate", refinement.Estimate);
        });
    }

    private static void WriteBalance(this Utf8JsonWriter json, Balance balance)
    {
        json.WriteStartObject("balance");
        json.WriteString("basis", balance.Basis);
        json.WriteFinite("worstClosure", balance.WorstClosure);
        json.WriteObjects("rows", balance.Rows, row =>
        {
            json.WriteString("quantity", row.Quantity);
            json.WriteString("unit", row.Unit);
            json.WriteFinite("initial", row.Initial);
            json.WriteFinite("in", row.In);
            json.WriteFinite("out", row.Out);
            json.WriteFinite("produced", row.Produced);
            json.WriteFinite("consumed", row.Consumed);
            json.WriteFinite("final", row.Final);
            json.WriteFinite("closure", row.Closure);
        });
        json.WriteEndObject();
        json.WriteObjects("reactions", balance.Reactions, reaction =>
        {
            json.WriteString("name", reaction.Name);
            json.WriteString("equation", reaction.Equation);
            json.WriteString("unit", reaction.Unit);
            json.WriteFinite("forward", reaction.Forward);
            json.WriteFinite("backward", reaction.Backward);
        });
    }
}
