using Longevity.Actuarial.Measures;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Families;

/// <summary>Reads family statistics by the pensioner's age.</summary>
internal static class FamilyReader
{
    private static readonly Field Married = new("married", "proportion married"),
        Children = new("children", "number of children"),
        ChildAge = new("child_age", "age of children");

    internal static IReadOnlyList<Field> Fields { get; } =
    [AxisColumns.Age, Married, MemberFields.SpouseAge, Children, ChildAge];

    /// <summary>Null if there was any problem.</summary>
    public static FamilyByAge? Read(InputFile file, TableOptions options, Problems problems) =>
        problems.Try(() =>
        {
            var table = Table.Find(SheetReader.Read(file, options, problems), Fields, options, problems);
            table.Require([AxisColumns.Age], [Married, Children]);
            var ages = table.Required(AxisColumns.Age).Ages();
            var (married, spouseAges) = Pair(Married, 1, "Write a probability, as 70% or 0.7.", MemberFields.SpouseAge);
            var (children, childAges) = Pair(Children, 20, "Write the mean number of children.", ChildAge);
            for (var row = 1; row < ages.Length; row++)
            {
                if (ages[row] >= 0 && ages[row - 1] >= 0 && ages[row] != ages[row - 1] + 1)
                {
                    table.Refuse(
                        row,
                        $"age {ages[row]} follows {ages[row - 1]}. List every single age, in rising order."
                    );
                }
            }

            return new FamilyByAge(
                ages[0],
                [
                    .. ages.Select(
                        (_, row) => new Household(married[row], spouseAges[row], children[row], childAges[row])
                    ),
                ]
            );

            // A count, and an age that is needed wherever the count is above zero.
            (double[] Counts, double[] Ages) Pair(Field count, double most, string remedy, Field age)
            {
                if (table.Optional(count)?.RequireValues().Numbers(0, most, remedy) is not { } counts)
                    return (new double[table.Rows], new double[table.Rows]);
                var column = table.Required(age);
                var values = column.Numbers(0, Limits.MemberAge, $"An age is from 0 to {Limits.MemberAge}.");
                foreach (var row in Enumerable.Range(0, table.Rows).Where(column.IsMissing))
                {
                    values[row] = 0;
                    if (counts[row] > 0)
                        table.Refuse(row, $"{age.Name} is missing. Fill it in.");
                }

                return (counts, values);
            }
        });
}
