using Reactive.Models.Description;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Models.Substances;

namespace Reactive.Models.Geometry;

/// <summary>Reads the parts of a model that differ between a path and an aquifer.</summary>
internal interface IGeometryReader
{
    /// <summary>The geometry, checked against the keys of its type.</summary>
    ModelSetting Geometry { get; }

    Domain ReadDomain();

    StageReader StagesOf(Domain domain, WaterReader waters, List<ChemistryEntry> chemistry);

    Output ReadOutput(Domain domain, List<Stage> stages, Unit? usersTimeUnit);
}
