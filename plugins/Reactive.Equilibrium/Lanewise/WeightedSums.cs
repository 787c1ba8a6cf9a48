namespace Reactive.Equilibrium.Lanewise;

/// <summary>A sparse matrix times a vector, for eight cells at a time. Rows that are alike, as in a symmetric Jacobian, are summed once.</summary>
internal sealed class WeightedSums
{
    private readonly Row[] rows;

    /// <param name="terms">Each adds a weighted source to a target.</param>
    public WeightedSums(IEnumerable<(int Target, Entry Source)> terms)
    {
        SortedDictionary<int, List<Entry>> byTarget = [];
        foreach (var (target, source) in terms)
        {
            byTarget.TryAdd(target, []);
            byTarget[target].Add(source);
        }

        List<Row> distinct = [];
        foreach (var (target, sources) in byTarget)
        {
            int twin = distinct.FindIndex(row => row.Sources.AsSpan().SequenceEqual([.. sources]));
            if (twin < 0)
            {
                distinct.Add(new([.. sources], [target]));
            }
            else
            {
                distinct[twin] = distinct[twin] with { Targets = [.. distinct[twin].Targets, target] };
            }
        }

        rows = [.. distinct];
    }

    /// <summary>Of one product, for one cell.</summary>
    public double Operations => rows.Sum(row => 2.0 * row.Sources.Length + row.Targets.Length);

    /// <summary>Two partial sums, so that neither waits for the other.</summary>
    [MethodImpl(LaneArray.Hot)]
    public void AddTo(LaneArray targets, LaneArray sources)
    {
        foreach (Row row in rows)
        {
            Entry[] terms = row.Sources;
            Lanes odd = Lanes.Zero;
            Lanes even = terms[0].Value * sources[terms[0].Index];
            int i = 1;
            for (; i < terms.Length - 1; i += 2)
            {
                odd = Vector.MultiplyAddEstimate(Vector.Create(terms[i].Value), sources[terms[i].Index], odd);
                even = Vector.MultiplyAddEstimate(Vector.Create(terms[i + 1].Value), sources[terms[i + 1].Index], even);
            }

            Lanes sum = i < terms.Length ? even + odd + terms[i].Value * sources[terms[i].Index] : even + odd;
            foreach (int target in row.Targets)
            {
                targets[target] += sum;
            }
        }
    }

    private readonly record struct Row(Entry[] Sources, int[] Targets);
}
