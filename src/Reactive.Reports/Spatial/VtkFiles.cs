using System.Text;
using Reactive.Reports.Csv;
using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Spatial;

/// <summary>An aquifer in VTK's XML formats, for ParaView. Coordinates are in double precision, which a northing needs.</summary>
internal static class VtkFiles
{
    public static IEnumerable<ResultFile> Of(RunResult result, AquiferResult aquifer)
    {
        var mesh = new Lazy<VtkMesh>(() => VtkMesh.Of(aquifer.Grid));
        var times = new StringBuilder();
        foreach ((int index, Snapshot snapshot) in aquifer.Snapshots.Index())
        {
            string name = $"aquifer_time{FileStems.Ordinal(index, aquifer.Snapshots.Count)}.vtu";
            times.Append("<DataSet timestep=\"" + CsvCell.Coordinate(snapshot.Time) + "\" file=\"" + name + "\"/>\n");
            yield return new($"vtk/{name}", stream => WriteCells(stream, aquifer.Grid, mesh.Value, snapshot));
        }

        if (aquifer.Snapshots.Count > 0)
        {
            yield return ResultFile.Text("vtk/aquifer.pvd", () =>
                $"<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n{times}</Collection>\n</VTKFile>\n"
            );
        }

        if (aquifer.PathLines.Count > 0)
        {
            yield return new("vtk/path-lines.vtp", stream => WriteLines(stream, aquifer, result.TimeUnit));
        }
    }

    private static void WriteCells(Stream stream, MapGrid grid, VtkMesh mesh, Snapshot snapshot)
    {
        VtkArray Gather(string name, params IReadOnlyList<Series> components)
        {
            float[] values = new float[components.Count * mesh.Slots.Length];
            foreach ((int component, Series series) in components.Index())
            {
                for (int cell = 0, stride = components.Count; cell < mesh.Slots.Length; cell++)
                {
                    values[cell * stride + component] = (float)series.Values[mesh.Slots[cell]];
                }
            }

            return VtkArray.Of<float>(name, values, components.Count);
        }

        VtkArray[] scalars = [.. snapshot.Cells.Select(series => Gather(series.Heading, series))];
        VtkArray[] flux = snapshot.DarcyFlux is [var east, _, _]
            ? [Gather($"Darcy flux [{east.Unit}]", snapshot.DarcyFlux)]
            : [];
        VtkArray levels = VtkArray.Of<int>("level", Array.ConvertAll(mesh.Slots, slot => grid.Locate(slot).Level + 1));
        Write(
            stream,
            "UnstructuredGrid",
            $"NumberOfPoints=\"{mesh.PointCount}\" NumberOfCells=\"{mesh.Slots.Length}\"",
            ("CellData", Active("Scalars", scalars) + Active("Vectors", flux), [.. scalars, .. flux, levels]),
            ("Points", "", [mesh.Points]),
            ("Cells", "", mesh.Cells)
        );
    }

    private static void WriteLines(Stream stream, AquiferResult aquifer, string timeUnit)
    {
        // VTK refuses a line of one point.
        (int Index, PathLine Line)[] lines = [.. aquifer.PathLines.Index().Where(one => one.Item.Points.Length > 1)];
        double[] points =
        [
            .. lines
                .SelectMany(one => one.Line.Points)
                .Select(aquifer.Grid.OnMap)
                .SelectMany(at => new[] { at.X, at.Y, at.Z }),
        ];
        VtkArray[] times =
        [
            VtkArray.Of<double>($"travel time [{timeUnit}]", [.. lines.SelectMany(one => one.Line.TravelTimes)]),
        ];
        int end = 0;
        Write(
            stream,
            "PolyData",
            $"NumberOfPoints=\"{points.Length / 3}\" NumberOfLines=\"{lines.Length}\"",
            ("PointData", Active("Scalars", times), times),
            (
                "CellData",
                "",
                [
                    VtkArray.Of<int>("line", [.. lines.Select(one => one.Index + 1)]),
                    VtkArray.Of<int>("backward", [.. lines.Select(one => one.Line.IsBackward ? 1 : 0)]),
                ]
            ),
            ("Points", "", [VtkArray.Of<double>("points", points, 3)]),
            (
                "Lines",
                "",
                [
                    VtkArray.Of<int>("connectivity", [.. Enumerable.Range(0, points.Length / 3)]),
                    VtkArray.Of<int>("offsets", [.. lines.Select(one => end += one.Line.Points.Length)]),
                ]
            )
        );
    }

    /// <summary>Names the array that ParaView shows first.</summary>
    private static string Active(string role, VtkArray[] arrays) =>
        arrays is [var first, ..] ? $" {role}=\"{Markup.Escape(first.Name)}\"" : "";

    private static void Write(
        Stream stream,
        string type,
        string counts,
        params (string Tag, string Attributes, VtkArray[] Arrays)[] groups
    )
    {
        List<string> xml =
        [
            "<?xml version=\"1.0\"?>",
            $"<VTKFile type=\"{type}\" version=\"1.0\" byte_order=\"{(BitConverter.IsLittleEndian ? "Little" : "Big")}Endian\" header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">",
            $"<{type}>\n<Piece {counts}>",
        ];
        long offset = 0;
        foreach ((string tag, string attributes, VtkArray[] arrays) in groups)
        {
            xml.Add($"<{tag}{attributes}>");
            foreach (VtkArray array in arrays)
            {
                xml.Add(
                    $"<DataArray type=\"{array.Type}\" Name=\"{Markup.Escape(array.Name)}\" NumberOfComponents=\"{array.Components}\" format=\"appended\" offset=\"{offset}\"/>"
                );
                offset += array.Parts.Sum(part => part.LongLength);
            }

            xml.Add($"</{tag}>");
        }

        xml.Add($"</Piece>\n</{type}>\n<AppendedData encoding=\"raw\">\n_");
        stream.Write(Encoding.UTF8.GetBytes(string.Join('\n', xml)));
        foreach (byte[] part in groups.SelectMany(group => group.Arrays).SelectMany(array => array.Parts))
        {
            stream.Write(part);
        }

        stream.Write("\n</AppendedData>\n</VTKFile>\n"u8);
    }
}
