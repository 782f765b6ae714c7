using Longevity.Studies.Checks;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Data;

/// <summary>A run's files, and what its finished steps have left. It may be in memory or in a store.</summary>
internal interface IRunData
{
    /// <summary>What earlier runs in this process have read and fitted for the same entries.</summary>
    Memos Memos => Memos.None;

    /// <summary>Whether what the steps leave takes memory, and not room in a store.</summary>
    bool IsInMemory => false;

    StudyBundle Files();

    /// <summary>Null if no step has left it.</summary>
    T? Find<T>(Artifact<T> artifact)
        where T : class;

    /// <summary>A copy, which the caller may take over.</summary>
    Findings FindingsOf(string stepId);
}
