using System.Text.Json;
using Reactive.Formats.Text;
using Reactive.Models.Formulas;

namespace Reactive.Models.Settings;

/// <summary>A node of the model file, seen through its key and with the parameters of a scope.</summary>
internal sealed class ModelSetting(JsonTree? node, Key key, string path, ModelSetting? parent, Scope scope) : Setting
{
    public override string Name => node is { Name.Length: > 0 } ? node.Name : key.Name;

    public override bool IsGiven => node is not null;

    public override bool IsSection => Node?.Kind == JsonValueKind.Object && Key is SectionKey;

    public override IReadOnlyList<ModelSetting> Items =>
        (Key, Node) switch
        {
            (ListKey list, { Kind: JsonValueKind.Array } items) =>
            [
                .. items.Children.Select((item, i) => new ModelSetting(item, list.Item, $"{Path}[{i}]", this, Scope)),
            ],
            (ListKey list, { } single) => [new(single, list.Item, Path, parent, Scope)],
            (MapKey map, { } members) =>
            [
                .. members.Children.Select(member => new ModelSetting(
                    member,
                    map.Item,
                    KeyChecker.Join(Path, member.Name),
                    this,
                    Scope
                )),
            ],
            _ => [],
        };

    public override string? Text => Node?.Kind is JsonValueKind.String or JsonValueKind.Number ? Node.Text : null;

    public override bool? Flag =>
        Node?.Kind switch
        {
            JsonValueKind.True => true,
            JsonValueKind.False => false,
            _ => null,
        };

    public string Path { get; } = path;

    public Scope Scope { get; } = scope;

    public Key Key { get; } = KeyChecker.Resolve(key, node);

    /// <summary>Null if it is absent or of the wrong form.</summary>
    public JsonTree? Node => node is { IsFaulty: false } ? node : null;

    public bool IsEmptyList => Node is not null && !IsSection && Items.Count == 0;

    public Place Place => node?.Place ?? parent!.Place;

    /// <summary>Whether it is absent through a fault that has been reported.</summary>
    public bool IsExcused =>
        node?.IsFaulty ?? (key.Required || parent!.Node?.Misspelt?.Contains(key.Name) == true || parent.IsExcused);

    public override ModelSetting this[Key child] =>
        new(Node?[child.Name], child, KeyChecker.Join(Path, child.Name), this, Scope);

    /// <summary>The same setting with other parameters, or for another stretch of space and time.</summary>
    public ModelSetting In(Scope other) => new(node, key, Path, parent, other);

    /// <summary>The same object, checked against the keys that its type or its plugin calls for.</summary>
    public ModelSetting As(SectionKey section)
    {
        if (Node is not null)
        {
            new KeyChecker(Scope.Problems).Check(Node, section, Path);
        }

        return new(node, section, Path, parent, Scope);
    }

    public new ModelSetting? OneOf(params Key[] keys) => (ModelSetting?)base.OneOf(keys);

    public override Formula Value()
    {
        if (Key is not ValueKey value)
        {
            throw new InvalidOperationException($"\"{Name}\" is not declared as a value.");
        }

        if (Node is null)
        {
            RefuseAbsence();
            return Formula.Invalid;
        }

        return ValueChecker.Check(this, value, Node.Kind == JsonValueKind.Object ? TableValue.Read(this) : Parse(Node));
    }

    public override DataFile? File() =>
        Scope.Context.Files.Read(this) is { } source ? new NamedFile(source, Scope.Problems) : null;

    public Formula ValueOr(Formula otherwise) => IsGiven ? Value() : otherwise;

    /// <summary>A constant in SI units; NaN after a fault.</summary>
    public double Number() => Value().Constant ?? double.NaN;

    /// <summary>The same, and refuses a fraction.</summary>
    public double WholeNumber()
    {
        double number = Number();
        if (number % 1 > 0)
        {
            Refuse("must be a whole number.");
        }

        return number;
    }

    public override void Refuse(string cause, string? hint) => Scope.Problems.Refuse(Place, Sentence(cause), hint);

    public override void Warn(string cause, string? hint) => Scope.Problems.Warn(Place, Sentence(cause), hint);

    /// <summary>Reports a fault in its name, in a map.</summary>
    public void RefuseName(string cause, string? hint = null) =>
        Scope.Problems.Refuse(node!.NamePlace, $"{parent!.Path} {cause}", hint);

    /// <summary>Refuses one of its keys with a reason, if it is given, and excuses those that it may stand for.</summary>
    public void Bar(string name, string cause, string? hint = null, params string[] meant)
    {
        if (Node?[name] is { IsFaulty: false } member)
        {
            member.IsFaulty = true;
            (Node.Misspelt ??= []).AddRange(meant);
            Scope.Problems.Refuse(member.NamePlace, $"{KeyChecker.Join(Path, name)} {cause}", hint);
        }
    }

    public void RefuseAbsence()
    {
        if (!IsExcused)
        {
            Scope.Problems.Refuse(Place, $"{KeyChecker.Subject(parent!.Path)} needs \"{key.Name}\".", key.Help);
        }
    }

    /// <summary>The keys beside it that are not given.</summary>
    public IEnumerable<Key> FreeSiblings() =>
        parent?.Key is SectionKey section ? section.Keys.Where(other => !parent[other].IsGiven) : [];

    /// <summary>Its text as a unit; null if it is absent or wrong.</summary>
    public Unit? AsUnit(Dimension? dimension = null)
    {
        try
        {
            Unit? unit = Text is null ? null : Unit.Parse(Text);
            if (unit is null || unit.Dimension == (dimension ?? unit.Dimension))
            {
                return unit;
            }

            Refuse(
                $"must be the unit of {dimension?.InWords()}, but \"{unit}\" is that of {unit.Dimension.InWords()}."
            );
        }
        catch (FormatException fault)
        {
            Report(fault);
        }

        return null;
    }

    /// <summary>Reports a fault in its text, with the caret on the character.</summary>
    public void Report(FormatException fault)
    {
        var wrong = fault as WrongTextException;
        int start =
            Place.Offset
            + (node?.Kind == JsonValueKind.String && Place.Source.Text.AsSpan(Place.Offset).StartsWith('"') ? 1 : 0);
        bool verbatim = Text is not null && Place.Source.Text.AsSpan(start).StartsWith(Text, StringComparison.Ordinal);
        Scope.Problems.Refuse(
            verbatim ? Place with { Offset = start + (wrong?.Offset ?? 0) } : Place,
            $"{Path}: {fault.Message}",
            wrong?.Hint
        );
    }

    private string Sentence(string cause) => $"{KeyChecker.Subject(Path)} {cause}";

    private Formula Parse(JsonTree text)
    {
        try
        {
            return FormulaParser.Parse(text.Text, Scope.Parameters);
        }
        catch (FormatException fault)
        {
            Report(fault);
            return Formula.Invalid;
        }
    }

    private sealed class NamedFile(SourceText source, Problems problems) : DataFile
    {
        public override string Text => source.Text;

        public override void Refuse(int line, string cause) => problems.Refuse(source.AtLine(line), cause);
    }
}
