namespace Reactive.Equilibrium.Thermodynamics.Phreeqc;

/// <summary>Reads the block LLNL_AQUEOUS_MODEL_PARAMETERS.</summary>
internal static class BDotReader
{
    /// <summary>Each identifier's numbers may run over several lines.</summary>
    public static void Read(InputLine head, List<InputLine> lines, BDotTable table)
    {
        string[] identifiers =
            "temperatures temperature temp adh debye_huckel_a dh_a bdh debye_huckel_b dh_b bdot b_dot c_co2 co2_coefs use_phreeqc_dha_dhb".Split(
                ' '
            );
        string? current = null;
        double[] row = [];
        foreach (InputLine line in lines)
        {
            string[] words = line.Words();
            int first = 0;
            if (line.Identifier(identifiers) is { } identifier)
            {
                current = identifier;
                row = [];
                first = 1;
            }

            if (current == "use_phreeqc_dha_dhb")
            {
                table.ComputesDebyeHuckel = words is not [_, ['f' or 'F', ..], ..];
                continue;
            }

            for (int i = first; i < words.Length; i++)
            {
                row = [.. row, line.NumberAt(words, i)];
            }

            _ = current switch
            {
                null => throw line.Error("These numbers need an identifier before them, such as -temperatures."),
                "adh" or "debye_huckel_a" or "dh_a" => table.A = row,
                "bdh" or "debye_huckel_b" or "dh_b" => table.B = row,
                "bdot" or "b_dot" => table.BDot = row,
                "c_co2" or "co2_coefs" => table.Co2 = row,
                _ => table.Temperatures = row,
            };
        }

        table.Check(head.Number);
    }
}
