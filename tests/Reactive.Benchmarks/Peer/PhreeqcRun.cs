using System.Globalization;
using System.Text.RegularExpressions;

namespace Reactive.Benchmarks.Peer;

/// <summary>Runs PHREEQC on an input that punches the step or time, for a profile the distance, and then the expected series in their units.</summary>
internal static partial class PhreeqcRun
{
    public static PhreeqcFigure Measure(string program, PeerCase peerCase, string input, string scratch)
    {
        Cost cost = Cost.Measure(scratch, program, input, "output.txt", peerCase.Database);
        MatchCollection transports = Transport().Matches(File.ReadAllText(Path.Combine(scratch, "output.txt")));
        long solves = transports.Sum(match =>
            (long)(Number(match, "cells") * Number(match, "shifts") * (Number(match, "mixes") + 1))
        );
        double[][] punched = NumberTable.Read(Path.Combine(scratch, "result.tsv")).Columns;
        string[] headings = peerCase.Expected.Headings;
        double[][] columns =
            peerCase.ResultFile == "profiles.csv"
                ? LastProfile(punched)
                : Breakthrough(punched, File.ReadAllText(input), headings[0]);
        return new(
            peerCase.Name,
            Path.GetFileName(input),
            (int)Number(transports[0], "cells"),
            solves,
            peerCase.ErrorOf(new(headings, columns)),
            cost
        );
    }

    private static double[][] LastProfile(double[][] punched) =>
        Rows(punched[1..], row => punched[0][row] == punched[0][^1]);

    private static double[][] Breakthrough(double[][] punched, string input, string timeHeading)
    {
        double step =
            Number(TimeStep().Match(input), "seconds")
            / timeHeading switch
            {
                "time [h]" => 3600,
                "time [d]" => 86400,
                _ => throw new InvalidDataException($"PHREEQC's steps cannot be turned into \"{timeHeading}\"."),
            };

        // A second TRANSPORT block repeats the last row of the first.
        double[][] columns = Rows(punched, row => row == 0 || punched[0][row] > punched[0][row - 1]);
        double scale = input.Contains("PUNCH STEP_NO", StringComparison.Ordinal) ? step : 1;

        // The water at the centre of the last cell reaches the outlet half a shift later.
        columns[0] = [.. columns[0].Select(time => scale * time + step / 2)];
        return columns;
    }

    private static double[][] Rows(double[][] columns, Func<int, bool> keeps) =>
        [.. columns.Select(column => column.Where((_, row) => keeps(row)).ToArray())];

    private static double Number(Match match, string group) =>
        double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(?<cells>\d+) \(mobile\) cells, (?<shifts>\d+) shifts, (?<mixes>\d+) mixruns")]
    private static partial Regex Transport();

    [GeneratedRegex(@"-time_step\s+(?<seconds>\S+)")]
    private static partial Regex TimeStep();
}
