using System.Text;
using Reactive.Equilibrium.Survey;
using Reactive.Equilibrium.Thermodynamics;

var count = args.Length > 1 && int.TryParse(args[1], out var number) ? number : 0;
switch (args)
{
    case ["converge", _] when count > 0:
        return Convergence.Run(ThermodynamicDatabase.Bundled, count);
    case ["converge", _, var database] when count > 0 && File.Exists(database):
        return Convergence.Run(Read(database), count);
    case ["compare", _, var phreeqc, var database] when count > 0 && File.Exists(phreeqc) && File.Exists(database):
        return Comparison.Run(
            Read(database),
            new Phreeqc(Path.GetFullPath(phreeqc), Path.GetFullPath(database)),
            count
        );
    default:
        Console.Error.WriteLine(
            """
            converge N [DATABASE]        solve N random waters from a cold start
            compare N PHREEQC DATABASE   solve N random waters here and with a PHREEQC executable
            N is above zero, and the files must exist.
            """
        );
        return 2;
}

static ThermodynamicDatabase Read(string path) =>
    ThermodynamicDatabase.ParsePhreeqc(File.ReadAllText(path, Encoding.Latin1));
