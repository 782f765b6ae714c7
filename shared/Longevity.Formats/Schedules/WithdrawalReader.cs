using Longevity.Formats.Tabular;

namespace Longevity.Formats.Schedules;

/// <summary>Reads the yearly shares of active members who leave, by age.</summary>
internal static class WithdrawalReader
{
    private static readonly Field Rate = new("withdrawal", "withdrawal rate", "rate", "turnover", "wx");

    public static IReadOnlyList<Field> Fields { get; } = [AxisColumns.Age, Rate];

    /// <summary>Null if there was any problem.</summary>
    public static Dictionary<int, double>? Read(InputFile file, TableOptions options, Problems problems)
    {
        var before = problems.Count;
        var table = Table.Find(SheetReader.Read(file, options, problems).WithoutFootnotes(), Fields, options, problems);
        table.Require([AxisColumns.Age], [Rate]);
        var ages = table.Required(AxisColumns.Age).RequireValues();
        var rates = table
            .Required(Rate)
            .RequireValues()
            .Numbers(0, 1, "Write the share who leave in a year as 5% or 0.05, or put % in the header.");
        var byAge = new Dictionary<int, double>();
        for (var row = 0; row < table.Rows; row++)
        {
            if (AxisColumns.ParseAge(ages[row]) is not { } age)
                ages.Refuse(row, "is not a whole age. Give one age on each row.");
            else if (!byAge.TryAdd(age, rates[row]))
                ages.Refuse(row, "is given twice. Keep one row for each age, or choose rows with 'where'.", "where");
        }

        table.WarnOfIgnoredColumns();
        return problems.Count == before ? byAge : null;
    }
}
