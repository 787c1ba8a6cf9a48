using Reactive.Models.Cotam.Conversion;

namespace Reactive.Models.Cotam.Files;

/// <summary>A <c>.DAT</c> file, and those that belong to it.</summary>
internal sealed class FileSet
{
    /// <summary>In place of a file's name, passes over the one of the same name.</summary>
    public const string None = "none";
    private readonly string path;

    public FileSet(ImportRequest request)
    {
        path = request.Dat;
        if (Path.GetExtension(path).ToUpperInvariant() is ".PAR" or ".UMS" or ".EXP" or ".PRX" or ".PHR")
        {
            throw new ImportException(
                null,
                $"\"{path}\" only adds to a .DAT file.",
                "Name that one. The files of the same name beside it are read with it."
            );
        }

        Dat = new(DosText.Open(path));
        Par = Open(request.Par, "par") is { } par ? ParFile.Read(par, Dat) : null;
        Ums = Open(request.Ums, "ums") is { } ums ? UmsFile.Read(ums) : null;
        Exp = Open(request.Exp, "exp") is { } exp ? ExpFile.Read(exp) : null;
        if (Dat.LoadsStart.Value == 1 || request.Prx is not null)
        {
            Prx =
                Open(request.Prx, "prx") is { } prx ? PrxFile.Read(prx, Dat)
                : request.Prx == None ? null
                : throw new ImportException(
                    Dat.LoadsStart.Place,
                    "This loads a start, but there is no .PRX of the same name.",
                    $"Name the file with --prx, or start clean with --prx {None}."
                );
        }
        else if (Beside("prx") is [var result, ..])
        {
            Unused.Add(
                new(
                    Topic.Omitted,
                    $"{DosText.NameOf(result)}: {Dat.Name} loads no start. --prx loads it all the same.",
                    IsDoubt: false
                )
            );
        }

        if (Beside("phr") is [var phreeqe, ..])
        {
            Unused.Add(
                new(
                    Topic.Omitted,
                    $"{DosText.NameOf(phreeqe)}: its layout is not published. Speciation needs the equilibrium plugin.",
                    IsDoubt: true
                )
            );
        }

        if (request.Measured is not null && Exp is null)
        {
            throw new ImportException(null, "--measured needs an .EXP file, but there is none.", "Name it with --exp.");
        }
    }

    public DatFile Dat { get; }

    public ParFile? Par { get; }

    public UmsFile? Ums { get; }

    public ExpFile? Exp { get; }

    public PrxFile? Prx { get; }

    public List<Note> Unused { get; } = [];

    public IEnumerable<string> Names =>
        ((string?[])[Dat.Name, Par?.Name, Ums?.Name, Exp?.Name, Prx?.Name]).OfType<string>();

    private DosText? Open(string? named, string extension)
    {
        if (named == None)
        {
            Unused.AddRange(
                Beside(extension)
                    .Select(file => new Note(
                        Topic.Omitted,
                        $"{DosText.NameOf(file)}: by --{extension} {None}.",
                        IsDoubt: false
                    ))
            );
            return null;
        }

        return (named is null ? Beside(extension) : [named]) switch
        {
            [] => null,
            [var only] => DosText.Open(only),
            var several => throw new ImportException(
                null,
                $"{string.Join(" and ", several)} both belong to {Dat.Name}.",
                $"Name one with --{extension}."
            ),
        };
    }

    /// <summary>DOS knows no letter case, so a copy may have any.</summary>
    private string[] Beside(string extension)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        string wanted = $"{Path.GetFileNameWithoutExtension(path)}.{extension}";
        return
        [
            .. new DirectoryInfo(folder.Length == 0 ? "." : folder)
                .EnumerateFiles()
                .Where(file => file.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                .Select(file => Path.Combine(folder, file.Name))
                .Order(StringComparer.Ordinal),
        ];
    }
}
