using System.CommandLine;
using Reactive.AccuracySurvey;
using Reactive.Tests.Honesty;

Option<int> count = new("--count") { Description = "How many models", DefaultValueFactory = _ => 1000 };
Option<int> first = new("--first") { Description = "The first seed" };
Option<string> kind = new("--kind") { Description = "Only the seeds of this kind" };
Option<double> limit = new("--work-limit") { Description = "In nominal seconds", DefaultValueFactory = _ => 1 };
Option<double?> tolerance = new("--tolerance") { Description = "In place of those that are drawn" };
Option<int> worst = new("--worst") { Description = "Offenders for each criterion", DefaultValueFactory = _ => 10 };
Option<int?> show = new("--show") { Description = "Judge this seed alone, and list all its series" };
Option<int?> model = new("--model") { Description = "Print the model of this seed, for `reactive run`" };
kind.AcceptOnlyFromAmong([.. Kind.All.Select(one => one.Name)]);

RootCommand command = new("Holds the error estimates of random models against their true errors.")
{
    count,
    first,
    kind,
    limit,
    tolerance,
    worst,
    show,
    model,
};
command.SetAction(Run);
return command.Parse(args).Invoke();

int Run(ParseResult given)
{
    if (
        given.GetValue(count) < 1
        || given.GetValue(limit) <= 0
        || given.GetValue(first) < 0
        || given.GetValue(show) < 0
        || given.GetValue(model) < 0
    )
    {
        Console.Error.WriteLine("The count and the work limit must be above zero, and a seed cannot be negative.");
        return 2;
    }

    if (given.GetValue(model) is { } printed)
    {
        Console.WriteLine(Kind.TrialOf(printed, given.GetValue(limit), given.GetValue(tolerance)).Json);
        return 0;
    }

    Survey survey = new(given.GetValue(limit), given.GetValue(tolerance));
    if (given.GetValue(show) is { } shown)
    {
        survey.Add(shown).Series.ForEach(Console.WriteLine);
    }
    else
    {
        IEnumerable<int> seeds = Enumerable
            .InfiniteSequence(given.GetValue(first), 1)
            .Where(seed => given.GetValue(kind) is not { } name || Kind.Of(seed).Name == name);
        foreach (int seed in seeds.Take(given.GetValue(count)))
        {
            survey.Add(seed);
        }
    }

    survey.Print(given.GetValue(worst));
    return survey.Passes ? 0 : 1;
}
