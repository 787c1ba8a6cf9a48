using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.Substances;

namespace Reactive.Models.Settings;

/// <summary>What all parts of one reading share.</summary>
internal sealed class ReadingContext(InputFiles files, Problems problems)
{
    public Problems Problems { get; } = problems;

    public InputFiles Files { get; } = files;

    public SpeciesTable Species { get; } = new();

    /// <summary>Null unless the geometry is an aquifer.</summary>
    public AquiferSite? Site { get; set; }

    public bool IsAquifer => Site is not null;

    public ModelSetting? Temperature { get; set; }

    public HashSet<string> UsedParameters { get; } = [];

    public Dictionary<JsonTree, Formula> Tables { get; } = [];

    /// <summary>The symbol for the effect of each reaction, by its place in the list, which all stages share.</summary>
    public Dictionary<int, Symbol> Effects { get; } = [];

    /// <summary>The quantities that the user defines.</summary>
    public List<Quantity> Formulas { get; set; } = [];

    /// <summary>Checks that wait until the extents are known.</summary>
    public List<Action> Deferred { get; } = [];

    public void RunDeferred()
    {
        // A check may read a value, and so add another.
        for (int i = 0; i < Deferred.Count; i++)
        {
            Deferred[i]();
        }
    }
}
