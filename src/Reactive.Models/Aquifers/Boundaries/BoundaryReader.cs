using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Models.Substances;
using static Reactive.Models.Aquifers.Boundaries.BoundaryKeys;

namespace Reactive.Models.Aquifers.Boundaries;

/// <summary>Places an aquifer's boundaries, sources and recharge once, and reads their values for each stage.</summary>
internal sealed class BoundaryReader
{
    private const double UsualRadius = 0.1;
    private const string Recharge = "recharge";
    private const string Source = "source";
    private readonly List<Placed> placed = [];
    private readonly WaterReader waters;
    private readonly AquiferSite site;
    private readonly ModelSetting model;

    public BoundaryReader(ModelSetting model, Domain domain, WaterReader waters)
    {
        this.model = model;
        this.waters = waters;
        site = model.Scope.Context.Site!;
        ModelSetting geometry = model[GeometryKeys.Geometry];
        ContactFinder finder = new(domain, site);
        foreach (
            ModelSetting entry in geometry[BoundaryKeys.Boundaries]
                .Items.Select(BoundaryKeys.Check)
                .OfType<ModelSetting>()
        )
        {
            Add(entry, entry.Key.Name, finder.Find(entry));
        }

        foreach (ModelSetting source in model[AquiferModelKeys.Sources].Items)
        {
            Add(
                source,
                Source,
                site.ReadPlace(source[AquiferModelKeys.At], isKept: true) is { } place
                    ? [.. site.Grid!.Around(place).Select(one => new Contact(one.Cell, Share: one.Weight))]
                    : []
            );
        }

        site.Lakes.UnionWith(placed.Where(one => one.Type == "lake").Select(one => one.Name));
        if (geometry[AquiferKeys.Recharge].IsGiven)
        {
            placed.Add(new(geometry, Recharge, Recharge, finder.Surface()));
        }
        else if (geometry[AquiferKeys.RechargeWater].IsGiven && !geometry[AquiferKeys.Recharge].IsExcused)
        {
            geometry[AquiferKeys.RechargeWater].Refuse("needs a \"recharge\" beside it.");
        }
    }

    public List<Boundary> Read(ModelSetting setting, Stage stage)
    {
        if (setting[ModelKeys.Water].IsGiven && !placed.Exists(one => one.Type == "head" && !one.Entry[Water].IsGiven))
        {
            waters.Read(setting[ModelKeys.Water], setting.Scope, stage.Chemistry);
            setting[ModelKeys.Water].Warn("never enters, since it serves only the head boundaries that name no water.");
        }

        Formula[]? clean = null;
        return placed.ConvertAll(one =>
        {
            Schedule schedule = new(one.Entry.In(setting.Scope), stage);
            Scope scope = setting.Scope with
            {
                Extent = new() { Time = schedule.Active, Contacts = one.Contacts },
            };
            ModelSetting entry = one.Entry.In(scope);
            ModelSetting water = entry[one.Type == Recharge ? AquiferKeys.RechargeWater : Water];
            water = one.Type == "head" && !water.IsGiven ? setting[ModelKeys.Water] : water;
            return Read(
                one,
                entry,
                stage,
                water.IsGiven
                    ? waters.Read(water, scope, stage.Chemistry)
                    : clean ??= waters.Read(water, scope, stage.Chemistry)
            ) with
            {
                Acts = schedule.Gate(1),
            };
        });
    }

    /// <summary>Checks what needs the whole run.</summary>
    public void Check(List<Stage> stages)
    {
        WarnOfFlushing();
        Dictionary<Contact, List<Placed>> held = [];
        foreach (Placed one in placed)
        {
            if (one.Type == Source)
            {
                SourceReader.CheckRelease(one.Entry, stages);
                continue;
            }

            Schedule.Check(one.Entry, stages, "never acts", isAtOnce: false);
            foreach (
                Contact contact in one.Type is "head" or "concentration"
                && placed.Count(other => other.Type == one.Type) > 1
                    ? one.Contacts
                    : []
            )
            {
                List<Placed> others = held.TryGetValue(contact, out List<Placed>? known) ? known : held[contact] = [];
                if (
                    others.Find(other => other.Type == one.Type && Schedule.Overlap(other.Entry, one.Entry)) is
                    { } rival
                )
                {
                    one.Entry.Refuse(
                        $"holds the {one.Type} at {AquiferSite.Describe(site.Grid!, contact.Cell)}, as {rival.Entry.Path} does.",
                        "Narrow one of them with \"where\", \"from\" or \"until\"."
                    );
                    break;
                }

                others.Add(one);
            }
        }
    }

