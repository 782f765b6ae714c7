using Longevity.Actuarial;
using Longevity.Actuarial.Changes;
using Longevity.Actuarial.Funds;
using Longevity.Studies.Members;

namespace Longevity.Studies.Changes;

/// <summary>Follows each person from one member file to the next, and notes what cannot be right.</summary>
internal sealed class Reconciliation
{
    /// <summary>The words of the table of movements that are no status.</summary>
    public const string New = "new",
        NotFollowed = "not_followed";

    // Rounding of a monthly amount may lower a small pension by this share.
    private const double Rounding = 0.005;
    private readonly Matching matching;
    private readonly List<Listed> earlier;
    private readonly List<Listed> later;
    private readonly MemberStatus? missing;
    private readonly Movement[] arrivals;
    private readonly Dictionary<(string From, string To), int> counts = [];

    /// <param name="missing">What became of those who are no longer in the file.</param>
    public Reconciliation(Roster earlierFile, Roster laterFile, MemberStatus? missing)
    {
        this.missing = missing;
        matching = new(earlierFile, laterFile);
        earlier = earlierFile.People;
        later = laterFile.People;
        arrivals = new Movement[later.Count];
        var ids = new IdChecks(matching);
        Fault = ids.Fault();
        Absent = Fault is null ? [.. matching.Absent()] : [];
        Findings.AddRange(Absent.Select(place => new Finding(Anomaly.Absent, place, null)));
        Findings.AddRange(ids.Renumbered);

        Fate[] fates = [.. Valued(earlier).Select(Follow)];
        foreach (var place in Valued(later).Where(place => arrivals[place] == Movement.Unmatched))
            arrivals[place] = Arrive(place);
        Movements = new(fates, [.. Valued(later).Select(place => arrivals[place])]);
    }

    /// <summary>Why the ids do not let people be followed; null if they do.</summary>
    public Notice? Fault { get; }

    /// <summary>The places in the earlier roster of those who are no longer in the file.</summary>
    public List<int> Absent { get; }

    /// <summary>Whether some are absent, and nothing says what became of them. Nobody is then followed.</summary>
    public bool NeedsMissing => Absent.Count > 0 && missing is null;

    public bool FollowsPeople => Fault is null && !NeedsMissing;

    public Movements Movements { get; }

    public List<Finding> Findings { get; } = [];

    public double PensionOfAbsent => Absent.Sum(place => earlier[place].Pension);

    /// <summary>People by their earlier status, and then by their later one.</summary>
    public Dictionary<string, Dictionary<string, int>> Table()
    {
        List<string> order = [.. Enum.GetValues<MemberStatus>().Select(status => status.Name()), New, NotFollowed];
        return counts
            .OrderBy(cell => (order.IndexOf(cell.Key.From), order.IndexOf(cell.Key.To)))
            .GroupBy(cell => cell.Key.From)
            .ToDictionary(row => row.Key, row => row.ToDictionary(cell => cell.Key.To, cell => cell.Value));
    }

    public byte[] FindingsFile() =>
        FindingsCsv.Write(
            Findings.OrderBy(one => one.Anomaly.Code, StringComparer.Ordinal),
            matching.Earlier,
            matching.Later
        );

    private static IEnumerable<int> Valued(List<Listed> people) =>
        Enumerable.Range(0, people.Count).Where(place => people[place].Status.IsValued());

    private Fate Follow(int place)
    {
        var before = earlier[place];
        if (!FollowsPeople || before.Id is null)
        {
            AddIf(FollowsPeople, Anomaly.NoId, place, null);
            Count(before.Status.Name(), NotFollowed);
            return new(Movement.Unmatched);
        }

        var other = matching.InLater[place];
        if (other == Matching.Nobody)
            return Exit(before, before.YearsToEnd > matching.Years + 1e-6 ? missing : MemberStatus.Left);
        var after = later[other];
        AddIf(before.Id != after.Id, Anomaly.IdRewritten, place, other);
        if (!after.Status.IsValued())
        {
            AddIf(after.Death <= matching.Earlier.Date, Anomaly.LateDeath, place, other);
            return Exit(before, after.Status);
        }

        if (after.IsSurvivor && !before.IsSurvivor && !matching.IsSameLife(before, after))
        {
            Findings.Add(new(Anomaly.SurvivorKeptId, place, other));
            return Exit(before, MemberStatus.Dead);
        }

        Count(before.Status.Name(), after.Status.Name());
        arrivals[other] = Continue(place, other);
        return new(arrivals[other], after.Pension, after.IsRiseToCome);
    }

