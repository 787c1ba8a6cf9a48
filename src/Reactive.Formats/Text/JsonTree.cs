using System.Text;
using System.Text.Json;

namespace Reactive.Formats.Text;

/// <summary>A JSON value that knows where it stands.</summary>
internal sealed class JsonTree(JsonValueKind kind, Place place, string text = "")
{
    public static JsonReaderOptions Syntax =>
        new()
        {
            CommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
            MaxDepth = Limits.JsonDepth,
        };

    public JsonValueKind Kind { get; } = kind;

    public Place Place { get; } = place;

    /// <summary>A string's content or a number's digits.</summary>
    public string Text { get; } = text;

    /// <summary>Its key, if it is a member of an object.</summary>
    public string Name { get; private set; } = "";

    public Place NamePlace { get; private set; } = place;

    public IReadOnlyList<JsonTree> Children { get; private init; } = [];

    /// <summary>Whether a fault in its form has been reported, so that readers pass over it.</summary>
    public bool IsFaulty { get; set; }

    /// <summary>Keys that are absent because they are misspelt, which has been reported.</summary>
    public List<string>? Misspelt { get; set; }

    public JsonTree? this[string name]
    {
        get
        {
            for (int i = 0; i < Children.Count && Kind == JsonValueKind.Object; i++)
            {
                if (Children[i].Name == name)
                {
                    return Children[i];
                }
            }

            return null;
        }
    }

    /// <summary>Reads JSON with comments and trailing commas. Null if its syntax is wrong.</summary>
    public static JsonTree? Parse(SourceText source, Problems problems)
    {
        Parser parser = new(source, problems);
        try
        {
            return parser.IsWithinLimit() ? parser.ReadDocument() : null;
        }
        catch (JsonException fault)
        {
            JsonSyntaxAdvice.Report(source, fault, problems);
        }
        catch (InvalidOperationException)
        {
            problems.Refuse(parser.Here(), "This text holds half of a \\u escape pair.");
        }

        return null;
    }

    private ref struct Parser
    {
        private readonly SourceText source;
        private readonly Problems problems;
        private readonly byte[] bytes;
        private Utf8JsonReader reader;
        private int byteOffset;
        private int charOffset;

        public Parser(SourceText source, Problems problems)
        {
            this.source = source;
            this.problems = problems;
            bytes = Encoding.UTF8.GetBytes(source.Text);
            reader = new(bytes, Syntax);
        }

        /// <summary>Counts the values before any is kept. Each takes two bytes at least.</summary>
        public bool IsWithinLimit()
        {
            Utf8JsonReader start = reader;
            for (int values = 0; bytes.Length > 2 * Limits.JsonValues && reader.Read(); )
            {
                if (
                    reader.TokenType
                        is not (JsonTokenType.PropertyName or JsonTokenType.EndArray or JsonTokenType.EndObject)
                    && ++values > Limits.JsonValues
                )
                {
                    problems.Refuse(
                        Here(),
                        $"This file has more than the limit of {Limits.JsonValues:N0} values.",
                        "A long series belongs in a table."
                    );
                    return false;
                }
            }

            reader = start;
            return true;
        }

        public JsonTree ReadDocument()
        {
            reader.Read();
            JsonTree root = ReadValue();
            reader.Read();
            return root;
        }

        public Place Here()
        {
            charOffset += Encoding.UTF8.GetCharCount(bytes, byteOffset, (int)reader.TokenStartIndex - byteOffset);
            byteOffset = (int)reader.TokenStartIndex;
            return new(source, charOffset);
        }

        private JsonTree ReadValue() =>
            reader.TokenType switch
            {
                JsonTokenType.StartObject => new(JsonValueKind.Object, Here()) { Children = ReadMembers() },
                JsonTokenType.StartArray => new(JsonValueKind.Array, Here()) { Children = ReadItems() },
                JsonTokenType.String => new(JsonValueKind.String, Here(), reader.GetString()!),
                JsonTokenType.Number => new(JsonValueKind.Number, Here(), Encoding.UTF8.GetString(reader.ValueSpan)),
                JsonTokenType.True => new(JsonValueKind.True, Here()),
                JsonTokenType.False => new(JsonValueKind.False, Here()),
                _ => new(JsonValueKind.Null, Here()),
            };

        private List<JsonTree> ReadItems()
        {
            List<JsonTree> items = [];
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                items.Add(ReadValue());
            }

            return items;
        }

        private List<JsonTree> ReadMembers()
        {
            List<JsonTree> members = [];
            Dictionary<string, JsonTree> byName = [];
            while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
            {
                string name = reader.GetString()!;
                Place place = Here();
                reader.Read();
                JsonTree member = ReadValue();
                member.Name = name;
                member.NamePlace = place;
                if (byName.TryAdd(name, member))
                {
                    members.Add(member);
                }
                else if (!problems.IsFull)
                {
                    problems.Refuse(
                        place,
                        $"\"{name}\" is given twice.",
                        $"It also stands on line {byName[name].NamePlace.Line}. Keep one."
                    );
                }
            }

            return members;
        }
    }
}
