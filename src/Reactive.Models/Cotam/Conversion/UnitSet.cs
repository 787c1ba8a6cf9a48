namespace Reactive.Models.Cotam.Conversion;

/// <summary>The consistent set of units that the files are taken to be in.</summary>
internal sealed class UnitSet
{
    private readonly double perMassFactor;
    private readonly double kdFactor;
    private readonly string perMass;

    public UnitSet(ImportRequest request, bool needsMoles)
    {
        Length = Parse(request.LengthUnit ?? "cm", "--length-unit", "a length, such as cm", unit =>
            unit.Dimension == Dimension.Length && unit.Text.All(char.IsLetter)
        ).Text;
        Time = Parse(request.TimeUnit ?? "d", "--time-unit", "a time, such as d", unit =>
            unit.Dimension == Dimension.Time && unit.Text.All(char.IsLetter)
        ).Text;
        Unit density = Parse(
            request.DensityUnit ?? "g/cm3",
            "--density-unit",
            "a mass per volume, such as g/cm3",
            unit => unit.Dimension == Dimension.Mass / Dimension.Volume
        );
        Concentration = Parse(
            request.ConcentrationUnit ?? (needsMoles ? "mmol/L" : "mg/L"),
            "--concentration-unit",
            needsMoles
                ? "moles per volume, such as umol/L, since half-reactions count moles"
                : "an amount per volume, such as mg/L",
            unit =>
                unit.Counted is { } amount
                && amount.Dimension / unit.Dimension == Dimension.Volume
                && (!needsMoles || amount.Dimension == Dimension.Moles)
        );
        Density = density.Text;

        // Density × amount per mass is a concentration. Where a usual unit keeps the file's numbers, it is taken.
        double FactorTo(string unit) => Concentration.Factor / density.Factor / Unit.Parse(unit).Factor;
        string[] usual = [$"{Concentration.Counted}/kg", $"{Concentration.Counted}/g"];
        perMass = Array.Find(usual, unit => Math.Abs(FactorTo(unit) - 1) < 1e-9) ?? usual[0];
        perMassFactor = FactorTo(perMass);
        kdFactor = 1 / density.Factor / Unit.Parse("L/kg").Factor;
    }

    public string Length { get; }

    public string Time { get; }

    public string Density { get; }

    public Unit Concentration { get; }

    public string Velocity => $"{Length}/{Time}";

    public string Diffusion => $"{Length}2/{Time}";

    public string Rate => $"{Concentration}/{Time}";

    public string OnSolid(double value) => ModelText.Quantity(value * perMassFactor, perMass);

    public string Kd(double value) => ModelText.Quantity(value * kdFactor, "L/kg");

    private static Unit Parse(string text, string option, string kind, Func<Unit, bool> fits)
    {
        try
        {
            // Inside a formula, a unit ends at a space.
            Unit unit = Unit.Parse(text.Trim());
            return fits(unit) && !unit.Text.Contains(' ', StringComparison.Ordinal)
                ? unit
                : throw new ImportException(null, $"{option} must be {kind}, but it is \"{text}\".");
        }
        catch (WrongTextException fault)
        {
            throw new ImportException(null, $"{option}: {fault.Message}", fault.Hint);
        }
    }
}