    /// <summary>A column would feed its initial water. Clean water may be meant to flush a solute, but hardly a whole groundwater.</summary>
    private void WarnOfFlushing()
    {
        ModelSetting initial = model[ModelKeys.Initial][ModelKeys.InitialWater];
        bool isFed =
            placed.Exists(one => one.Entry[one.Type == Recharge ? AquiferKeys.RechargeWater : Water].IsGiven)
            || model[ModelKeys.Stages].Items.Any(stage => stage[ModelKeys.Water].IsGiven);
        if (
            initial.IsGiven
            && !isFed
            && model.Scope.Context.Species.Speciation is not null
            && placed.Exists(one => one.Type is "head" or "river" or Recharge)
            && !model.Scope.Problems.HasErrors
        )
        {
            initial.Warn(
                "is flushed by pure water, since no boundary names a water.",
                "Give the boundaries that let water in a \"water\"."
            );
        }
    }

    private static Lake ReadLake(ModelSetting entry, string name, List<Contact> contacts, Formula[] water)
    {
        ModelSetting level = entry.OneOf(Level, LakeStage) ?? entry[Level];
        double overflow = entry[Overflow].ValueOr(double.PositiveInfinity).Number;
        if (level.Number() > overflow)
        {
            level.Refuse("lies above the overflow.");
        }

        return new(
            level.Number(),
            entry[Bed].Value(),
            entry[Leakance].Value(),
            entry[Inflow].ValueOr(0),
            entry[Precipitation].ValueOr(0),
            overflow
        )
        {
            Name = name,
            Contacts = contacts,
            Water = water,
        };
    }

    private Boundary Read(Placed one, ModelSetting entry, Stage stage, Formula[] water)
    {
        var (_, type, name, contacts) = one;
        if (type == "concentration" && !entry[Water].IsGiven)
        {
            entry[Water].RefuseAbsence();
        }

        return type switch
        {
            "head" => new FixedHead(entry[Head].Value())
            {
                Name = name,
                Contacts = contacts,
                Water = water,
                HoldsWater = entry[BoundaryKeys.Inlet].Text == "fixed",
            },
            "well" => new Well(entry[FlowRate].Value(), entry[Radius].ValueOr(UsualRadius).Number)
            {
                Name = name,
                Contacts = contacts,
                Water = water,
            },
            "river" => CheckBed(
                entry,
                new(entry[RiverStage].Value(), entry[Bed].Value(), entry[Leakance].Value())
                {
                    Name = name,
                    Contacts = contacts,
                    Water = water,
                }
            ),
            "drain" => new Drain(entry[DrainElevation].Value(), entry[Leakance].Value())
            {
                Name = name,
                Contacts = contacts,
                Water = water,
            },
            "lake" => ReadLake(entry, name, contacts, water),
            "concentration" => new HeldZone
            {
                Name = name,
                Contacts = contacts,
                Water = water,
                HoldsWater = true,
            },
            Source => new PointRelease(
                SourceReader.Read(
                    entry,
                    entry[AquiferModelKeys.At].Items is [var x, ..] ? x.Number() : 0,
                    stage,
                    entry.Scope
                )
            )
            {
                Name = name,
                Contacts = contacts,
                Water = water,
            },
            _ => new Recharge(entry[AquiferKeys.Recharge].Value())
            {
                Name = name,
                Contacts = contacts,
                Water = water,
            },
        };
    }

    /// <summary>Under its bed, a river would draw water from a dry aquifer.</summary>
    private River CheckBed(ModelSetting entry, River river)
    {
        Interval span = entry.Scope.Extent.Time;
        Formula depth = river.Stage - river.Bed;
        foreach (double time in double.IsFinite(span.Length) ? ValueChecker.Points(depth, Symbol.Time, span) : [])
        {
            if (
                river
                    .Contacts.Where(contact => site.Grid!.At(depth, contact.Cell, time) < -1e-9)
                    .Select(contact => AquiferSite.Describe(site.Grid!, contact.Cell))
                    .FirstOrDefault() is
                { } place
            )
            {
                entry[RiverStage]
                    .Refuse(
                        $"lies below the bed at {place}{(depth.Varies.HasFlag(Variation.Time) ? $", t = {Figures.Time(time)}" : "")}.",
                        "Both are elevations. A dry river has its stage at its bed."
                    );
                break;
            }
        }

        return river;
    }

    private void Add(ModelSetting entry, string type, List<Contact> contacts)
    {
        string name = entry[Name].Text?.Trim() ?? $"{type} {placed.Count(other => other.Type == type) + 1}";
        if (name is "" or Recharge or "storage" or "gases" || placed.Exists(other => other.Name == name))
        {
            (entry[Name].IsGiven ? entry[Name] : entry).Refuse(
                name == "" ? "is empty." : $"cannot be \"{name}\", which the results use for something else.",
                "Give it a name of its own."
            );
        }

        placed.Add(new(entry, type, name, contacts));
    }

    private sealed record Placed(ModelSetting Entry, string Type, string Name, List<Contact> Contacts);
}
