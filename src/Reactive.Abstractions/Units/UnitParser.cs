using System.Globalization;

namespace Reactive;

/// <summary>Reads <c>cm2/d</c>, <c>1/h</c>, <c>µmol L⁻¹</c> or <c>L/(mol s)</c>, from left to right.</summary>
internal sealed class UnitParser(string spelt)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺−–";
    private const string Plain = "0123456789-+--";
    private const int MaxDepth = 8;
    private readonly string text = string.Create(spelt.Length, spelt, static (plain, source) =>
        {
            for (int i = 0; i < source.Length; i++)
            {
                plain[i] = Superscripts.IndexOf(source[i], StringComparison.Ordinal) is >= 0 and var at
                    ? Plain[at]
                    : source[i];
            }
        })
        .Trim();

    private int position;

    private char Next => position < text.Length ? text[position] : '\0';

    public Unit Parse()
    {
        Unit unit = Product(0);
        return position == text.Length && double.IsNormal(unit.Factor)
            ? unit with
            {
                Text = spelt.Trim(),
            }
            : throw NoUnit();
    }

    private Unit Product(int depth)
    {
        Unit product = Next == '/' ? new("1", 1, Dimension.None) : Power(depth);
        for (SkipSpace(); position < text.Length && Next != ')'; SkipSpace())
        {
            int sign = Next == '/' ? -1 : 1;
            position += Next is '/' or '*' or '·' or '⋅' or '.' ? 1 : 0;
            Unit factor = Power(depth);
            product = new(
                text,
                sign > 0 ? product.Factor * factor.Factor : product.Factor / factor.Factor,
                product.Dimension * factor.Dimension.Power(sign)
            )
            {
                NamesMass = product.NamesMass || factor.NamesMass,
                Counted = product.Counted ?? product,
            };
        }

        return product;
    }

    private Unit Power(int depth)
    {
        SkipSpace();
        int start = position;
        Unit unit = Symbol(depth);
        bool caret = Next == '^';
        position += caret ? 1 : 0;
        int digits = position;

        // Without a caret, "m+2" is the start of a sum.
        position += Next == '-' || (Next == '+' && (caret || spelt.Contains('⁺', StringComparison.Ordinal))) ? 1 : 0;
        while (
            char.IsAsciiDigit(Next)
            || (Next == '.' && position + 1 < text.Length && char.IsAsciiDigit(text[position + 1]))
        )
        {
            position++;
        }

        if (position == digits && !caret)
        {
            return unit;
        }

        // "90 %-5 %" would pass as a pure number.
        return
            unit.Text != "%"
            && double.TryParse(
                text.AsSpan(digits, position - digits),
                CultureInfo.InvariantCulture,
                out double exponent
            )
            ? new(text[start..position], Math.Pow(unit.Factor, exponent), unit.Dimension.Power(exponent))
            {
                NamesMass = unit.NamesMass,
            }
            : throw NoUnit();
    }

    private Unit Symbol(int depth)
    {
        if (Next == '(' && depth < MaxDepth)
        {
            position++;
            Unit inner = Product(depth + 1);
            return position++ < text.Length ? inner : throw NoUnit();
        }

        int start = position;
        if (Next == '1' && position == 0 && (text.Length == 1 || !char.IsAsciiDigit(text[1])))
        {
            position++;
            return new("1", 1, Dimension.None);
        }

        // Exchange capacities are given per 100 g.
        if (position > 0 && text[position - 1] == '/' && text.AsSpan(position) is "100g" or "100 g")
        {
            position = text.Length;
            return UnitSymbols.Find("g")! with { Text = "100g", Factor = 0.1 };
        }

        while (char.IsLetter(Next) || Next is '%' or '°' or '℃')
        {
            position++;
        }

        string symbol = text[start..position];
        return symbol.Length == 0 ? throw NoUnit() : UnitSymbols.Find(symbol) ?? throw Unknown(symbol);
    }

    private void SkipSpace()
    {
        while (char.IsWhiteSpace(Next))
        {
            position++;
        }
    }

    private WrongTextException NoUnit() => new($"\"{spelt}\" is not a unit.");

    private static WrongTextException Unknown(string symbol) =>
        new(
            $"\"{symbol}\" is an unknown unit.",
            symbol switch
            {
                "ppm" or "ppb" or "ppt" => "Say what it is a part of, as in mg/L or mg/kg.",
                "C" => "Did you mean \"degC\"?",
                "x" => "Write a power of ten like 1e-9.",
                _ => Spelling.Suggest(symbol, UnitSymbols.Usual),
            }
        )
        {
            Word = symbol,
        };
}
