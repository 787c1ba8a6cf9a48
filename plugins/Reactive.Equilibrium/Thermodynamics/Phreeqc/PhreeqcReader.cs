using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Thermodynamics.Phreeqc;

/// <summary>Reads the data blocks of a PHREEQC database (Parkhurst and Appelo 2013).</summary>
internal sealed class PhreeqcReader
{
    private readonly DatabaseDraft draft = new();

    public static DatabaseDraft Read(string text)
    {
        List<InputLine> lines = InputLine.Split(text);
        PhreeqcReader reader = new();
        int end = lines.FindIndex(line => Keywords.Find(line.First) == Keywords.End);
        if (end >= 0)
        {
            if (end + 1 < lines.Count)
            {
                reader.draft.Skip("what follows END");
            }

            lines.RemoveRange(end, lines.Count - end);
        }

        // First, so that no lesser fault hides the reason.
        lines.ForEach(RefuseUnsupported);
        for (int start = 0, next; start < lines.Count; start = next)
        {
            next = lines.FindIndex(start + 1, line => Keywords.Find(line.First) is not null);
            next = next < 0 ? lines.Count : next;
            reader.ReadBlock(lines[start], lines.GetRange(start + 1, next - start - 1));
        }

        new ConsistencyCheck(reader.draft).Check();
        return reader.draft;
    }

    private static void RefuseUnsupported(InputLine line)
    {
        switch (Keywords.Find(line.First))
        {
            case Keywords.Pitzer:
                throw line.Error(
                    "This database is for the Pitzer activity model (PITZER), which is not supported. Use an ion-association database, such as phreeqc.dat."
                );
            case Keywords.Sit:
                throw line.Error(
                    "This database is for the SIT activity model, which is not supported. Use an ion-association database, such as phreeqc.dat."
                );
            case Keywords.Include:
                throw line.Error("INCLUDE$ is not supported. Put the text of that file in its place.");
        }
    }

    private void ReadBlock(InputLine head, List<InputLine> lines)
    {
        switch (Keywords.Find(head.First))
        {
            case Keywords.SolutionMasters:
                lines.ForEach(ReadElement);
                break;
            case Keywords.ExchangeMasters:
                lines.ForEach(line => ReadSorbent(line, ComponentKind.Exchanger));
                break;
            case Keywords.SurfaceMasters:
                lines.ForEach(line => ReadSorbent(line, ComponentKind.Site));
                break;
            case Keywords.SolutionSpecies:
                ReadReactions(lines, Identifiers.Aqueous);
                break;
            case Keywords.ExchangeSpecies:
                ReadReactions(lines, Identifiers.Exchange);
                break;
            case Keywords.SurfaceSpecies:
                ReadReactions(lines, Identifiers.Surface);
                break;
            case Keywords.Phases:
                ReadReactions(lines, Identifiers.Phase);
                break;
            case Keywords.Expressions:
                ReadExpressions(lines);
                break;
            case Keywords.Llnl:
                BDotReader.Read(head, lines, draft.BDot ??= new());
                break;
            case { } other:
                draft.Skip(other);
                break;
            default:
                draft.Skip("the text before the first keyword");
                break;
        }
    }

    /// <summary>Name, species, alkalinity, a formula or its mass, and for an element its own mass.</summary>
    private void ReadElement(InputLine line)
    {
        string[] words = line.Words();
        if (words.Length < 4)
        {
            throw line.Error(
                $"\"{line.Text}\" needs an element, its master species, an alkalinity, and a formula or its mass."
            );
        }

        bool isMass = InputLine.TryNumber(words[3], out double grams);
        string? formula = isMass ? null : draft.Equations.Formula(words[3], line.Number).Name;
        draft.Add(
            new MasterEntry(words[0], words[1])
            {
                Alkalinity = line.NumberAt(words, 2),
                MassAs = formula,
                MolarMass = isMass ? grams / 1000 : null,
            },
            line.Number
        );
        if (words.Length > 4 && !words[0].EndsWith(')'))
        {
            draft.Weights[words[0]] = new(words[0], line.NumberAt(words, 4));
        }
    }

    private void ReadSorbent(InputLine line, ComponentKind kind) =>
        draft.Add(
            line.Words() is [string name, string species, ..]
                ? new MasterEntry(name, species) { Kind = kind }
                : throw line.Error($"\"{line.Text}\" needs a name and its master species."),
            line.Number
        );

    private void ReadReactions(List<InputLine> lines, string[] identifiers)
    {
        Definition? current = null;
        for (int i = 0; i < lines.Count; i++)
        {
            InputLine line = lines[i];
            if (line.Identifier(identifiers) is { } identifier)
            {
                Identifiers.Apply(
                    identifier,
                    line,
                    current ?? throw line.Error($"\"{line.First}\" needs a reaction before it."),
                    draft,
                    identifiers == Identifiers.Exchange
                );
            }
            else if (identifiers != Identifiers.Phase)
            {
                current = draft.Add(line.Text, null, line.Number);
            }
            else if (i + 1 == lines.Count && !line.Text.Contains('=', StringComparison.Ordinal))
            {
                // PHREEQC lets a stray word end the block, and Thermoddem has one.
                draft.Skip($"{line.First} (a phase without an equation)");
            }
            else
            {
                current =
                    ++i < lines.Count && lines[i].Text.Contains('=', StringComparison.Ordinal)
                        ? draft.Add(lines[i].Text, line.First, lines[i].Number)
                        : throw line.Error($"The phase {line.First} needs its equation on the next line.");
            }
        }
    }

    private void ReadExpressions(List<InputLine> lines)
    {
        EquilibriumConstant? current = null;
        foreach (InputLine line in lines)
        {
            if (line.Identifier(Identifiers.Expression) is { } identifier)
            {
                Identifiers.Apply(
                    identifier,
                    line,
                    current ?? throw line.Error($"\"{line.First}\" needs a name before it."),
                    draft
                );
            }
            else
            {
                current = draft.Expressions[line.First] = new();
            }
        }
    }
}
