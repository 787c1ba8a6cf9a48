using System.Diagnostics;
using Reactive.Reports.Tests.Samples;

namespace Reactive.Reports.Tests.Browser;

/// <summary>Chromium or one of its kin, from REACTIVE_BROWSER or else from the PATH.</summary>
internal static class HeadlessBrowser
{
    private static readonly string[] Names =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "chrome",
        "microsoft-edge",
        "msedge",
    ];

    /// <summary>The variable is taken unchecked, so that a wrong value fails the tests rather than skips them.</summary>
    public static string? Executable { get; } =
        Environment.GetEnvironmentVariable("REACTIVE_BROWSER") is { Length: > 0 } chosen
            ? chosen
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .SelectMany(folder =>
                    Names.Select(name => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name))
                )
                .FirstOrDefault(File.Exists);

    /// <summary>The document of a local page once it has loaded and its scripts have run.</summary>
    public static async Task<string> Load(string page)
    {
        using var profile = new TemporaryFolder();
        string[] sandbox = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? ["--no-sandbox"] : [];
        string[] arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--allow-file-access-from-files",
            "--virtual-time-budget=10000",
            $"--user-data-dir={profile.Root}",
            .. sandbox,
            "--dump-dom",
            new Uri(page).AbsoluteUri,
        ];
        using Process browser = Process.Start(
            new ProcessStartInfo(Executable!, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using CancellationTokenRegistration stop = patience.Token.Register(() => browser.Kill(entireProcessTree: true));
        string[] output = await Task.WhenAll(
            browser.StandardOutput.ReadToEndAsync(),
            browser.StandardError.ReadToEndAsync()
        );
        await browser.WaitForExitAsync();
        Assert.True(browser.ExitCode == 0, $"{Executable} ended with code {browser.ExitCode}: {output[1]}");
        return output[0];
    }
}
