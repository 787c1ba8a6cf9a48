using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Reactive.Models.Aquifers;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Settings;

namespace Reactive.Models.States;

/// <summary>What an aquifer's <c>state.json</c> has in place of a path: its grid, heads and lake levels.</summary>
internal static class AquiferState
{
    private static readonly TextKey Plan = new("grid", "The columns, rows and levels, and the size of a cell.")
    {
        Required = true,
    };
    private static readonly TextKey Active = new("activeCells", "A hash of which cells are active.")
    {
        Required = true,
    };
    private static readonly ValueKey Volume = new("volume", "1", "Of the active cells, in m3.") { Required = true };
    private static readonly TextKey Heads = new("heads", "In each active cell, in m, packed.") { Required = true };
    private static readonly MapKey Lakes = new(
        "lakes",
        "Their levels, by name.",
        new ValueKey("level", "1", "In m.") { Bounds = Bounds.Any }
    );

    public static TextKey Values { get; } =
        new(StateKeys.Values.Name, "The amount per volume of pore water in each active cell, packed.")
        {
            Required = true,
        };

    public static TextKey Smeared { get; } =
        new("smeared", "The pores between the water table and the highest that it has stood, in m3, packed.");

    public static TextKey Left { get; } =
        new("left", "The amount that the table has left there, per volume of those pores, packed.");

    public static TextKey Untouched { get; } = new("untouched", "The same above them.");

    public static Key[] Packed { get; } = [Heads, Smeared, Values, Left, Untouched];

    public static SectionKey Keys { get; } =
        new(
            "state",
            "A saved state.",
            ModelKeys.Format,
            ModelKeys.Title,
            StateKeys.Geometry,
            StateKeys.Time,
            Plan,
            Active,
            Volume,
            Heads,
            Smeared,
            Lakes,
            StateKeys.WaterContent,
            StateKeys.SolidContent,
            StateKeys.Shells,
            new ListKey(
                StateKeys.Amounts.Name,
                StateKeys.Amounts.Help,
                new SectionKey(
                    "amount",
                    "One variable.",
                    StateKeys.Species,
                    StateKeys.Pool,
                    StateKeys.Shell,
                    StateKeys.Unit,
                    Values,
                    Left,
                    Untouched
                )
            )
        );

    public static void Write(Utf8JsonWriter json, AquiferGrid grid, SavedState state)
    {
        json.WriteString(Plan.Name, Describe(grid));
        json.WriteString(Active.Name, Fingerprint(grid));
        json.WriteNumber(Volume.Name, VolumeOf(grid));
        Pack(json, Heads, state.Heads);
        if (state.Unsaturated is { } above)
        {
            Pack(json, Smeared, above.Smeared);
        }

        json.WriteStartObject(Lakes.Name);
        foreach (var (name, level) in state.LakeLevels)
        {
            json.WriteNumber(name, level);
        }

        json.WriteEndObject();
    }

    /// <summary>The heads and the levels, without totals; null if it is of another grid.</summary>
    public static SavedState? Read(ModelSetting path, ModelSetting state, StateFile file, Aquifer aquifer)
    {
        AquiferGrid grid = aquifer.Grid;
        string? fault =
            state[Plan].Text is { } plan && plan != Describe(grid)
                ? $"has {plan}, but this aquifer has {Describe(grid)}."
            : state[Active].Text is { } active && active != Fingerprint(grid)
                ? "has other active cells than this aquifer."
            : Math.Abs(state[Volume].Number() / VolumeOf(grid) - 1) > StateReader.SameMedium
                ? "has other thicknesses than this aquifer."
            : null;
        if (fault is not null)
        {
            path.Refuse(fault, "A state goes on only on its own grid.");
            return null;
        }

        double[] OfCells(ModelSetting packed)
        {
            double[] numbers = Unpack(packed, file);
            if (numbers.Length != grid.Count && !path.Scope.Problems.HasErrors)
            {
                packed.Refuse($"has {numbers.Length} numbers for {grid.Count} cells.");
            }

            return numbers;
        }

        if (aquifer.InitialHead is not null)
        {
            path.Warn("gives the heads at the start, so geometry.initialHead is not used.");
        }

        Dictionary<string, double> levels = [];
        foreach (ModelSetting lake in state[Lakes].Items)
        {
            if (path.Scope.Context.Site!.Lakes.Contains(lake.Name))
            {
                levels[lake.Name] = lake.Number();
            }
            else
            {
                path.Warn(
                    $"holds the level of the lake \"{lake.Name}\", which this model does not have.",
                    "Lakes are matched by their names."
                );
            }
        }

        return new([], [], false)
        {
            Heads = OfCells(state[Heads]),
            LakeLevels = levels,
            Unsaturated = state[Smeared].IsGiven ? new(OfCells(state[Smeared]), [], []) : null,
        };
    }

    /// <summary>Base64 of little-endian doubles, since there may be millions of them.</summary>
    public static void Pack(Utf8JsonWriter json, Key key, double[] numbers)
    {
        json.WriteBase64String(key.Name, MemoryMarshal.AsBytes(numbers.AsSpan()));
        json.Flush();
    }

    public static double[] Unpack(ModelSetting packed, StateFile file)
    {
        if ((file.Lifted(packed) ?? StateFile.Unpack(Encoding.UTF8.GetBytes(packed.Text ?? ""))) is { } numbers)
        {
            return numbers;
        }

        packed.Refuse("is damaged.", "It holds finite numbers, as the Base64 of little-endian doubles.");
        return [];
    }

    private static string Describe(AquiferGrid grid) =>
        FormattableString.Invariant(
            $"{grid.Columns} by {grid.Rows} by {grid.Levels} cells of {grid.Dx:G7} by {grid.Dy:G7} m"
        );

    private static double VolumeOf(AquiferGrid grid) => grid.Area * Enumerable.Range(0, grid.Count).Sum(grid.Thickness);

    private static string Fingerprint(AquiferGrid grid) =>
        Convert.ToHexStringLower(
            SHA256.HashData(
                MemoryMarshal.AsBytes(Enumerable.Range(0, grid.Count).Select(grid.SlotOf).ToArray().AsSpan())
            )
        );
}
