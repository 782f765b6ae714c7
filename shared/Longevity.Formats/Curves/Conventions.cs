using System.Text.RegularExpressions;
using Longevity.Actuarial;
using Longevity.Actuarial.Measures;

namespace Longevity.Formats.Curves;

/// <summary>Finds how a file's rates are quoted, and turns them into annually compounded spot rates.</summary>
internal static partial class Conventions
{
    /// <summary>Also says in words what the file's rates were taken to be.</summary>
    public static (YieldCurve Curve, string Quantity) ToSpot(FiledCurve filed, CurveSource spec, Problems problems)
    {
        var file = spec.File?.Name ?? "";
        if (spec.RatesAre is null && Forward().IsMatch(filed.Words))
        {
            throw new InvalidInputException(
                file,
                null,
                "holds forward rates. Choose the sheet or column of spot rates; or, if each rate holds from the maturity "
                    + "before it to its own, add 'rates_are: forward'.",
                "rates_are"
            );
        }
        if (spec.RatesAre == CurveKind.Forward && Instantaneous().IsMatch(filed.Words))
        {
            throw new InvalidInputException(
                file,
                null,
                "holds instantaneous or distant forward rates, which do not cover the time between its maturities. "
                    + "Choose the publisher's spot rates, and remove 'rates_are'.",
                "rates_are"
            );
        }
        if (spec.RatesAre == CurveKind.Forward && Spot().IsMatch(filed.Column) && !NamesForwards(filed.Column))
        {
            problems.Warn(
                Subject.InFile(file),
                "curve-may-not-be-forward",
                $"{file}: {filed.Column} is read as forward rates, as 'rates_are' says, though its header speaks of spot rates.",
                "rates_are"
            );
        }

        if (spec.Compounding is null && OtherCompounding().IsMatch(filed.Words))
        {
            throw new InvalidInputException(
                file,
                null,
                "is compounded quarterly, monthly or daily. Convert its rates to annual ones, "
                    + "and add 'compounding: annual'.",
                "compounding"
            );
        }
        var isTreasury = filed.Date is not null && UsTreasury().IsMatch(filed.Words);
        var saysPar = !spec.IsInflation && (isTreasury || Par().IsMatch(filed.Words));
        var saysSpot = Spot().IsMatch(filed.Words);
        var kind = spec.RatesAre ?? (saysPar && !saysSpot ? CurveKind.Par : CurveKind.Spot);
        var compounding = spec.Compounding
            ?? (isTreasury ? Compounding.SemiAnnual : Stated(filed.Column) ?? Stated(filed.Words));
        if (spec.RatesAre is null && kind == CurveKind.Spot && Doubt(filed, spec, saysPar, saysSpot) is { } doubt)
        {
            problems.Warn(
                Subject.InFile(file),
                "curve-may-not-be-spot",
                $"{file} {doubt}; 'rates_are: spot' ends this warning.",
                "rates_are"
            );
        }

        var isInDoubt = filed.Date is not null || kind == CurveKind.Par || Stated(filed.WordsOfOthers) is not null;
        if (compounding is null && isInDoubt)
        {
            problems.Warn(
                Subject.InFile(file),
                "compounding-not-stated",
                $"{file} does not say how its rates are compounded, and they are taken as annual. "
                    + "State it with 'compounding'.",
                "compounding"
            );
        }
        else if (compounding is null)
        {
            problems.AssumeOf(file, "compounding-taken-as-annual", AnnualAssumed(filed), "compounding");
        }

        var word = compounding switch
        {
            Compounding.Continuous => "continuous",
            Compounding.SemiAnnual => "semi-annual",
            _ => "annual",
        };
        if (kind == CurveKind.Spot)
        {
            return (
                new(filed.Maturities, Array.ConvertAll(filed.Rates, rate => Annual(rate, compounding))),
                $"spot rates, {word}"
            );
        }
        if (kind == CurveKind.Forward)
        {
            var forwards = Array.ConvertAll(filed.Rates, rate => Annual(rate, compounding));
            return (YieldCurve.FromForwards(filed.Maturities, forwards), $"forward rates, {word}");
        }
        if (compounding == Compounding.Continuous)
        {
            throw new InvalidInputException(
                file,
                null,
                "holds par yields, whose coupons are annual or semi-annual. Set 'compounding' to one of those.",
                "compounding"
            );
        }
        try
        {
            return (
                ParYields.ToSpot(filed.Maturities, filed.Rates, compounding == Compounding.SemiAnnual ? 2 : 1),
                $"par yields, {word}"
            );
        }
        catch (UnsuitableInputException unsuitable)
        {
            throw new InvalidInputException(file, null, unsuitable.Message);
        }
    }

