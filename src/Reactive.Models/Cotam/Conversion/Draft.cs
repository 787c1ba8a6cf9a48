using System.Text;
using Reactive.Formats.Text;
using Reactive.Models.Cotam.Files;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>What a note is about, which also says where in the model it stands.</summary>
internal enum Topic
{
    Units,
    Geometry,
    Solutes,
    Sorption,
    Reactions,
    Start,
    Output,
    Measurements,
    Omitted,
}

/// <summary>An assumption. A doubt is one that is likely to change the results.</summary>
internal sealed record Note(Topic Topic, string Text, bool IsDoubt);

/// <summary>What the parts of a conversion share, and the notes and files that they add to the model.</summary>
internal sealed class Draft(DatFile dat, UnitSet units, string stem)
{
    public DatFile Dat => dat;

    public UnitSet Units => units;

    public List<Note> Notes { get; } = [];

    public List<ImportedFile> Files { get; } = [];

    /// <summary>The model's name for each active solute, by its number.</summary>
    public Dictionary<int, string> Names { get; } = [];

    public void Assume(Topic topic, string text) => Add(new(topic, text, IsDoubt: false));

    public void Doubt(Topic topic, string text) => Add(new(topic, text, IsDoubt: true));

    public string Length(double value) => $"{Figures.Of(value)} {units.Length}";

    public string FileName(string suffix) => $"{stem}-{suffix}";

    public void AddTable(string name, IEnumerable<string> headings, IEnumerable<IEnumerable<double>> rows) =>
        Files.Add(
            new(
                name,
                Encoding.UTF8.GetBytes(
                    string.Concat(
                        rows.Select(row => row.Select(ModelText.Number))
                            .Prepend(headings)
                            .Select(cells => $"{string.Join(',', cells)}\n")
                    )
                )
            )
        );

    private void Add(Note note)
    {
        if (!Notes.Contains(note))
        {
            Notes.Add(note);
        }
    }
}
