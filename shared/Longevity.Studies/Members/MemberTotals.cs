using System.Runtime.InteropServices;
using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Formats.Members;

namespace Longevity.Studies.Members;

/// <summary>Counts people, benefits and pensions as they are read, to tick against the administration system.</summary>
internal sealed class MemberTotals
{
    private readonly Tally[] byStatus = new Tally[Enum.GetValues<MemberStatus>().Length];
    private readonly Dictionary<(MemberStatus Status, Sex Sex, int Segment, short Tranche), Tally> byGroup = [];
    private int person,
        women,
        deferred,
        withSpouse,
        notValued,
        benefits;
    private double youngest = double.MaxValue,
        oldest;

    public int Valued { get; private set; }

    /// <summary>Of people who are valued, though they died before the valuation date.</summary>
    public (int People, double Pension) KnownDeaths { get; private set; }

    public void AddKnownDeath(ReadOnlySpan<Member> valued) =>
        KnownDeaths = (
            KnownDeaths.People + 1,
            KnownDeaths.Pension + valued.ToArray().Sum(benefit => benefit.OwnPension)
        );

    public bool Has(MemberStatus status) => byStatus[(int)status].Benefits > 0;

    /// <summary>What is added next is another person's.</summary>
    public void NextPerson() => person++;

    public void AddBenefit(MemberStatus status, double pension) => byStatus[(int)status].Add(person, pension);

    /// <param name="valued">The person's benefits that are valued, if any.</param>
    public void AddPerson(ReadOnlySpan<Member> valued)
    {
        if (valued.IsEmpty)
        {
            notValued++;
            return;
        }

        bool isDeferred = false,
            hasSpouse = false;
        foreach (ref readonly var benefit in valued)
        {
            AddBenefit(benefit.Status, benefit.OwnPension);
            var group = (benefit.Status, benefit.Sex, benefit.Segment, benefit.Tranche);
            CollectionsMarshal.GetValueRefOrAddDefault(byGroup, group, out _).Add(person, benefit.OwnPension);
            isDeferred |= benefit.Age < benefit.StartAge;
            hasSpouse |= benefit.HasSpouse;
            var spouseAge = benefit.HasSpouse ? benefit.SpouseAge : benefit.Age;
            youngest = Math.Min(youngest, Math.Min(benefit.Age, spouseAge));
            oldest = Math.Max(oldest, Math.Max(benefit.Age, spouseAge));
        }

        Valued++;
        benefits += valued.Length;
        women += valued[0].Sex == Sex.Female ? 1 : 0;
        deferred += isDeferred ? 1 : 0;
        withSpouse += hasSpouse ? 1 : 0;
    }

    public MemberSummary Summary(IReadOnlyList<ColumnReading> columns)
    {
        var statuses = Enum.GetValues<MemberStatus>().Where(Has).ToList();
        var pension = statuses.Where(status => status.IsValued()).Sum(status => byStatus[(int)status].Pension);
        var unread = columns
            .Where(column => column.ReadAs is MemberLayout.Ignored or MemberLayout.NotUsed)
            .Select(column => column.Header);
        return new(Valued, women, deferred, withSpouse, pension, new((int)youngest, (int)oldest), [.. unread])
        {
            Benefits = benefits,
            NotValued = notValued,
            Statuses = statuses.ToDictionary(status => status.Name(), status => byStatus[(int)status].Total),
            Groups =
            [
                .. from one in byGroup
                orderby one.Key
                select new MemberGroup(
                    one.Key.Status.Name(),
                    one.Key.Sex.Name(),
                    one.Key.Segment,
                    one.Key.Tranche,
                    one.Value.People
                ),
            ],
            Columns = columns,
        };
    }

    private struct Tally
    {
        public int People,
            Benefits,
            LastPerson;
        public double Pension;

        public readonly StatusTotal Total => new(People, Benefits, Pension);

        public void Add(int person, double pension)
        {
            People += LastPerson == person ? 0 : 1;
            LastPerson = person;
            Benefits++;
            Pension += pension;
        }
    }
}
