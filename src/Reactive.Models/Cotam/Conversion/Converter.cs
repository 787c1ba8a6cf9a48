using Reactive.Formats.Text;
using Reactive.Models.Cotam.Files;
using static Reactive.Models.Cotam.Conversion.ModelText;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>Turns CoTAM's files into the text of a model.</summary>
internal sealed class Converter
{
    private const int MostRows = 10_000;
    private readonly Medium medium;
    private readonly RedoxEntries? redox;
    private readonly Dictionary<int, SorptionEntry> sorption;
    private readonly string? observations;
    private readonly string output;

    public Converter(FileSet files, ImportRequest request, string stem)
    {
        Draft = new(files.Dat, new(request, needsMoles: files.Ums is not null), stem);
        Draft.Assume(
            Topic.Units,
            $"The files name no units. They are taken as {Units.Length}, {Units.Time}, {Units.Concentration} and {Units.Density}"
                + $"{(files.Ums is null ? "" : "; half-reactions need moles")}. For others, import again with --length-unit, --time-unit, --concentration-unit or --density-unit."
        );
        SoluteNames.Assign(Draft, hasHalfReactions: files.Ums is not null);
        medium = new(Draft, files.Par);
        sorption = Dat.Active.ToDictionary(
            solute => solute.Number,
            solute =>
                SorptionEntry.Of(solute, files.Prx?.Profiles.GetValueOrDefault(solute.Number) ?? [], medium, Draft)
        );
        redox = files.Ums is null ? null : new(files.Ums, medium, Draft);
        Start = files.Prx is null ? null : new(files.Prx, sorption, medium, Draft);
        if (Start is null)
        {
            Draft.Assume(Topic.Start, "The column starts clean.");
        }

        observations = files.Exp is null ? null : Observations.Of(files.Exp, request.Measured, Draft);
        output = Output();
        ListOmissions(files);
    }

    public Draft Draft { get; }

    public StartState? Start { get; }

    private DatFile Dat => Draft.Dat;

    private UnitSet Units => Draft.Units;

    /// <param name="withStart">The state can only be written once the rest of the model has been read.</param>
    /// <param name="schema">The value of <c>$schema</c>, if any.</param>
    public string Text(bool withStart, string? schema)
    {
        string?[] chemistry = [.. sorption.Values.Select(entry => entry.Text), .. redox?.Chemistry ?? []];
        IEnumerable<string?> species = Dat.Active.Select(
            (solute, i) =>
                Pair(
                    Draft.Names[solute.Number],
                    Members(Pair("unit", Quote(Units.Concentration.Text)), Pair("diffusion", medium.Diffusion[i]))
                )
        );
        IEnumerable<string?> inflow = Dat.Active.Select(solute =>
            Pair(Draft.Names[solute.Number], Quantity(solute.Inflow, Units.Concentration.Text))
        );
        string?[] sections =
        [
            Lines(
                Pair("$schema", schema is null ? null : Quote(schema)),
                Pair("format", Number(ModelKeys.CurrentFormat)),
                Pair("title", Dat.Title.Length == 0 ? null : Quote(Dat.Title))
            ),
            Noted(Topic.Reactions, Pair("parameters", redox?.Parameters.Count > 0 ? Members(redox.Parameters) : null)),
            Noted(Topic.Geometry, Pair("geometry", medium.Geometry)),
            Noted(
                Topic.Solutes,
                Lines(Pair("species", Members(species)), Pair("waters", Members(Pair("inflow", Members(inflow)))))
            ),
            Noted(
                Topic.Sorption,
                Pair(
                    "chemistry",
                    Array.Exists(chemistry, entry => entry is not null) ? Stack('[', chemistry, ']') : null
                )
            ),
            Noted(
                Topic.Start,
                Lines(
                    Pair(
                        "initial",
                        withStart && Start is not null ? Members(Pair("state", Quote(Start.FileName))) : null
                    ),
                    Pair(
                        "stages",
                        Items(
                            Members(Pair("duration", Quantity(Dat.EndTime, Units.Time)), Pair("water", Quote("inflow")))
                        )
                    )
                )
            ),
            Noted(Topic.Output, Pair("output", output)),
            Noted(Topic.Measurements, Pair("observations", observations)),
        ];
        string head = Comment([
            $"Imported from CoTAM's {Dat.Name}.",
            .. Notes(Topic.Units),
            "",
            "Left out:",
            .. Notes(Topic.Omitted).Select(text => $"- {text}"),
        ]);
        return $"{head.Replace("// \n", "//\n", StringComparison.Ordinal)}{Stack('{', sections, '}', between: ",\n\n")}\n";
    }

