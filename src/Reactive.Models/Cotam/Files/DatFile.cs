namespace Reactive.Models.Cotam.Files;

internal enum IsothermKind
{
    None,
    Henry,
    Freundlich,
    Langmuir,
}

/// <summary>A sorption site: rate 1 with P1 and P2, or rate 2 with P3 and P4.</summary>
internal sealed record SiteEntries(int Number, Entry Rate, Entry Amount, Entry Shape);

/// <summary>A solute, with its place in the file from 1.</summary>
internal sealed record Solute(
    int Number,
    string Name,
    bool IsActive,
    IsothermKind Isotherm,
    double Inflow,
    SiteEntries[] Sites,
    double NormalisingFactor,
    double Element
);

/// <summary>The general parameters and the solutes of a <c>.DAT</c> file.</summary>
internal sealed class DatFile
{
    public const int MaxSolutes = 20;
    private const int Comments = 2;
    private readonly DosText text;
    private int next = Comments;

    public DatFile(DosText text)
    {
        this.text = text;
        Title = string.Join(
            ": ",
            ((string[])[Text("the first title"), Text("the second title")]).Where(title => title.Length > 0)
        );
        Density = Number("the density").AtLeastZero("The density");
        Porosity = Number("the porosity").Porosity();
        Length = Number("the length").AboveZero("The length");
        Velocity = Number("the pore velocity").Velocity();
        Dispersivity = Number("the dispersivity").AtLeastZero("The dispersivity");
        Diffusion = Number("the diffusion coefficient").AtLeastZero("The diffusion coefficient");
        EndTime = Number("the end time").AboveZero("The end time");
        OutputInterval = Number("the output interval").AtLeastZero("The output interval");
        LoadsStart = Number("the flag that loads a start");
        LoadsStart.Whole("The flag that loads a start", 0, 1);
        TimeStep = Number("the time step").Value;
        CellLength = Number("the cell length").Value;
        Number("the number of iterations");
        Number("the tolerance");
        do
        {
            Solutes.Add(ReadSolute(Solutes.Count + 1));
        } while (next < text.Lines.Length);

        if (!Active.Any())
        {
            throw text.Lines[^1].Fault("No solute is active.", "Set the line below a solute's name to 1.");
        }
    }

    public string Name => text.Name;

    public string Title { get; }

    public double Density { get; }

    public double Porosity { get; }

    public double Length { get; }

    public double Velocity { get; }

    public double Dispersivity { get; }

    public double Diffusion { get; }

    public double EndTime { get; }

    public double OutputInterval { get; }

    public Entry LoadsStart { get; }

    public double TimeStep { get; }

    public double CellLength { get; }

    public List<Solute> Solutes { get; } = [];

    public IEnumerable<Solute> Active => Solutes.Where(solute => solute.IsActive);

    private Solute ReadSolute(int number)
    {
        while (next < text.Lines.Length && text.Lines[next].IsEmpty)
        {
            next++;
        }

        if (number > MaxSolutes)
        {
            throw text.Lines[next].Fault($"CoTAM has at most {MaxSolutes} solutes, but the file goes on.");
        }

        Entry Value(string what) => Number($"{what} of solute {number}");
        string name = Text($"the name of solute {number}");
        bool isActive = Value("the active flag").Whole("The active flag", 0, 1) == 1;
        Entry isotherm = Value("the isotherm");
        Entry inflow = Value("the inflow concentration");
        SiteEntries[] sites =
        [
            new(1, Value("rate 1"), Value("P1"), Value("P2")),
            new(2, Value("rate 2"), Value("P3"), Value("P4")),
        ];
        return new(
            number,
            name,
            isActive,
            isActive
                ? (IsothermKind)isotherm.Whole("The isotherm (0 none, 1 Henry, 2 Freundlich, 3 Langmuir)", 0, 3)
                : IsothermKind.None,
            isActive ? inflow.AtLeastZero("The inflow concentration") : 0,
            sites,
            Value("the normalising factor").Value,
            Value("the PHREEQE element number").Value
        );
    }

    private string Text(string what) => text.Line(next++, what).LabelledText;

    private Entry Number(string what) => text.Line(next++, what).LabelledNumber(what);
}
