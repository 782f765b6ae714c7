using System.Text;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Cli.Sessions;

internal static class Arguments
{
    /// <summary>Reads arguments that no study has as its keys are read, with the same messages.</summary>
    public static T Read<T>(JsonObject keys, Func<Section, T> read)
    {
        var context = new StudyContext(Problem.Call);
        var tree = YamlTree.Parse(new(Problem.Call, Encoding.UTF8.GetBytes(keys.ToJsonString())));
        var value = Section.Of(read).Read(new(context, "", 1, tree));
        context.Problems.ThrowIfAny();
        return value;
    }
}
