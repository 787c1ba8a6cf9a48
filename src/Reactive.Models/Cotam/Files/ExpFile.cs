namespace Reactive.Models.Cotam.Files;

/// <summary>Concentrations against time or place. Points are skipped where they are marked as missing, or lie beyond the count.</summary>
internal sealed record MeasuredPoints(double NormalisingFactor, List<(double At, double Value)> Points, int Skipped);

/// <summary>The measurements of an <c>.EXP</c> file.</summary>
internal sealed record ExpFile(string Name, MeasuredPoints Curve, MeasuredPoints Profile)
{
    private const int Comments = 3;
    private const int MaxCount = 1_000_000;
    private const double Missing = -1e5;

    public static ExpFile Read(DosText text)
    {
        const string Head = "the count and the normalising factor of the curve and of the profile";
        const string Layout = "time, concentration, place and concentration";
        Queue<DosLine> lines = new(text.After(Comments, Head));
        List<Entry> head = [];
        while (head.Count < 4)
        {
            head.AddRange(
                lines.TryDequeue(out DosLine? line)
                    ? line.Numbers(1, 4 - head.Count, Head)
                    : throw text.EndsBefore(Head)
            );
        }

        int times = head[0].Whole("The count of the curve's points", 0, MaxCount);
        int places = head[2].Whole("The count of the profile's points", 0, MaxCount);
        if (lines.Count < Math.Max(times, places))
        {
            throw text.EndsBefore($"row {lines.Count + 1} of the {Math.Max(times, places)} that it announces");
        }

        // Where only the curve or the profile goes on, a row may hold that pair alone.
        Entry[][] rows =
        [
            .. lines.Select(
                (line, i) =>
                    (i >= times || i >= places) && line.Numbers() is [_, _] pair ? pair : line.Numbers(4, 4, Layout)
            ),
        ];
        MeasuredPoints Gather(int count, Entry factor, Range columns)
        {
            static bool IsGiven(Entry[] pair) => pair[0].Value != Missing && pair[1].Value != Missing;
            List<(double, double)> points =
            [
                .. rows.Take(count)
                    .Select(row => row[columns])
                    .Where(IsGiven)
                    .Select(pair => (pair[0].Value, pair[1].Value)),
            ];
            int surplus = rows.Skip(count)
                .Count(row => row.Length == 4 && IsGiven(row[columns]) && row[columns].Any(entry => entry.Value != 0));
            return new(factor.AtLeastZero("A normalising factor"), points, count - points.Count + surplus);
        }

        return new(text.Name, Gather(times, head[1], ..2), Gather(places, head[3], ^2..));
    }
}
