using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Reactive.Benchmarks;
using Reactive.Benchmarks.Peer;

switch (args)
{
    case ["kernels", .. var rest]:
        // In process, where the plugins lie beside the program.
        IConfig config = DefaultConfig.Instance.AddJob(
            Job.ShortRun.WithIterationCount(7).WithToolchain(InProcessEmitToolchain.Instance)
        );
        BenchmarkRunner.Run<KernelBenchmarks>(config, rest);
        return 0;
    case ["models", var program, .. var models] when models.Length > 0:
        ModelBenchmarks.Run(program, models);
        return 0;
    case ["scaling"]:
        ScalingBenchmark.Run();
        return 0;
    case ["exchange"]:
        ExchangeBenchmark.Run();
        return 0;
    case ["flow"]:
        FlowBenchmark.Run();
        return 0;
    case ["flow", "libraries"]:
        LibraryBenchmark.Run();
        return 0;
    case ["flow", var index] when int.TryParse(index, out int row) && row >= 0 && row < FlowBenchmark.Cases.Length:
        FlowBenchmark.Measure(FlowBenchmark.Cases[row]);
        return 0;
    case ["phreeqc", .. var rest] when PeerOptions.Parse(rest) is { } options:
        return PeerBenchmark.Run(options);
    case ["fronts", var program, var phreeqc, var shared]:
        return FrontsBenchmark.Run(Path.GetFullPath(program), Path.GetFullPath(phreeqc), Path.GetFullPath(shared));
    case ["grass", var program, var grass, .. var steps]
        when steps.Length > 0 && steps.All(count => count == "courant" || int.TryParse(count, out _)):
        GrassBenchmark.Run(Path.GetFullPath(program), grass, steps);
        return 0;
    default:
        Console.Error.WriteLine(
            $"Usage: kernels | models REACTIVE MODEL... | scaling | exchange | flow [libraries] | grass REACTIVE GRASS STEPS... | fronts REACTIVE PHREEQC SHARED | phreeqc {PeerOptions.Usage}"
        );
        return 2;
}
