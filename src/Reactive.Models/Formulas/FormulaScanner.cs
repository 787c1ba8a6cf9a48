using System.Globalization;

namespace Reactive.Models.Formulas;

/// <summary>Walks through the text of a formula: its numbers, units, words and signs.</summary>
internal sealed class FormulaScanner(string spelt)
{
    private readonly string text = spelt.Replace('−', '-').Replace('×', '*');
    private int position;

    public int Position => position;

    public bool IsAtEnd => Next == '\0' && position == text.Length;

    public string Rest => text[position..];

    private char Next
    {
        get
        {
            while (position < text.Length && char.IsWhiteSpace(text[position]))
            {
                position++;
            }

            return position < text.Length ? text[position] : '\0';
        }
    }

    public bool Take(string token)
    {
        bool seen = Sees(token);
        position += seen ? token.Length : 0;
        return seen;
    }

    public string? TakeAny(string[] tokens) => Array.Find(tokens, Take);

    public bool StartsNumber() => char.IsAsciiDigit(Next) || (Next == '.' && IsDigit(position + 1));

    public double Number()
    {
        int start = position;
        while (IsDigit(position) || (position < text.Length && text[position] == '.'))
        {
            position++;
        }

        if (
            position + 1 < text.Length
            && text[position] is 'e' or 'E'
            && (text[position + 1] is '+' or '-' ? 2 : 1) is var lead
            && IsDigit(position + lead)
        )
        {
            for (position += lead; IsDigit(position); )
            {
                position++;
            }
        }

        return double.TryParse(text.AsSpan(start, position - start), CultureInfo.InvariantCulture, out double number)
            ? number
            : throw Wrong($"\"{text[start..position]}\" is not a number.", at: start);
    }

    public bool StartsUnit() =>
        (char.IsLetter(Next) || Next is '%' or '°' or '℃' || text.AsSpan(position).StartsWith("1/"))
        && !Sees("and")
        && !Sees("or");

    /// <summary>A unit runs to the next space, comma or bracket.</summary>
    public string UnitText() =>
        TakeWhile(letter => !char.IsWhiteSpace(letter) && letter is not (',' or '(' or ')' or '[' or ']' or '{'));

    public string Word() => TakeWhile(letter => char.IsLetterOrDigit(letter) || letter == '_');

    /// <summary>The name between the bracket just read and the next that closes it.</summary>
    public string UpTo(char close)
    {
        int open = position - 1;
        string name = TakeWhile(letter => letter != close);
        return position++ < text.Length ? name.Trim() : throw Wrong($"This \"{text[open]}\" is not closed.", at: open);
    }

    /// <summary>Up to the bracket that closes the one just read, since a phase's name may hold brackets too.</summary>
    public string Enclosed()
    {
        int start = position;
        for (int open = 1; open > 0; position++)
        {
            open +=
                position == text.Length
                    ? throw new WrongTextException("A \"(\" is not closed.")
                    : text[position] switch
                    {
                        '(' => 1,
                        ')' => -1,
                        _ => 0,
                    };
        }

        return text[start..(position - 1)].Trim();
    }

    public WrongTextException Unexpected(string expected = "an operator") =>
        Next switch
        {
            '\0' => Wrong($"The formula ends where {expected} should follow."),
            ',' when IsDigit(position + 1) => Wrong(
                "A comma stands in a number.",
                "Write decimals with a point, and no thousands separator."
            ),
            _ when text.AsSpan(position).TrimEnd() is "charge" => Wrong(
                "\"charge\" cannot follow a value.",
                "Give the water a key like \"chargeBalance\": \"Cl\"."
            ),
            _ when text.AsSpan(position).StartsWith("as ", StringComparison.Ordinal) => Wrong(
                "A value has no \"as\".",
                "Give it in moles or equivalents, or as the mass that the database counts."
            ),
            '=' => Wrong("A test for equality is written \"==\"."),
            '*' => Wrong("\"*\" stands where a value should.", "A power is written with \"^\"."),
            _ => Wrong($"\"{Next}\" stands where {expected} should."),
        };

    public WrongTextException Wrong(string cause, string? hint = null, int? at = null) =>
        new(cause, hint) { Offset = at ?? position };

    private bool IsDigit(int at) => at < text.Length && char.IsAsciiDigit(text[at]);

    private bool Sees(string token) =>
        Next == token[0]
        && text.AsSpan(position).StartsWith(token, StringComparison.Ordinal)
        && !(
            char.IsLetter(token[0])
            && position + token.Length < text.Length
            && char.IsLetterOrDigit(text[position + token.Length])
        );

    private string TakeWhile(Func<char, bool> belongs)
    {
        int start = position;
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }

        return text[start..position];
    }
}
