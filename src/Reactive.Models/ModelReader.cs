using System.Globalization;
using System.Text.Json;
using Reactive.Formats.Text;
using Reactive.Models.Aquifers;
using Reactive.Models.Description;
using Reactive.Models.Fitting;
using Reactive.Models.Geometry;
using Reactive.Models.Paths;
using Reactive.Models.Plugins;
using Reactive.Models.Sampling;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Models.Substances;

namespace Reactive.Models;

/// <summary>What came of reading a model file. The model is null if any problem is an error.</summary>
internal sealed record Reading(Model? Model, IReadOnlyList<Problem> Problems, SourceText? Source, InputFiles Files);

/// <summary>Reads a model file into a checked model, and finds all of its faults at once.</summary>
internal static class ModelReader
{
    /// <param name="path">The model file.</param>
    /// <param name="plugins">Where chemistry is found.</param>
    /// <param name="overrides">Parameter values, each like <c>kd=0.5 L/kg</c>.</param>
    public static Reading ReadFile(string path, PluginCatalog plugins, IEnumerable<string>? overrides = null)
    {
        InputFiles files = new(Path.GetDirectoryName(path) ?? "");
        return files.ReadModel(Path.GetFileName(path), out string reason, out string? hint) is { } source
            ? Read(source, files, plugins, overrides)
            : new(null, [new(null, $"The model file \"{path}\" {reason}.", hint)], null, files);
    }

    public static Reading Read(
        SourceText source,
        InputFiles files,
        PluginCatalog plugins,
        IEnumerable<string>? overrides = null
    )
    {
        using InvariantCulture culture = InvariantCulture.Enter();
        ReadingContext context = new(files, new());
        Model? model = null;
        if (
            JsonTree.Parse(source, context.Problems) is { } tree
            && IsKnownFormat(tree, context.Problems)
            && ItemCounts.AreWithinLimits(tree, context.Problems)
        )
        {
            ModelSetting root = new(tree, ModelKeys.Model, "", null, new(context, new(context), new()));
            context.Site = AquiferReader.IsMeant(root[GeometryKeys.Geometry]) ? new() : null;
            root = context.IsAquifer ? AquiferModelKeys.Check(root) : root.As(ModelKeys.Model);
            model = root.Node is null ? null : Read(root, plugins, overrides ?? []);
        }

        return new(context.Problems.HasErrors ? null : model, context.Problems.All, source, files);
    }

    /// <summary>A file of another format would drown this message in complaints about its keys.</summary>
    public static bool IsKnownFormat(JsonTree file, Problems problems)
    {
        if (
            file[ModelKeys.Format.Name] is { } format
            && !(
                double.TryParse(format.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double version)
                && version == ModelKeys.CurrentFormat
            )
        )
        {
            problems.Refuse(
                format.Place,
                $"This version reads files of format {ModelKeys.CurrentFormat}.",
                version > ModelKeys.CurrentFormat ? "This one needs a newer Reactive." : null
            );
            return false;
        }

        return true;
    }

    private static Model Read(ModelSetting root, PluginCatalog plugins, IEnumerable<string> overrides)
    {
        var (context, parameters, extent) = root.Scope;
        parameters.Define(root[ModelKeys.Parameters].Items);
        SpeciesReader.Read(root[ModelKeys.Species]);
        List<ChemistryEntry> chemistry = ChemistryEntry.ReadAll(root[ModelKeys.Chemistry], plugins);
        foreach (string assignment in overrides)
        {
            Override(assignment, root);
        }

        IGeometryReader geometry = context.IsAquifer ? new AquiferReader(root) : new PathReader(root);
        WaterReader waters = ChemistryEntry.RegisterAll(chemistry, root);
        parameters.DefineTemperature(geometry.Geometry[GeometryKeys.Temperature]);
        Domain domain = geometry.ReadDomain();
        StageReader stageReader = geometry.StagesOf(domain, waters, chemistry);
        List<Stage> stages = stageReader.ReadAll();
        extent.Time = new(0, stages.End());
        ReactionSystem first = stages.FirstChemistry();
        Model model = new(
            root[ModelKeys.Title].Text ?? Path.GetFileNameWithoutExtension(root.Place.Source.Name),
            domain,
            context.Species.Variables,
            InitialReader.Read(root[ModelKeys.Initial], domain, waters, first),
            stages,
            geometry.ReadOutput(domain, stages, stageReader.TimeUnit),
            NumericsReader.Read(root[ModelKeys.Numerics], domain, extent.Time.To)
        )
        {
            Speciation = context.Species.Speciation,
        };

        // An aquifer may be a model of flow alone.
        if (model.Variables.Count == 0 && !context.IsAquifer && !context.Problems.HasErrors)
        {
            root.Refuse("has no species.", "Declare one like \"species\": { \"Br\": { \"unit\": \"mg/L\" } }.");
        }

        model = SamplingReader.Read(root, FitReader.Read(root, model));
        ModelSize.Check(root, model);
        context.RunDeferred();
        waters.CheckUnused(first);
        parameters.CheckUnused();
        return context.Site?.Locate(model) ?? model;
    }

    private static void Override(string assignment, ModelSetting root)
    {
        SourceText source = new("--set", assignment);
        int equals = source.Text.IndexOf('=', StringComparison.Ordinal);
        if (equals <= 0)
        {
            root.Scope.Problems.Refuse(
                new(source, 0),
                "This must be a name, \"=\" and a value.",
                "Write it like --set \"kd=0.5 L/kg\"."
            );
            return;
        }

        string name = source.Text[..equals].Trim();
        JsonTree value = new(JsonValueKind.String, new(source, equals + 1), source.Text[(equals + 1)..]);
        root.Scope.Parameters.Override(name, new(value, ModelKeys.AnyValue, "The new value", root, root.Scope));
    }
}