    public static bool NamesForwards(string header) => Forward().IsMatch(header);

    private static string AnnualAssumed(FiledCurve filed)
    {
        // About the duration of a pension fund, in years.
        const double Typical = 15;
        var rate = filed.Rates[filed.Maturities.Index().MinBy(one => Math.Abs(one.Item - Typical)).Index];
        var change = Math.Pow(Math.Exp(rate) / (1 + rate), Typical) - 1;
        return $"The rates are taken as compounded annually. If they are continuous, a payment in {Typical} years differs "
            + $"by about {change:0.0%}. State it with 'compounding'.";
    }

    // Why rates that are taken as spot rates may be none.
    private static string? Doubt(FiledCurve filed, CurveSource spec, bool saysPar, bool saysSpot)
    {
        if (saysPar && !Spot().IsMatch(filed.Column))
        {
            return "speaks of both spot rates and par yields, and is read as spot rates. "
                + "Par yields need 'rates_are: par'";
        }
        if (saysSpot)
            return null;
        if (spec.IsInflation)
        {
            return filed.IsByYear
                ? "is read as spot inflation: the average from now to each year, and not that year's own rise. "
                    + "Each year's own rise needs 'rates_are: forward'"
                : null;
        }
        return filed.Date is null
            ? null
            : "does not say that its rates are spot rates, and they are taken to be. "
                + "The yields of coupon bonds need 'rates_are: par'";
    }

    private static Compounding? Stated(string text)
    {
        var words = Denied().Replace(text, "");
        if (Continuous().IsMatch(words))
            return Compounding.Continuous;
        if (SemiAnnual().IsMatch(words))
            return Compounding.SemiAnnual;
        return Annually().IsMatch(words) ? Compounding.Annual : null;
    }

    private static double Annual(double rate, Compounding? compounding) =>
        compounding switch
        {
            Compounding.Continuous => Math.Exp(rate) - 1,
            Compounding.SemiAnnual => Math.Pow(1 + (rate / 2), 2) - 1,
            _ => rate,
        };

    [GeneratedRegex(
        @"\b(not|non|nicht|rather than|instead of|unlike)[ -](compounded )?[\w-]+",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Denied();

    // The Bank of England's titles, and the Federal Reserve's series of zero-coupon yields.
    [GeneratedRegex(
        @"continuous|stetig|kontinuerlig|\bcontinue?\b|\bUK (nominal|real|implied|inflation|OIS|commercial)[\w ]* spot curve|^SVENY$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Continuous();

    [GeneratedRegex("compounded (quarterly|monthly|daily)|(quarterly|monthly|daily) compound", RegexOptions.IgnoreCase)]
    private static partial Regex OtherCompounding();

    [GeneratedRegex("semi-?annual|bond.equivalent|^SVENPY$", RegexOptions.IgnoreCase)]
    private static partial Regex SemiAnnual();

    [GeneratedRegex(@"\bDate (1|2|3) Mo .*\b[0-9]+ Yr\b|^DGS$")]
    private static partial Regex UsTreasury();

    [GeneratedRegex(@"\bpar[ _-](yield|rate|curve|swap)|\bswap rates?\b|^SVENPY$", RegexOptions.IgnoreCase)]
    private static partial Regex Par();

    [GeneratedRegex(@"spot|zero|^SVENY$", RegexOptions.IgnoreCase)]
    private static partial Regex Spot();

    [GeneratedRegex(
        "annually|(annual|yearly)[ _-](compound|effective)|effective (annual|yearly)|compounding: *annual",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Annually();

    [GeneratedRegex(@"instantaneous|\bUK [\w ]*forward curve|^SVEN1?F$", RegexOptions.IgnoreCase)]
    private static partial Regex Instantaneous();

    [GeneratedRegex(
        @"^(?!.*(?<![a-z])(spot|zero)).*(?<![a-z])(forward(?!.looking)|fwd|terminzins)|^SVEN1?F$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Forward();
}
