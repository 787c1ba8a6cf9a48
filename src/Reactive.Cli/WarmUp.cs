using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Security.Cryptography;
using Reactive.Engine;
using Reactive.Engine.Aquifers;

namespace Reactive.Cli;

/// <summary>Compiles the vector kernels on a spare core while the model is read. They cannot be compiled ahead, since they depend on the processor.</summary>
internal static class WarmUp
{
    private const BindingFlags All =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    public static void Start() => new Thread(Run) { IsBackground = true }.Start();

    private static void Run()
    {
        try
        {
            // The first hash loads the system's cryptographic library.
            SHA256.HashData([]);
            Prepare(typeof(Simulation).Assembly);
            foreach (
                AssemblyLoadContext plugin in AssemblyLoadContext.All.Where(context =>
                    context != AssemblyLoadContext.Default
                )
            )
            {
                plugin.Assemblies.ToList().ForEach(Prepare);
            }
        }
        catch (Exception)
        {
            // If the run needs what failed here, it reports that itself.
        }
    }

    private static bool IsOfAquifers(Type type) =>
        type.Namespace?.StartsWith(typeof(AquiferRefiner).Namespace!, StringComparison.Ordinal) == true;

    private static void Prepare(Assembly assembly)
    {
        // An aquifer runs long enough to compile its own.
        foreach (Type type in assembly.GetTypes().Where(type => !IsOfAquifers(type)))
        {
            foreach (MethodInfo method in type.GetMethods(All))
            {
                if (
                    method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization)
                    && !method.ContainsGenericParameters
                )
                {
                    RuntimeHelpers.PrepareMethod(method.MethodHandle);
                }
            }
        }
    }
}
