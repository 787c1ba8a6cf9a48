using System.Reflection;

namespace Reactive.Plugins.Tests;

/// <summary>
/// Compiled plugins keep working. The build already fails if a line of PublicAPI.Shipped.txt no longer holds.
/// These tests close the two ways around that.
/// </summary>
public class CompatibilityTests
{
    /// <summary>What the first release asks a plugin to implement. A member added later needs a default body.</summary>
    private static readonly string[] Duties =
    [
        "EquilibriumSolver: FillSorbents Report Solve",
        "EquilibriumSystem: CreateSolver Headings ReadWater get_Components get_HasFronts get_Properties",
        "IPlugin: Bind get_Help get_Keys get_Name",
        "Kernel: Evaluate",
        "Speciation: AddComponents Find IsTotal get_Names get_WaterKeys",
    ];

    [Fact]
    public void No_type_that_plugins_implement_gains_a_duty()
    {
        const BindingFlags All =
            BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        static string DutiesOf(Type type) =>
            $"{type.Name}: {string.Join(' ', type.GetMethods(All).Where(method => method.IsAbstract).Select(method => method.Name).Order(StringComparer.Ordinal))}";

        Assert.All(Duties, duties =>
            Assert.Equal(
                duties,
                DutiesOf(typeof(IPlugin).Assembly.GetType($"Reactive.{duties.Split(':')[0]}", throwOnError: true)!)
            )
        );
    }

    [Fact]
    public void Nothing_released_is_declared_removed()
    {
        string[] files = Directory.GetFiles(
            Path.Combine(AppContext.BaseDirectory, "api"),
            "PublicAPI.Unshipped.txt",
            SearchOption.AllDirectories
        );

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotContain("*REMOVED*", File.ReadAllText(file)));
    }
}
