using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Longevity.Studies.Bases;
using Longevity.Studies.Kinds;

namespace Longevity.Studies.Documents;

/// <summary>Reads each basis's result as its own kind's record, which its model names.</summary>
internal sealed class BasisResultJson : JsonConverter<BasisResult>
{
    // These come first, in format 1's order. A kind's other fields follow as it declares them.
    private static readonly string[] LeadingFields =
    [
        "model",
        "age_range",
        "year_range",
        "max_age",
        "history_until",
        "history_is_assumed",
        "converged",
        "cells",
        "parameters",
        "deviance",
        "log_likelihood",
        "aic",
        "bic",
        "dispersion",
        "likelihood",
        "data_hash",
        "pivot_age",
        "drift",
        "volatility",
        "rates",
        "life_expectancy",
        "life_expectancy_age",
        "age_effects",
        "effects",
        "time_series",
        "fit",
        "residuals",
        "improvements",
    ];

    public static void OrderFields(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object || !type.Type.IsSubclassOf(typeof(BasisResult)))
            return;
        foreach (var field in type.Properties)
        {
            var place = Array.IndexOf(LeadingFields, field.Name);
            field.Order = place < 0 ? LeadingFields.Length : place;
        }
    }

    public override BasisResult? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var type = BasisKinds.Of(FindModel(reader))?.ResultType ?? typeof(PlainResult);
        return (BasisResult?)JsonSerializer.Deserialize(ref reader, type, options);
    }

    public override void Write(Utf8JsonWriter writer, BasisResult value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, value.GetType(), options);

    // The reader is a copy, so the caller's stays at the start of the object.
    private static string FindModel(Utf8JsonReader reader)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isModel = reader.ValueTextEquals("model"u8);
            reader.Read();
            if (isModel)
                return reader.GetString() ?? "";
            reader.TrySkip();
        }

        return "";
    }
}