    private Fate Exit(in Listed before, MemberStatus? status)
    {
        var hasDied = status == MemberStatus.Dead;
        Count(before.Status.Name(), (hasDied ? MemberStatus.Dead : MemberStatus.Left).Name());
        return new(hasDied ? Movement.Died : Movement.Left);
    }

    // For someone who is valued in both files.
    private Movement Continue(int place, int other)
    {
        var (before, after) = (earlier[place], later[other]);
        var found = Findings.Count;
        AddIf(before.Sex != after.Sex, Anomaly.SexChanged, place, other);
        AddIf(!matching.IsSameBirth(before, after), Anomaly.BirthChanged, place, other);
        AddIf(!CanFollow(before, after), Anomaly.StatusReversed, place, other);
        AddIf(before.Rating != after.Rating, Anomaly.RatingChanged, place, other);
        if (Findings.Count > found)
            return Movement.Corrected;
        var mostGrowth = Math.Pow(1 + Anomaly.LargestRise, Math.Max(matching.Years, 1));
        if (Career(before, after) is { } movement)
        {
            AddIf(!IsLikelyPension(before, after, mostGrowth), Anomaly.PensionUnlikely, place, other);
            return movement;
        }

        AddIf(after.Pension < (1 - Rounding) * before.LifelongPension, Anomaly.PensionFell, place, other);
        AddIf(after.Pension > mostGrowth * before.Pension, Anomaly.PensionJumped, place, other);
        AddIf(before.OwnEscalation != after.OwnEscalation, Anomaly.EscalationChanged, place, other);
        return Movement.Stayed;
    }

    // Cash and early retirement together can halve a pension, and a promotion or an ill-health award can double one.
    private bool IsLikelyPension(in Listed before, in Listed after, double mostGrowth)
    {
        const double Least = 0.4,
            Most = 2,
            MostWithUnknownService = 8;
        var isServiceUnknown = before.Status == MemberStatus.Active && before.Accrual == 0;
        var earned = before.Pension + (matching.Years * before.Accrual);
        return after.Pension >= Least * before.LifelongPension
            && after.Pension <= (isServiceUnknown ? MostWithUnknownService : Most) * mostGrowth * earned;
    }

    // Null for someone who stayed in payment or in deferment.
    private Movement? Career(in Listed before, in Listed after)
    {
        var hasRetired = !before.Status.IsInPayment() && after.Status == MemberStatus.Pensioner;
        var hasStartedMore = double.IsFinite(before.YearsToStart) && !double.IsFinite(after.YearsToStart);
        if (hasRetired || hasStartedMore || (matching.Years > 0 && before.YearsToStart < matching.Years))
            return Movement.Retired;
        if (before.Status == MemberStatus.Active || after.Status == MemberStatus.Active)
            return after.Status == MemberStatus.Active ? Movement.StayedActive : Movement.Withdrew;
        return null;
    }

    // A dependant may start a pension of their own, and anyone who is not yet paid may rejoin.
    private static bool CanFollow(in Listed before, in Listed after) =>
        before.Status switch
        {
            MemberStatus.Pensioner => after.Status == MemberStatus.Pensioner,
            MemberStatus.Dependant => after.Status != MemberStatus.Child,
            MemberStatus.Child => true,
            _ => !after.IsSurvivor,
        };

    // For someone who is valued in the later file alone.
    private Movement Arrive(int place)
    {
        var after = later[place];
        if (!FollowsPeople || after.Id is null)
        {
            AddIf(FollowsPeople, Anomaly.NoId, null, place);
            Count(NotFollowed, after.Status.Name());
            return Movement.Unmatched;
        }

        var before = matching.InEarlier[place];
        var wasDead = before != Matching.Nobody && earlier[before].Status == MemberStatus.Dead;
        AddIf(wasDead, Anomaly.AliveAgain, before, place);
        Count(New, after.Status.Name());
        return after.IsSurvivor ? Movement.Bereaved : Movement.Joined;
    }

    private void AddIf(bool isFound, Anomaly anomaly, int? before, int? after)
    {
        if (isFound)
            Findings.Add(new(anomaly, before, after));
    }

    private void Count(string from, string to) => counts[(from, to)] = counts.GetValueOrDefault((from, to)) + 1;
}
