namespace Reactive.Engine.Algebra;

/// <summary>The same operation on each of several fields.</summary>
internal static class FieldSets
{
    public static void CopyEachTo(this Field[] sources, Field[] targets)
    {
        for (int k = 0; k < sources.Length; k++)
        {
            sources[k].CopyTo(targets[k]);
        }
    }

    public static void ClearEach(this Field[] fields)
    {
        foreach (Field field in fields)
        {
            field.Clear();
        }
    }

    /// <summary>targets += sources.</summary>
    public static void AddEach(this Field[] targets, Field[] sources)
    {
        for (int k = 0; k < targets.Length; k++)
        {
            targets[k].Add(1, sources[k]);
        }
    }
}
