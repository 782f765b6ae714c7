using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Hosting;
using Longevity.Studies.Documents;
using Longevity.Studies.Shapes;
using Longevity.Tests.Architecture;
using Mono.Cecil;

namespace Longevity.Tests.Documents;

/// <summary>The mapping of records to JSON and to the store. JsonSerializer is the independent answer.</summary>
public class ShapeTests
{
    private static readonly JsonSerializerOptions Serializer = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private static readonly Sample Full = new("Zürich \"1\"", [0.1 + 0.2, -1e-300, double.MaxValue])
    {
        Count = -7,
        Rows = long.MaxValue,
        Day = new(2024, 2, 29),
        Status = MemberStatus.Deferred,
        ByAge = new() { [65.5] = [true, false], [60] = [] },
        Parts = [new("", []), new("inner", [3]) { Share = null }],
        Gaps = [1, null],
    };

    [Fact]
    public void A_record_is_written_as_the_serializer_writes_it() =>
        Assert.Equal(JsonSerializer.Serialize(Full, Serializer), ResultsJson.ToNode(Full)?.ToJsonString());

    [Theory]
    [InlineData("""{ "name": "a", "values": [1.5] }""")]
    [InlineData("""{ "name": "a", "values": [], "share": null, "later_field": 1, "by_age": { "60.25": [true] } }""")]
    [InlineData("""{ "name": "a", "values": [], "status": "child", "day": "2013-01-01", "gaps": [null, 2] }""")]
    public void A_record_is_read_as_the_serializer_reads_it(string json) =>
        Assert.Equivalent(
            JsonSerializer.Deserialize<Sample>(json, Serializer),
            ResultsJson.FromNode<Sample>(JsonNode.Parse(json)!),
            strict: true
        );

    [Theory]
    [InlineData("""{ "count": "7" }""")]
    [InlineData("""{ "count": null }""")]
    [InlineData("""{ "status": "retired" }""")]
    [InlineData("""{ "values": 1 }""")]
    public void JSON_that_does_not_fit_is_refused(string json) =>
        Assert.Throws<JsonException>(() => ResultsJson.FromNode<Sample>(JsonNode.Parse(json)!));

    [Fact]
    public void A_number_that_is_not_finite_cannot_be_a_result() =>
        Assert.Throws<CalculationException>(() => ResultsJson.ToNode(Full with { Share = double.NaN }));

    [Fact]
    public void A_record_comes_back_from_the_store_to_the_last_bit()
    {
        var stored = Full with { Share = double.NaN };
        var read = ArtifactReader.Decode<Sample>(ArtifactWriter.Encode(stored, typeof(Sample)));
        Assert.True(read.Share is double.NaN);
        Assert.Equal(
            JsonSerializer.Serialize(Full, Serializer),
            JsonSerializer.Serialize(read with { Share = Full.Share }, Serializer)
        );
    }

    [Fact]
    public void Every_type_that_a_step_can_hold_has_a_shape()
    {
        var types = StoredTypes.All();
        Assert.Contains(typeof(Member), types);
        Assert.Contains(typeof(Longevity.Actuarial.Tables.TableBasis), types);
        Assert.DoesNotContain(types, type => type == typeof(object) || type.IsAssignableTo(typeof(Delegate)));
    }

    [Theory]
    [InlineData("shared/Longevity.Studies")]
    [InlineData("shared/Longevity.Engine")]
    public void The_native_program_keeps_every_type_that_the_code_stores(string path)
    {
        using var project = new CompiledProject(path);
        var kept = StoredTypes.All().Select(type => type.FullName?.Replace('+', '/').Split('[')[0]).ToHashSet();
        var stored =
            from type in project.Types
            from call in CompiledProject.CallsOf(type)
            where call.DeclaringType.Name is "Artifact`1" or "ResultField`1" || call.Name is "ToNode" or "FromNode"
            from argument in ((call as IGenericInstance) ?? call.DeclaringType as IGenericInstance)?.GenericArguments
                ?? []
            where !argument.IsGenericParameter
            select argument;
        Assert.All(stored.SelectMany(Parts), name => Assert.Contains(name, kept));

        static IEnumerable<string> Parts(TypeReference type) =>
            type is IGenericInstance generic
                ? generic.GenericArguments.SelectMany(Parts)
                : [type.GetElementType().FullName];
    }

    [Fact]
    public void A_type_that_cannot_be_made_again_is_refused() =>
        Assert.Throws<NotSupportedException>(() => RecordShape.Of(typeof(Random)));

    internal sealed record Sample(string Name, double[] Values)
    {
        public int Count { get; init; } = 3;

        public long Rows { get; init; }

        public double? Share { get; init; } = 0.5;

        public DateOnly? Day { get; init; }

        public MemberStatus? Status { get; init; }

        public Dictionary<double, List<bool>>? ByAge { get; init; }

        public IReadOnlyList<Sample> Parts { get; init; } = [];

        public double?[] Gaps { get; init; } = [];
    }
}
