using System.Buffers.Binary;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Reactive.Plugins.Tests;

/// <summary>Compiles C# as a new project would, with nullable references and implicit usings. A warning fails the test.</summary>
internal static class Compiler
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";

    private static readonly MetadataReference[] Framework =
    [
        .. ((string[])["Private.CoreLib", "Runtime", "Collections", "Linq", "Memory"]).Select(name =>
            MetadataReference.CreateFromFile(
                Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), $"System.{name}.dll")
            )
        ),
    ];

    public static byte[] Contract => ImageOf(typeof(IPlugin));

    public static byte[] ImageOf(Type type) => File.ReadAllBytes(type.Assembly.Location);

    /// <summary>The contract as another release would number it.</summary>
    public static byte[] ContractOf(Version version)
    {
        byte[] image = Contract;
        using PEReader file = new(new MemoryStream(image));

        // The row of the assembly starts with a hash algorithm of four bytes, and then has the version (ECMA-335, II.22.2).
        int row =
            file.PEHeaders.MetadataStartOffset + file.GetMetadataReader().GetTableMetadataOffset(TableIndex.Assembly);
        foreach (var (index, part) in ((int[])[version.Major, version.Minor, version.Build]).Index())
        {
            BinaryPrimitives.WriteUInt16LittleEndian(image.AsSpan(row + 4 + 2 * index), (ushort)part);
        }

        return image;
    }

    public static byte[] Compile(string name, IEnumerable<string> sources, params byte[][] references)
    {
        using MemoryStream image = new();
        EmitResult result = CSharpCompilation
            .Create(
                name,
                sources.Append(ImplicitUsings).Select(source => CSharpSyntaxTree.ParseText(source)),
                [.. Framework, .. references.Select(reference => MetadataReference.CreateFromImage(reference))],
                new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable)
            )
            .Emit(image);
        Assert.Equal(
            "",
            string.Join('\n', result.Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning))
        );
        return image.ToArray();
    }
}
