using System.Text.Json;
using Reactive.Formats;
using Reactive.Models.Description;

namespace Reactive.Models.States;

internal static class StateWriter
{
    /// <summary>The most that a number takes when it is packed.</summary>
    private const double PackedBytes = 32 / 3.0;

    /// <summary>The most that a number takes on a line of its own.</summary>
    private const double PlainBytes = 30;

    /// <summary>The most that the keys around a list take.</summary>
    private const double KeyBytes = 200;

    /// <summary>Whether the file would be within the limit that reading it has.</summary>
    public static bool Fits(Model model, SavedState state)
    {
        double[][] lists =
        [
            state.Faces,
            state.Heads,
            .. state.Totals,
            .. state.Unsaturated is { } above ? [above.Smeared, .. above.Left, .. above.Untouched] : (double[][])[],
        ];
        double perNumber = model.Domain.Aquifer is null ? PlainBytes : PackedBytes;
        return lists.Sum(list => KeyBytes + perNumber * list.Length) / (1 << 20)
            < Limits.StateMegabytes - Limits.ModelMegabytes;
    }

    public static void Write(Stream stream, Model model, SavedState state)
    {
        using Utf8JsonWriter json = new(
            stream,
            new()
            {
                Indented = true,
                IndentSize = 1,
                NewLine = "\n",
            }
        );
        json.WriteStartObject();
        json.WriteNumber(ModelKeys.Format.Name, ModelKeys.CurrentFormat);
        json.WriteString(ModelKeys.Title.Name, model.Title);
        json.WriteString(StateKeys.Geometry.Name, StateKeys.NameOf(model.Domain));
        json.WriteNumber(StateKeys.Time.Name, model.Duration);
        json.WriteNumber(StateKeys.WaterContent.Name, StateKeys.WaterContentOf(model.Domain));
        json.WriteNumber(StateKeys.SolidContent.Name, StateKeys.SolidContentOf(model.Domain));
        if (model.Domain.Aquifer is { } aquifer)
        {
            AquiferState.Write(json, aquifer.Grid, state);
        }
        else
        {
            json.WriteNumber(StateKeys.Length.Name, model.Domain.Length);
            json.WriteBoolean(StateKeys.Reversed.Name, state.IsReversed);
            WriteNumbers(json, StateKeys.Faces, state.Faces);
        }

        Action<Utf8JsonWriter, Key, double[]> writeValues = model.Domain.Aquifer is null
            ? WriteNumbers
            : AquiferState.Pack;
        if (state.Shells.Length > 0)
        {
            WriteNumbers(json, StateKeys.Shells, state.Shells);
        }

        json.WriteStartArray(StateKeys.Amounts.Name);
        for (int index = 0; index < state.Totals.Length; index++)
        {
            Species variable = model.Variables[index % model.Variables.Count];
            json.WriteStartObject();
            json.WriteString(StateKeys.Species.Name, (variable.Owner ?? variable).Name);
            if (variable.Owner is not null)
            {
                json.WriteNumber(
                    StateKeys.Pool.Name,
                    model.Variables.Take(variable.Index + 1).Count(pool => pool.Owner == variable.Owner)
                );
            }

            if (index >= model.Variables.Count)
            {
                json.WriteNumber(StateKeys.Shell.Name, index / model.Variables.Count);
            }

            json.WriteString(StateKeys.Unit.Name, variable.PerWater.ToString());
            writeValues(json, StateKeys.Values, state.Totals[index]);
            if (state.Unsaturated is { } above)
            {
                AquiferState.Pack(json, AquiferState.Left, above.Left[index]);
                AquiferState.Pack(json, AquiferState.Untouched, above.Untouched[index]);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteNumbers(Utf8JsonWriter json, Key key, double[] numbers)
    {
        json.WriteStartArray(key.Name);
        Array.ForEach(numbers, json.WriteNumberValue);
        json.WriteEndArray();
        json.Flush();
    }
}
