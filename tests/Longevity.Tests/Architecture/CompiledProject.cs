using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Longevity.Tests.Architecture;

/// <summary>A project's compiled types, each with the folder that declares it and every type that it refers to.</summary>
internal sealed partial class CompiledProject : IDisposable
{
    public const string Root = ".";
    private readonly ModuleDefinition module;
    private readonly Dictionary<string, string> folders = [];

    /// <param name="path">Of its folder, from the repository's root.</param>
    public CompiledProject(string path)
    {
        var home = Repository.PathOf(path);
        var assembly = Path.GetFileNameWithoutExtension(Directory.GetFiles(home, "*.csproj").Single());
        module = ModuleDefinition.ReadModule(
            Path.Combine(AppContext.BaseDirectory, $"{(assembly == "Longevity.Cli" ? "longevity" : assembly)}.dll")
        );
        foreach (var file in Directory.GetFiles(home, "*", SearchOption.AllDirectories))
        {
            var folder = Path.GetRelativePath(home, Path.GetDirectoryName(file)!).Replace('\\', '/');
            if (file.EndsWith(".razor", StringComparison.Ordinal))
            {
                folders[
                    $"{assembly}{(folder == Root ? "" : $".{folder.Replace('/', '.')}")}.{Path.GetFileNameWithoutExtension(file)}"
                ] = folder;
            }

            if (!file.EndsWith(".cs", StringComparison.Ordinal))
                continue;
            var source = File.ReadAllText(file);
            foreach (Match type in Declaration().Matches(source))
                folders[$"{Namespace().Match(source).Groups[1].Value}.{type.Groups[1].Value}"] = folder;
        }
    }

    public IEnumerable<string> Folders => folders.Values.Distinct();

    /// <summary>The types that its source declares, and not those that a compiler adds.</summary>
    public IEnumerable<TypeDefinition> Types => module.Types.Where(type => FolderOf(type) is not null);

    /// <summary>Those that should have a folder and have none, which would hide them from a test.</summary>
    public IEnumerable<string> Unplaced =>
        module
            .Types.Where(type =>
                type.Namespace.StartsWith("Longevity", StringComparison.Ordinal) && FolderOf(type) is null
            )
            .Select(type => type.FullName);

    /// <summary>In its signatures and its code, and those of the types inside it. A constant leaves no reference.</summary>
    public static IEnumerable<TypeReference> ReferencesOf(TypeDefinition type)
    {
        var bodies = type.Methods.Where(method => method.HasBody).Select(method => method.Body).ToList();
        IEnumerable<object?> named =
        [
            type.BaseType,
            .. type.Interfaces.Select(one => one.InterfaceType),
            .. type.Fields,
            .. type.Methods,
            .. bodies.SelectMany(body => body.Variables).Select(variable => variable.VariableType),
            .. bodies.SelectMany(body => body.Instructions).Select(instruction => instruction.Operand),
        ];
        return named.SelectMany(TypesIn).Concat(type.NestedTypes.SelectMany(ReferencesOf));
    }

    /// <summary>The methods that its code calls, with that of the types inside it.</summary>
    public static IEnumerable<MethodReference> CallsOf(TypeDefinition type) =>
        type
            .Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions, (_, instruction) => instruction.Operand)
            .OfType<MethodReference>()
            .Concat(type.NestedTypes.SelectMany(CallsOf));

    /// <summary>Null for a type of another project.</summary>
    public string? FolderOf(TypeReference type) =>
        type.DeclaringType is { } outer
            ? FolderOf(outer)
            : folders.GetValueOrDefault($"{type.Namespace}.{type.Name.Split('`')[0]}");

    public void Dispose() => module.Dispose();

    private static IEnumerable<TypeReference> TypesIn(object? named) =>
        named switch
        {
            GenericParameter => [],
            GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(TypesIn),
            TypeSpecification wrapped => TypesIn(wrapped.ElementType),
            TypeReference type => [type],
            FieldReference field => [.. TypesIn(field.DeclaringType), .. TypesIn(field.FieldType)],
            GenericInstanceMethod generic =>
            [
                .. generic.GenericArguments.SelectMany(TypesIn),
                .. TypesIn(generic.ElementMethod),
            ],
            MethodReference method => method
                .Parameters.Select(one => one.ParameterType)
                .Concat([method.DeclaringType, method.ReturnType])
                .SelectMany(TypesIn),
            _ => [],
        };

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:record struct|record|class|struct|enum|interface|delegate \S+) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();
}
