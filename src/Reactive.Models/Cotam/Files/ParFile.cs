namespace Reactive.Models.Cotam.Files;

/// <summary>A cell's properties, with a diffusion coefficient for each active solute.</summary>
internal sealed record Material(
    double Density,
    double Porosity,
    double Velocity,
    double Dispersivity,
    double[] Diffusion
);

/// <summary>The properties by depth of a <c>.PAR</c> file. A spacing is the distance from the centre before, and the first is halved.</summary>
internal sealed record ParFile(string Name, double[] Centres, double Bottom, Material[] Cells)
{
    private const int Comments = 3;
    private const int Properties = 6;

    public static ParFile Read(DosText text, DatFile dat)
    {
        const string Layout =
            "depth, spacing, density, porosity, velocity, dispersivity, and a diffusion coefficient for each solute";
        DosLine[] rows = text.After(Comments, "the first cell");
        Solute[] active = [.. dat.Active];
        int width = rows[0].Numbers(Properties + active.Length, Properties + DatFile.MaxSolutes, Layout).Length;
        int coefficients = width - Properties;
        if (coefficients != active.Length && coefficients < active[^1].Number)
        {
            throw rows[0]
                .Fault(
                    $"This row has {coefficients} diffusion coefficients, but {dat.Name} has {dat.Solutes.Count} solutes, of which {active.Length} are active."
                );
        }

        text.RequireComment(Comments, width);
        List<double> centres = [];
        List<Material> cells = [];
        double spacing = 0;
        foreach (Entry[] row in rows.Select(line => line.Numbers(width, width, Layout)))
        {
            spacing = row[1].AboveZero("The spacing");
            centres.Add(centres.Count == 0 ? spacing / 2 : centres[^1] + spacing);
            cells.Add(
                new(
                    row[2].AtLeastZero("The density"),
                    row[3].Porosity(),
                    row[4].Velocity(),
                    row[5].AtLeastZero("The dispersivity"),
                    [
                        .. active.Select(
                            (solute, i) =>
                                row[Properties + (coefficients == active.Length ? i : solute.Number - 1)]
                                    .AtLeastZero("A diffusion coefficient")
                        ),
                    ]
                )
            );
        }

        return new(text.Name, [.. centres], centres[^1] + spacing / 2, [.. cells]);
    }
}
