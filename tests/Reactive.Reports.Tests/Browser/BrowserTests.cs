using System.Text.Json;
using System.Text.RegularExpressions;
using Reactive.Reports.Tests.Samples;
using Reactive.Results;

namespace Reactive.Reports.Tests.Browser;

public class BrowserTests
{
    /// <summary>The report forbids scripts, so a page around it does the measuring.</summary>
    private const string Frame = """
        <!DOCTYPE html>
        <iframe src="report.html" width="WIDTH" height="800"></iframe>
        <output></output>
        <script>
        onload = async () => {
          const page = frames[0].document, all = query => [...page.querySelectorAll(query)];
          const box = element => element.getBoundingClientRect();
          const sticksOut = (a, b) => a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
          const decodes = image => new Promise(done =>
            Object.assign(new Image(), { onload: () => done(true), onerror: () => done(false), src: image.getAttribute('href') }));
          document.querySelector('output').textContent = encodeURIComponent(JSON.stringify({
            Title: page.title,
            Heading: page.querySelector('h1').textContent,
            Model: page.querySelector('pre').textContent,
            Injected: all('script, img').length,
            Overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
            Plots: all('figure > svg').map(svg => Math.min(box(svg).width, box(svg).height)),
            Clipped: all('svg text').filter(text => sticksOut(box(text), box(text.ownerSVGElement))).map(text => text.textContent),
            Maps: await Promise.all(all('svg image').map(decodes)),
          }));
        };
        </script>
        """;

    [BrowserFact]
    public async Task A_column_report_is_laid_out_on_a_desktop()
    {
        Layout layout = await Open(Sample.Column(), Sample.Provenance, width: 1200);

        Assert.Equal(16, layout.Plots.Length);
        Assert.All(layout.Plots, size => Assert.InRange(size, 300, 600));
        Assert.Equal([true, true, true, true], layout.Maps);
        Assert.Empty(layout.Clipped);
        Assert.Equal(0, layout.Overflow);
    }

    [BrowserFact]
    public async Task Hostile_names_remain_text_and_fit_a_phone()
    {
        Layout layout = await Open(Awkward.Named(Awkward.Markup), Awkward.ProvenanceOf(Awkward.Markup), width: 360);

        Assert.Equal(
            [Awkward.Markup, Awkward.Markup, Awkward.Markup],
            new[] { layout.Title, layout.Heading, layout.Model }
        );
        Assert.Equal(0, layout.Injected);
        Assert.Equal(7, layout.Plots.Length);
        Assert.All(layout.Plots, size => Assert.InRange(size, 180, 360));
        Assert.Empty(layout.Clipped);
        Assert.Equal(0, layout.Overflow);
    }

    [BrowserFact]
    public async Task An_aquifers_maps_decode_and_keep_their_lettering_inside()
    {
        foreach (RunResult result in new[] { Site.Named(Awkward.Markup), Awkward.All["steady strip"]() })
        {
            Layout layout = await Open(result, Sample.Provenance, width: 1200);

            Assert.Equal([true], layout.Maps.Distinct());
            Assert.Empty(layout.Clipped);
            Assert.Equal((0, 0), (layout.Injected, layout.Overflow));
        }
    }

    private static async Task<Layout> Open(RunResult result, Provenance provenance, int width)
    {
        using var folder = new TemporaryFolder();
        ResultFolder.Write(folder.Root, ResultFiles.Of(result, provenance, report: true));
        await File.WriteAllTextAsync(folder["frame.html"], Frame.Replace("WIDTH", $"{width}"));
        string measured = Regex
            .Match(await HeadlessBrowser.Load(folder["frame.html"]), "<output>(.+)</output>")
            .Groups[1]
            .Value;
        Assert.NotEmpty(measured);
        return JsonSerializer.Deserialize<Layout>(Uri.UnescapeDataString(measured))!;
    }

    private sealed record Layout(
        string Title,
        string Heading,
        string Model,
        int Injected,
        int Overflow,
        double[] Plots,
        string[] Clipped,
        bool[] Maps
    );
}
