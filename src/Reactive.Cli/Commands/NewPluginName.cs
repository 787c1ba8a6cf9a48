using System.Text.RegularExpressions;

namespace Reactive.Cli.Commands;

/// <summary>What a new plugin is called in models, such as <c>dual-mode</c>, and in C#, such as <c>DualModePlugin</c>.</summary>
internal sealed partial record NewPluginName(string InModels, string InCode)
{
    public const string Rule =
        "Start with a letter, and go on with letters, digits, hyphens or spaces, up to 40 in all.";

    /// <summary>Null if the name breaks the rule. The ending in C# keeps it apart from every keyword, and from the system's assemblies.</summary>
    public static NewPluginName? From(string typed)
    {
        if (!Allowed().IsMatch(typed))
        {
            return null;
        }

        string[] words = WordBreak().Split(typed);
        string code = string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        code = code.EndsWith("Plugin", StringComparison.Ordinal) ? code : $"{code}Plugin";
        return code == nameof(IPlugin) ? null : new(string.Join('-', words).ToLowerInvariant(), code);
    }

    /// <summary>Puts these names for the template's, in one pass.</summary>
    public string Fill(string template) =>
        Placeholder()
            .Replace(template, found => found.Value switch
                {
                    "MyPlugin" => InCode,
                    "my-plugin" => InModels,
                    _ => typeof(IPlugin).Assembly.GetName().Version!.ToString(3),
                });

    [GeneratedRegex(@"\A(?=.{1,40}\z)\p{L}([ ._-]*[\p{L}0-9])*\z")]
    private static partial Regex Allowed();

    [GeneratedRegex(@"[ ._-]+|(?<=\p{Ll})(?=\p{Lu}\p{Ll})")]
    private static partial Regex WordBreak();

    [GeneratedRegex("MyPlugin|my-plugin|REACTIVE_VERSION")]
    private static partial Regex Placeholder();
}
