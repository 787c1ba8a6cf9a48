using System.Globalization;
using Reactive.Models;
using Reactive.Models.Description;
using Reactive.Models.Plugins;

namespace Reactive.Studies;

/// <summary>A model file that has been read without error, and can be read again with other parameter values, from any thread.</summary>
internal sealed class ModelFile(Reading reading, PluginCatalog plugins, IReadOnlyList<string> overrides)
{
    /// <summary>Readings share the files and the plugins.</summary>
    private static readonly Lock Gate = new();

    public Reading Reading => reading;

    public Model Model => reading.Model!;

    /// <summary>Of several models, each takes the overrides that it has a parameter for. The first reports those that none has.</summary>
    public static List<ModelFile> ReadTogether(string[] paths, PluginCatalog plugins, string[] overrides)
    {
        Model?[] plain =
            paths.Length > 1 && overrides.Length > 0
                ? [.. paths.Select(path => ModelReader.ReadFile(path, plugins).Model)]
                : new Model?[paths.Length];
        static bool Has(Model? model, string assignment) =>
            model?.Calibration.Values.ContainsKey(assignment.Split('=')[0].Trim()) == true;
        return
        [
            .. paths.Select(
                (path, m) =>
                {
                    string[] own =
                    [
                        .. overrides.Where(assignment =>
                            Has(plain[m], assignment) || (m == 0 && !plain.Any(model => Has(model, assignment)))
                        ),
                    ];
                    return new ModelFile(ModelReader.ReadFile(path, plugins, own), plugins, own);
                }
            ),
        ];
    }

    /// <summary>An assignment for <see cref="With"/>, from a value in the given unit.</summary>
    public static string Assign(string name, double value, Unit unit) =>
        $"{name}={value.ToString("R", CultureInfo.InvariantCulture)} {(unit.Text == "1" ? "" : unit.Text)}";

    /// <summary>The model is null if it cannot take these values, and the problems say why.</summary>
    public Reading With(IEnumerable<string> assignments)
    {
        lock (Gate)
        {
            return ModelReader.Read(reading.Source!, reading.Files, plugins, [.. overrides, .. assignments]);
        }
    }
}
