using System.Globalization;
using System.Text.RegularExpressions;
using Reactive.Formats.Text;
using Reactive.Models.Cotam.Conversion;

namespace Reactive.Models.Cotam.Files;

/// <summary>A number and where it stands.</summary>
internal readonly record struct Entry(double Value, Place Place)
{
    public double AtLeastZero(string what) => Require(Value >= 0, what, "cannot be negative");

    public double AboveZero(string what) => Require(Value > 0, what, "must be above 0");

    public double Porosity() => Require(Value is > 0 and <= 1, "The porosity", "must be above 0 and at most 1");

    public double Velocity() =>
        Require(Value >= 0, "The pore velocity", "cannot be negative, since the inflow is at the top");

    public int Whole(string what, int least, int most) =>
        (int)Require(
            Value >= least && Value <= most && double.IsInteger(Value),
            what,
            $"must be a whole number from {least} to {most}"
        );

    public double Require(bool holds, string what, string rule) =>
        holds ? Value : throw new ImportException(Place, $"{what} {rule}, but it is {ModelText.Number(Value)}.");
}

/// <summary>A line of labelled or tabulated numbers, as Fortran and Pascal write them.</summary>
internal sealed partial record DosLine(Place Start, string Text)
{
    private const int LabelWidth = 27;

    /// <summary>Beyond any measurement, and far enough from overflow for the conversion of units.</summary>
    private const double Largest = 1e100;

    public bool IsEmpty => string.IsNullOrWhiteSpace(Text);

    public bool IsNumeric => !IsEmpty && Word().Matches(Text).All(word => Parse(word.Value) is not null);

    /// <summary>The text behind the label.</summary>
    public string LabelledText
    {
        get
        {
            int colon = Text.IndexOf(':', StringComparison.Ordinal);
            int start =
                !HasUsualLabel && colon is >= 0 and <= LabelWidth ? colon + 1 : Math.Min(LabelWidth, Text.Length);
            return Text[start..].Trim();
        }
    }

    private bool HasUsualLabel => Text.Length >= LabelWidth && Text[LabelWidth - 1] == ':';

    public ImportException Fault(string cause, string? hint = null) => new(Start, cause, hint);

    /// <summary>The number behind the label, which a remark may follow. A label of another width must end in a colon.</summary>
    public Entry LabelledNumber(string what)
    {
        int colon = Text.LastIndexOf(':');
        bool isCut = Text.Length <= LabelWidth || (Text[LabelWidth - 1] != ' ' && Text[LabelWidth] != ' ');
        bool IsNumberAt(int index) => Parse(Word().Match(Text, index).Value) is not null;
        bool followsColon =
            colon >= 0 && (isCut || (IsNumberAt(colon + 1) && (colon >= LabelWidth || !IsNumberAt(LabelWidth))));
        int start =
            HasUsualLabel ? LabelWidth
            : followsColon ? colon + 1
            : isCut ? Text.Length
            : LabelWidth;
        Match word = Word().Match(Text, start);
        if (!word.Success || Parse(word.NextMatch().Value) is not null)
        {
            throw Fault(
                $"This line must hold one number, {what}, behind a label of {LabelWidth} characters.",
                "Values are known by their line. Is a line missing above, or one too many?"
            );
        }

        return Read(word, $", and {what} belongs on this line");
    }

    /// <summary>All the numbers of a row, behind a label if it has one.</summary>
    public Entry[] Numbers() => [.. Word().Matches(Text, Text.LastIndexOf(':') + 1).Select(word => Read(word, ""))];

    public Entry[] Numbers(int fewest, int most, string layout) =>
        Numbers() is var row && row.Length >= fewest && row.Length <= most
            ? row
            : throw Fault(
                $"This row has {row.Length} numbers, but must have {(fewest == most ? $"{most}" : $"{fewest} to {most}")}: {layout}."
            );

    /// <summary>The last number among other words.</summary>
    public double? LastNumber() => Text.Split(' ', ':', '=').Select(Parse).LastOrDefault(number => number is not null);

    /// <summary>Also 1.0D+00, and 1.0-100, which Fortran writes for an exponent of three digits.</summary>
    private static double? Parse(string word) =>
        Numeral().Match(word.Replace('−', '-')) is { Success: true } match
            ? double.Parse(
                $"{match.Groups["digits"]}e{(match.Groups["power"].Success ? match.Groups["power"] : "0")}",
                CultureInfo.InvariantCulture
            )
            : null;

    /// <summary>In fixed columns, a minus sign may touch the exponent before it.</summary>
    [GeneratedRegex(@"[+-]?[0-9]*\.[0-9]+[EeDd][+-][0-9]+(?=-[0-9]*\.)|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"^(?:(?<digits>[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))(?:[EeDd](?<power>[+-]?[0-9]{1,4}))?|(?<digits>[+-]?[0-9]*\.[0-9]+)(?<power>[+-][0-9]{3}))$"
    )]
    private static partial Regex Numeral();

    private Entry Read(Match word, string context)
    {
        Place place = Start with { Offset = Start.Offset + word.Index };
        string shown = word.Length > 40 ? $"{word.Value[..40]}…" : word.Value;
        return Parse(word.Value) switch
        {
            null => throw new ImportException(
                place,
                $"\"{shown}\" is not a number{context}.",
                "Write it like 1.9600E+00, with a decimal point, and with spaces between numbers."
            ),
            < -Largest or > Largest => throw new ImportException(place, $"{shown} is too large."),
            { } value => new(value, place),
        };
    }
}
