using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Measures;

/// <summary>
/// A measure on one year's rates, held for ever. The tested cells are set anew for each value, and a fixed frame
/// supplies the other ages.
/// </summary>
internal sealed class PeriodValue
{
    private readonly Scenario frame;
    private readonly Scenario rates;
    private readonly Func<Scenario, double> valuer;

    /// <param name="scenario">The years that the measure reads.</param>
    /// <param name="frameYear">The one of them whose rates are the frame.</param>
    public PeriodValue(Measure measure, Scenario scenario, int frameYear)
    {
        frame = Held(scenario, frameYear);
        rates = Held(scenario, frameYear);
        valuer = measure.Valuer();
    }

    public static Scenario Held(Scenario scenario, int year) => scenario.Map((q, age, _) => q.Nearest(age, year));

    /// <summary>Puts in one sex's q from an age up, in every table. NaN keeps the frame's.</summary>
    public void Set(Sex sex, int firstAge, ReadOnlySpan<double> q)
    {
        for (var table = 0; table < Math.Max(rates.Parts.Count, 1); table++)
        {
            var tables = table == 0 ? rates : rates.Parts[table];
            if (!tables.Sexes.Contains(sex))
                continue;
            var own = tables[sex];
            var column = own.InYear(own.Years.First);
            frame.Table(table, sex).InYear(own.Years.First).CopyTo(column);
            for (
                var age = Math.Max(firstAge, own.Ages.First);
                age < Math.Min(firstAge + q.Length, own.Ages.Last);
                age++
            )
            {
                column[age - own.Ages.First] = double.IsNaN(q[age - firstAge])
                    ? column[age - own.Ages.First]
                    : q[age - firstAge];
            }
            for (var year = own.Years.First + 1; year <= own.Years.Last; year++)
                column.CopyTo(own.InYear(year));
        }
    }

    public double Value() => valuer(rates);
}