    private static string Lines(params string?[] pairs) => string.Join(",\n", pairs.OfType<string>());

    private IEnumerable<string> Notes(Topic topic) =>
        Draft.Notes.Where(note => note.Topic == topic).Select(note => note.IsDoubt ? $"Check: {note.Text}" : note.Text);

    private string? Noted(Topic topic, string? section) => section is null ? null : Comment(Notes(topic)) + section;

    private string Output()
    {
        bool keepsInterval = Dat.EndTime / Dat.OutputInterval is >= 1 and <= MostRows;
        if (!keepsInterval)
        {
            Draft.Assume(Topic.Omitted, $"The output interval: it gives less than one row, or more than {MostRows}.");
        }

        Draft.Assume(
            Topic.Output,
            $"CoTAM's curve is the concentration in the pores at the end: the probe \"{Observations.Probe}\" in probes.csv. breakthrough.csv is weighted by the flux. "
                + "The run does not stop early once breakthrough is complete."
        );
        string Place(double value) => Quantity(value, Units.Length);
        string? centres =
            medium.EvenCells is >= 2 and <= MostRows and { } count && Dat.Length / count is var cell
                ? Members(
                    Pair(
                        "positions",
                        Members(
                            Pair("from", Place(cell / 2)),
                            Pair("to", Place(Dat.Length - cell / 2)),
                            Pair("every", Place(cell))
                        )
                    )
                )
                : null;
        return Stack(
            '{',
            [
                Pair("timeUnit", Quote(Units.Time)),
                Pair("lengthUnit", Quote(Units.Length)),
                Pair("times", keepsInterval ? Members(Pair("every", Quantity(Dat.OutputInterval, Units.Time))) : null),
                Pair("probes", Members(Pair(Observations.Probe, Place(Dat.Length)))),
                Pair("profiles", centres),
            ],
            '}'
        );
    }

    private void ListOmissions(FileSet files)
    {
        void Omit(IEnumerable<Solute> solutes, Func<Solute, string> show, Func<string, string> sentence)
        {
            if (solutes.Any())
            {
                Draft.Assume(Topic.Omitted, sentence(string.Join(", ", solutes.Select(show))));
            }
        }

        Draft.Assume(
            Topic.Omitted,
            $"The time step ({Figures.Of(Dat.TimeStep)} {Units.Time}), cell length ({Draft.Length(Dat.CellLength)}), iterations and tolerance: Reactive chooses its own, and estimates its error."
        );
        Omit(
            Dat.Solutes.Where(solute => !solute.IsActive),
            solute => solute.Name.Length > 0 ? solute.Name : $"number {solute.Number}",
            list => $"Inactive solutes, which CoTAM does not compute: {list}."
        );
        Omit(
            Dat.Active.Where(solute => solute.NormalisingFactor is not (0 or 1)),
            solute => $"{Figures.Of(solute.NormalisingFactor)} for {Draft.Names[solute.Number]}",
            list =>
                $"Normalising factors ({list}): they are taken to scale only CoTAM's plots. Results are in {Units.Concentration}."
        );
        Omit(
            Dat.Active.Where(solute => solute.Element != 0),
            solute => $"{Draft.Names[solute.Number]} is {PhreeqeElement(solute.Element)}",
            list => $"PHREEQE's elements ({list}): nothing is speciated until you add the equilibrium plugin."
        );
        Draft.Notes.AddRange(files.Unused);
    }

    private static string PhreeqeElement(double number) =>
        "H+,,,Ca,Mg,Na,K,Fe,Mn,Al,Ba,Sr,Si,Cl,C,S,N,B,P,F,Li,Br"
            .Split(',')
            .Where((_, i) => i + 1 == number)
            .FirstOrDefault()
            is { Length: > 0 } element
            ? element
            : $"number {Figures.Of(number)}";
}
