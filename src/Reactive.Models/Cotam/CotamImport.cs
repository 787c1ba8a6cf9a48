using System.Text;
using Reactive.Formats.Text;
using Reactive.Models.Cotam.Conversion;
using Reactive.Models.Cotam.Files;
using Reactive.Models.Plugins;

namespace Reactive.Models.Cotam;

/// <summary>A <c>.DAT</c> file, and what the user says about it. Null stands for a default.</summary>
internal sealed record ImportRequest(string Dat)
{
    public string? Par { get; init; }

    public string? Ums { get; init; }

    public string? Exp { get; init; }

    public string? Prx { get; init; }

    public string? LengthUnit { get; init; }

    public string? TimeUnit { get; init; }

    public string? ConcentrationUnit { get; init; }

    public string? DensityUnit { get; init; }

    /// <summary>The solute that the <c>.EXP</c> measures.</summary>
    public string? Measured { get; init; }
}

internal sealed record ImportedFile(string Name, byte[] Bytes);

/// <summary>A model converted from the files of CoTAM (Sieger 1993), and read back as any other would be. It is the last of the files; after an error there are none.</summary>
internal sealed record CotamImport(
    IReadOnlyList<string> Sources,
    IReadOnlyList<ImportedFile> Files,
    IReadOnlyList<Note> Notes,
    IReadOnlyList<Problem> Problems
)
{
    /// <param name="request">What to convert.</param>
    /// <param name="name">The model's file name, after which its tables are named.</param>
    /// <param name="plugins">Where chemistry is found.</param>
    /// <param name="schema">The value of <c>$schema</c>, if any.</param>
    public static CotamImport Of(ImportRequest request, string name, PluginCatalog plugins, string? schema = null)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("reactive-import-");
        try
        {
            FileSet sources = new(request);
            Converter converter = new(
                sources,
                request,
                DosText.NameOf(Path.GetFileNameWithoutExtension(name)).Replace('\\', '_')
            );
            List<ImportedFile> files = converter.Draft.Files;
            Reading Check(bool withStart)
            {
                files.ForEach(file => File.WriteAllBytes(Path.Combine(scratch.FullName, file.Name), file.Bytes));
                return ModelReader.Read(new(name, converter.Text(withStart, schema)), new(scratch.FullName), plugins);
            }

            Reading reading = Check(withStart: false);
            if (reading.Model is not null && converter.Start is not null)
            {
                files.Add(converter.Start.Write(reading.Model));
                reading = Check(withStart: true);
            }

            return reading.Model is null
                ? new(
                    [],
                    [],
                    [],
                    [
                        new(null, $"{sources.Dat.Name} gives a model that cannot run, so nothing is written."),
                        .. reading.Problems,
                    ]
                )
                : new(
                    [.. sources.Names],
                    [.. files, new(name, Encoding.UTF8.GetBytes(reading.Source!.Text))],
                    converter.Draft.Notes,
                    reading.Problems
                );
        }
        catch (ImportException fault)
        {
            return new([], [], [], [fault.Problem]);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
