namespace Longevity.Formats.Members.Headers;

/// <summary>What a word in a header is about, in any language.</summary>
[Flags]
internal enum Concept : long
{
    /// <summary>A word that changes nothing, such as "of", "current" or a currency.</summary>
    None = 0,

    /// <summary>A word that is not known. No header that has one is recognised.</summary>
    Unknown = 1L << 0,

    /// <summary>The person whose benefit it is.</summary>
    Holder = 1L << 1,
    Policy = 1L << 2,
    Number = 1L << 3,
    Reference = 1L << 4,
    Gender = 1L << 5,
    Age = 1L << 6,
    Date = 1L << 7,
    Birth = 1L << 8,
    Death = 1L << 9,
    Status = 1L << 10,
    Kind = 1L << 11,
    Flag = 1L << 12,
    Pension = 1L << 13,
    Amount = 1L << 14,
    Total = 1L << 15,
    Payment = 1L << 16,
    Retirement = 1L << 17,
    Normal = 1L << 18,
    Start = 1L << 19,

    /// <summary>Entering the scheme, or retirement.</summary>
    Entry = 1L << 20,
    End = 1L << 21,
    At = 1L << 22,
    Increase = 1L << 23,
    Deferment = 1L << 24,
    InPayment = 1L << 25,
    Spouse = 1L << 26,
    Share = 1L << 27,
    Percent = 1L << 28,
    Lump = 1L << 29,
    Guarantee = 1L << 30,
    Duration = 1L << 31,
    Mortality = 1L << 32,
    Factor = 1L << 33,
    Frequency = 1L << 34,
    Tranche = 1L << 35,
    Segment = 1L << 36,
    Temporary = 1L << 37,
    Child = 1L << 38,

    /// <summary>An age counted in whole birthdays.</summary>
    Rounded = 1L << 39,
    Years = 1L << 40,
    Months = 1L << 41,
    Yearly = 1L << 42,
    HalfYearly = 1L << 43,
    Quarterly = 1L << 44,
    Monthly = 1L << 45,
    Fortnightly = 1L << 46,
    Weekly = 1L << 47,
    Thousands = 1L << 48,
    Cents = 1L << 49,
    FourWeekly = 1L << 50,
    HalfMonthly = 1L << 51,

    /// <summary>The start of a life's time in a history, as the next two are its end and the reason for that.</summary>
    Joining = 1L << 52,
    Exit = 1L << 53,
    Reason = 1L << 54,

    /// <summary>The start of a policy.</summary>
    Issue = 1L << 55,
    Days = 1L << 56,
    Salary = 1L << 57,
    Service = 1L << 58,
    Periods = Yearly | HalfYearly | Quarterly | Monthly | FourWeekly | HalfMonthly | Fortnightly | Weekly,
    Scales = Thousands | Cents,
}
