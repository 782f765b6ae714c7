using Longevity.Actuarial.Measures;
using Longevity.Formats.Families;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Measures;

internal static class ConversionRateKeys
{
    private static readonly FamilyAtRetirement Single = new(0, 0, 0, 0);

    public static MeasureSpec Read(Section section)
    {
        var common = MeasureSpec.Read(section, seriesAreObserved: true);
        var interest = InterestKeys.Read(section);
        var child = section.Get(
            "child_fraction",
            Scalars.Rate(0, 1),
            "0%",
            "Each child's pension while the pensioner lives, as a share of the pension."
        );
        var terms = new ConversionRate(common.Life, YieldCurve.Flat(0), Single)
        {
            SpouseFraction = section.Get(
                "spouse_fraction",
                Scalars.Rate(0, 1),
                "0%",
                "The spouse's pension as a share of the pension."
            ),
            Frequency = AnnuityKeys.Frequency(section),
            Timing = AnnuityKeys.Timing(section),
            ChildFraction = child,
            OrphanFraction = section.Maybe(
                "orphan_fraction",
                Scalars.Rate(0, 1),
                "Each orphan's pension. Default: the child's."
            ) ?? child,
            ChildrenUntil = section.Get(
                "children_until",
                Scalars.Integer(0, 60),
                "25",
                "The age at which children's and orphans' pensions end."
            ),
            WidowMortality = section.Get(
                "widow_mortality",
                Scalars.Factor,
                "100%",
                "Multiplies the spouse's q after the pensioner's death."
            ),
        };
        var family = section.Optional(
            "family",
            Family(common.Life.Age),
            "The family at retirement, or { file: … } for a table by age."
        );
        section.Require(
            () => family is not null || terms.SpouseFraction + terms.ChildFraction + terms.OrphanFraction == 0,
            null,
            "a spouse's or child's pension needs 'family'. Add it.",
            "family"
        );
        return common with
        {
            Build = (life, files) =>
                terms with
                {
                    Life = life,
                    Interest = files.Curve(interest, new(life.Year, 1, 1)),
                    Family = family?.Invoke(files) ?? Single,
                },
            TargetRate = section.Maybe(
                "target_rate",
                Scalars.Rate(0.001, 0.5),
                "Finds the retirement age at which this rate, such as 6.8%, is fair."
            ),
        };
    }

    private static Kind<Func<ITermFiles, Family>> Family(int age) =>
        Section.Of<Func<ITermFiles, Family>>(section =>
        {
            var married = section.Maybe(
                "married",
                Scalars.Rate(0, 1),
                "The probability of having a spouse at retirement."
            );
            var spouseAge = section.Maybe(
                "spouse_age",
                Scalars.Age,
                "The spouse's age at retirement. At other retirement ages the difference in age is kept."
            );
            var children = section.Maybe(
                "children",
                Scalars.Number(0, 20),
                "The expected number of children at retirement."
            );
            var childAge = section.Maybe("child_age", Scalars.Integer(0, 60), "Their age at retirement.");
            var file = section.Optional(
                "file",
                Scalars.File,
                "In place of those, a table with the columns age, married, spouse_age, children and child_age."
            );
            var options = TableKeys.Read(section, FamilyReader.Fields);
            section.Require(
                () => file is null || (married, spouseAge, children, childAge) is (null, null, null, null),
                "file",
                "single values are given too. Keep the file or the values."
            );
            section.Require(
                () => married is null == spouseAge is null || married == 0,
                null,
                "'married' and 'spouse_age' go together. Add the other.",
                "married",
                "spouse_age"
            );
            section.Require(
                () => children is null == childAge is null || children == 0,
                null,
                "'children' and 'child_age' go together. Add the other.",
                "children",
                "child_age"
            );
            return files =>
                file is null
                    ? new FamilyAtRetirement(married ?? 0, (spouseAge ?? age) - age, children ?? 0, childAge ?? 0)
                    : files.Family(file, options);
        });
}
