namespace Reactive.Install.Tests;

/// <summary>A test of the installed tool. Packing it takes a minute, so these run only on request.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class InstallFactAttribute : FactAttribute
{
    public InstallFactAttribute()
    {
        if (Installation.Root.Length == 0)
        {
            Skip =
                "Set REACTIVE_INSTALL to the full path of a new folder outside the checkout to pack and install the tool there.";
        }
    }
}
